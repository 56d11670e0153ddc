(* Declarations that bear only on the generated code, and rules that join or hide others. *)
%parameter <Semantics : sig type t val make : int -> [> `Int of int ] list -> t end>
%{ let brace = '}' (* %} *) %}
%token <int> INT [@cost 1] [@recover [0; 1]]
%token COMMA "," BAR "|" OPEN "(" CLOSE ")" EOF;
%[@header "]"]
%attribute item list(item) [@default ()]
%on_error_reduce item separated_nonempty_list(",", item)
%type <unit list> list(item)
%start <unit> items
%start row
%type <unit> row
%%
items [@top]: item* EOF {};
row: separated_list(",", item) EOF [@last] {}

%public item: INT {}
%public item: "(" boption("|") option(item) CLOSE {}

(* This `loption` is the file's own, so `separated_list` does not see it. *)
loption(X): BAR BAR X {}
%public item: loption(INT) {}
%%
let trailer = "%% {"
