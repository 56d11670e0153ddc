PROGRAM Sieve(output);
CONST limit = 100;
VAR composite: ARRAY [2..limit] OF Boolean;
    n: Integer;

{ Keywords may be in any case. }
Procedure CrossOut(prime: Integer);
Var multiple: Integer;
Begin
  multiple := prime * prime;
  While multiple <= limit Do
  Begin
    composite[multiple] := true;
    multiple := multiple + prime;
  End
End;

begin
  for n := 2 to limit do
    if not composite[n] then
    begin
      writeln(n, ' isn''t composite');
      CrossOut(n)
    end
end.
