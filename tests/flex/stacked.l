%x INNER
%s AFTER
%%
<*>"("       yy_push_state(INNER);
<INNER>")"   { yy_pop_state(); return D; }
<INNER>a+    return A;
<AFTER>b     { BEGIN(INITIAL); return C; }
b+           return B;
"-"          BEGIN(AFTER);
