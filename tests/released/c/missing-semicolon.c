// A mark pins an error to its own line. `--bless` never changes a mark.
int main(void) {
    int answer = 42 //~ error E0102
    return answer;
}
