int add(int a, int b);

void pipes(int n) {
    "one" |> add(2);    //~ error E0404
    1 |> add();    //~ error E0406
    1 |> n();    //~ error E0405
    1 |> ad(2);    //~ error E0202
}
