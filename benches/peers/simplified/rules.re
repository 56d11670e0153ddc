"int"       { TOKEN(INT) }
"return"    { TOKEN(RETURN) }
"if"        { TOKEN(IF) }
"else"      { TOKEN(ELSE) }
"for"       { TOKEN(FOR) }
"while"     { TOKEN(WHILE) }
"=="        { TOKEN(EQ) }
"!="        { TOKEN(NE) }
"<="        { TOKEN(LE) }
">="        { TOKEN(GE) }
[-+*/=<>(){},;] { TOKEN(*start) }

[A-Za-z_][A-Za-z0-9_]* { TOKEN(NAME) }
[0-9]+ { TOKEN(NUMBER) }
