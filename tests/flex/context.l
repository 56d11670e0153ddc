%{
#define TOKEN(name) do { return name; } while (0)
static int give(int token) { return token; }
%}
WORD [[:alpha:]]+
%%
{WORD}/[ \n]*"("  TOKEN(A);
^{WORD}           return give(B);
{WORD}$           return C;
[01]+/"."[^.]     return D;
[ \n]*            ;
"-"{2}            yyterminate();
