(* The same tokens for ocamllex. The grammar is tiny.mly. *)
{
open Tiny

exception Error of string

let keywords =
  [ "if", IF; "then", THEN; "else", ELSE; "while", WHILE; "do", DO; "print", PRINT; "write", PRINT ]
}

let digit = ['0'-'9']
let letter = ['a'-'z' 'A'-'Z' '_']

rule token = parse
  | [' ' '\t' '\r']+                 { token lexbuf }
  | '\n'                             { Lexing.new_line lexbuf; token lexbuf }
  | "(*"                             { comment lexbuf; token lexbuf }
  | '"'                              { STRING (text (Buffer.create 16) lexbuf) }
  | letter (letter | digit)* as word { try List.assoc word keywords with Not_found -> NAME word }
  | digit+ as digits                 { NUMBER (int_of_string digits) }
  | ":=" { ASSIGN } | ';' { SEMI }
  | '<' { LESS }    | '=' { EQUAL }  | '+' { PLUS }   | '-' { MINUS }  | '*' { TIMES } | '/' { OVER }
  | '(' { LPAREN }  | ')' { RPAREN } | '{' { LBRACE } | '}' { RBRACE }
  | eof                              { EOF }
  | _                                { raise (Error "this character is not allowed") }

and comment = parse
  | "*)" { () }
  | "(*" { comment lexbuf; comment lexbuf }
  | eof  { raise (Error "this comment is never closed") }
  | _    { comment lexbuf }

and text buffer = parse
  | '"'                             { Buffer.contents buffer }
  | '\n' | eof                      { raise (Error "this string has no closing quote") }
  | ([^ '"' '\\' '\n']+ | '\\' _) as part { Buffer.add_string buffer part; text buffer lexbuf }
