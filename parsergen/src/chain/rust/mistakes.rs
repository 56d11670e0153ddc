//! A grammar's `%mistake`s as Rust.

use rightmost_diagnostics::Code as ErrorCode;

use super::code::Code;
use crate::chain::notation::native::syntax::Mistake;

pub(super) fn write(code: &mut Code, mistakes: &[Mistake]) {
    code.item("The examples of `%mistake`, with their words.");
    code.block("fn mistakes() -> std::vec::Vec<runtime::Mistake>", |code| {
        code.enclosed("vec![", "]", |code| mistakes.iter().for_each(|mistake| code.line(expression(mistake))));
    });
}

fn expression(Mistake { example, mended, words }: &Mistake) -> String {
    let code = |code: ErrorCode| format!(".code(runtime::diagnostics::Code::error({}))", code.number());
    let calls = [
        mended.as_ref().map(|mended| format!(".mended({:?})", mended.text)),
        words.help.as_ref().map(|help| format!(".help({help:?})")),
        words.code.map(code),
        words.is_anywhere.then(|| ".anywhere()".to_owned()),
        words.is_unfinished.then(|| ".unfinished()".to_owned()),
    ];
    let calls: String = calls.into_iter().flatten().collect();
    format!("runtime::Mistake::new({:?}, {:?}, runtime::Found::{:?}){calls},", example.text, words.message, words.found)
}
