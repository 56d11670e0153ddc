//! Comparing lexers with no rules, where any difference in the tokens counts.

use rightmost_diagnostics::{Span, quote};

use super::alphabet::{Alphabet, LetterId};
use super::explain::{bracketed, caret, shown};
use super::lexer::{FOREIGN, Lexer, as_in_a_file};
use super::outcome::{Difference, Extent, Proof, Side, Verdict};
use crate::order::sort_by_key;

pub(super) fn compare(lexers: &[Lexer; 2], alphabet: &Alphabet) -> Verdict {
    let mut texts: Vec<_> = alphabet.oddities.iter().map(|it| format!("{}{}", it.lead_in, it.text)).collect();
    let letters = || (1..alphabet.letters.len()).map(LetterId::new).filter(|it| alphabet.letters[it.index()].is_lexed);
    let mut is_one_to_one = true;
    for letter in letters() {
        texts.push(alphabet.spell(&[letter]).text);
        for side in Side::BOTH {
            let twin = letters().find(|&other| alphabet.terminal(side, other) == alphabet.terminal(side, letter));
            if let Some(twin) = twin.filter(|&twin| twin != letter) {
                texts.push(alphabet.spell(&[twin, letter]).text);
                is_one_to_one = false;
            }
        }
    }
    if alphabet.is_faithful && is_one_to_one {
        return Verdict::Equal(Proof::SameLexer);
    }
    let mut texts: Vec<_> = texts.iter().filter_map(|text| as_in_a_file(text)).collect();
    sort_by_key(&mut texts, |text| text.chars().count());
    let found = texts.iter().find_map(|text| difference(lexers, text));
    found.map_or(Verdict::NoDifferenceFound(Extent { all_shorter_than: 0, tried: texts.len() }), Verdict::Different)
}

fn difference(lexers: &[Lexer; 2], text: &str) -> Option<Difference> {
    let tokens = lexers.each_ref().map(|lexer| lexer.lex(text));
    let error = |side: Side| tokens[side.index()].last().filter(|token| token.terminal == FOREIGN);
    let spans = Side::BOTH.map(|side| tokens[side.index()].iter().map(|token| token.span).collect::<Vec<Span>>());
    let (mut only_accepted_by, mut picture) = (None, Vec::new());
    let summary = match Side::BOTH.map(error) {
        [Some(_), Some(_)] => return None,
        [Some(error), None] | [None, Some(error)] => {
            let by = if tokens[0].last() == Some(error) { Side::Second } else { Side::First };
            (only_accepted_by, picture) = (Some(by), caret(text, error.span, None));
            format!("{by} accepts {}; {}", shown(text), lexers[by.other().index()].complaint(text)?)
        }
        _ if spans[0] != spans[1] => {
            picture = bracketed(text, spans.clone());
            format!("both accept {}, but cut it into different tokens", shown(text))
        }
        _ => {
            let mut pairs = (0..tokens[0].len()).flat_map(|last| (0..last).map(move |first| [first, last]));
            let is_alike =
                |side: usize, [first, last]: [usize; 2]| tokens[side][first].terminal == tokens[side][last].terminal;
            let pair = pairs.find(|&pair| is_alike(0, pair) != is_alike(1, pair))?;
            let lumps = if is_alike(0, pair) { Side::First } else { Side::Second };
            let [first, last] = pair.map(|at| quote(&text[spans[0][at].range()]));
            format!("{} tells {first} from {last}; to {lumps} they are the same sort of token", lumps.other())
        }
    };
    let starts = |side: usize| [0].into_iter().chain(spans[side].iter().take(2).map(|span| span.start));
    let rules = |side: usize| starts(side).filter_map(move |start| lexers[side].pointer(text, start));
    let mut pointers: Vec<_> = rules(0).chain(rules(1)).collect();
    pointers.dedup();
    Some(Difference { witness: text.to_owned(), only_accepted_by, is_shortest: false, summary, picture, pointers })
}
