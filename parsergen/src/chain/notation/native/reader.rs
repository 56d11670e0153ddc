//! The reader's outer loop, by recursive descent.
//!
//! After a mistake it skips to the next declaration or rule, so that one run reports every broken one.

use rightmost_diagnostics::{Diagnostic, FileId};

use super::cursor::{Cursor, insertion, syntax_error};
use super::declarations::declaration;
use super::rules::rule;
use super::syntax::File;
use super::token::Token;

/// ```text
/// file : declaration* ("%%" rule*)?
/// ```
pub(crate) fn read(text: &str, id: FileId) -> Result<File, Vec<Diagnostic>> {
    let mut cursor = Cursor::new(text, id);
    let mut file = File::default();
    while !cursor.take(Token::Divider) && cursor.peek() != Token::End {
        if cursor.at_rule() {
            let error = syntax_error(cursor.here(), "a rule cannot come before `%%`");
            let edit = insertion(cursor.here().span.start, "%%\n");
            cursor.diagnostics.push(error.with_fix("put `%%` on a line above the first rule", [edit]));
            break;
        }
        declaration(&mut cursor, &mut file, None);
    }
    while cursor.peek() != Token::End {
        let start = cursor.here();
        match rule(&mut cursor) {
            Ok(rule) => file.rules.push(rule),
            Err(_) => {
                if cursor.here() == start {
                    cursor.advance();
                }
                while cursor.peek() != Token::End && !cursor.at_rule() {
                    cursor.advance();
                }
            }
        }
    }
    if cursor.diagnostics.is_empty() { Ok(file) } else { Err(cursor.diagnostics) }
}
