%{
static int level = 0;
%}
%x NOTE
%%
<INITIAL,NOTE>"(*"  { level += 1; BEGIN NOTE; }
<NOTE>"*)"          { level = level - 1;
                      if (!level) { BEGIN(INITIAL); }
                    }
<NOTE>.|\n          ;
[a-c]+              return A;
[01]+               return B;
