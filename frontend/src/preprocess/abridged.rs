//! The built-in headers without the lines that a program has no use for.
//!
//! A short program names a few of the hundreds of things that its headers declare, and reading the others is most of
//! the work on it. A declaration is kept if the program has its name, or another declaration that is kept has.
//! That is enough to show that a program has no fault. It will not do for messages, which suggest other names.

use std::sync::LazyLock;

use rightmost_diagnostics::id_type;
use rustc_hash::FxHashMap;

use super::reader::LINE_ENDS;
use crate::headers;

id_type!(
    /// A name that some entry declares.
    struct NameId(u32)
);

/// The name of the text that defines the predefined macros, and that text.
pub(super) const PREDEFINED: (&str, &str) = ("built-in", include_str!("predefined.h"));

/// With one of these, a program may have words that do not show in its text, or a comment that is longer than it looks.
const HIDERS: [&str; 7] = ["##", "%:", "??", "\\\n", "\\\r", "\\ ", "\\\t"];

/// The [entries] of all the headers.
#[derive(Default)]
struct Index {
    /// By header: each entry, and the name that it is kept for. `None` if it is always kept.
    entries: FxHashMap<&'static str, Vec<(&'static str, Option<NameId>)>>,
    ids: FxHashMap<&'static str, NameId>,
    /// By name: the others in its entries.
    needs: Vec<Vec<NameId>>,
    /// By name: whether the entries that are always kept need it.
    is_always_needed: Vec<bool>,
}

static INDEX: LazyLock<Index> = LazyLock::new(Index::new);

/// The names that one program needs.
pub(crate) struct Abridgement {
    is_needed: Vec<bool>,
}

impl Abridgement {
    /// `None` if there is no telling.
    pub(crate) fn for_program(text: &str) -> Option<Self> {
        // After the program's own text or macros, any line of a header may be an error, or clash with an earlier one.
        let has_late_header = after_first_includes(text)?.contains("include");
        (!has_late_header && !HIDERS.iter().any(|mark| text.contains(mark))).then(|| {
            let mut is_needed = INDEX.is_always_needed.clone();
            INDEX.mark(words(text).filter_map(|word| INDEX.ids.get(word).copied()).collect(), &mut is_needed);
            Self { is_needed }
        })
    }

    /// What is left of a built-in header.
    pub(super) fn of(&self, header: &str) -> Option<String> {
        let entries = INDEX.entries.get(header)?.iter();
        Some(
            entries.filter(|(_, key)| key.is_none_or(|key| self.is_needed[key.index()])).map(|entry| entry.0).collect(),
        )
    }
}

impl Index {
    fn new() -> Self {
        let mut index = Self::default();
        for &(header, text) in headers::ALL.iter().chain(&[PREDEFINED]) {
            let entries = entries(text).map(|entry| (entry, key_of(entry).map(|key| index.id(key)))).collect();
            index.entries.insert(header, entries);
        }
        let all: Vec<_> = index.entries.values().flatten().copied().collect();
        // An entry may be what declares a tag that it names, so the tag needs it.
        for (tag, key) in all.iter().flat_map(|&(entry, key)| tags_in(entry).zip(key.into_iter().cycle())) {
            let tag = index.id(tag);
            index.needs[tag.index()].push(key);
        }
        let mut roots = Vec::new();
        for (entry, key) in all {
            let names = words(entry).filter_map(|word| index.ids.get(word).copied());
            key.map_or(&mut roots, |key| &mut index.needs[key.index()]).extend(names.filter(|&name| Some(name) != key));
        }
        let mut is_always_needed = vec![false; index.needs.len()];
        index.mark(roots, &mut is_always_needed);
        Self { is_always_needed, ..index }
    }

    fn id(&mut self, name: &'static str) -> NameId {
        *self.ids.entry(name).or_insert_with(|| {
            self.needs.push(Vec::new());
            NameId::new(self.needs.len() - 1)
        })
    }

    /// Marks some names, and all that they need.
    fn mark(&self, mut open: Vec<NameId>, is_needed: &mut [bool]) {
        while let Some(name) = open.pop() {
            if !std::mem::replace(&mut is_needed[name.index()], true) {
                open.extend(&self.needs[name.index()]);
            }
        }
    }
}

/// What follows the comments and the lines of `#include <…>` that a program starts with. `None` if one has no end.
fn after_first_includes(mut rest: &str) -> Option<&str> {
    loop {
        rest = rest.trim_ascii_start();
        let operand = rest.strip_prefix('#').and_then(|line| line.trim_start_matches(' ').strip_prefix("include"));
        let (_, after) = if let Some(comment) = rest.strip_prefix("/*") {
            comment.split_once("*/")?
        } else if rest.starts_with("//") {
            rest.split_once(LINE_ENDS)?
        } else if let Some(name) = operand.and_then(|operand| operand.trim_start_matches(' ').strip_prefix('<')) {
            name.split_once('>')?
        } else {
            return Some(rest);
        };
        rest = after;
    }
}

/// The lines of a header, where all those of a structure count as one.
fn entries(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut lines = rest.split_inclusive('\n');
        let first = lines.next()?;
        let mut length = first.len();
        if first.trim_end().ends_with('{') {
            lines.inspect(|line| length += line.len()).find(|line| line.starts_with('}'));
        }
        let (entry, after) = rest.split_at(length);
        rest = after;
        Some(entry)
    })
    .filter(|entry| !entry.starts_with("//"))
}

/// The name that an entry declares, or else its tag. `None` if it may do more than that.
fn key_of(entry: &str) -> Option<&str> {
    let last = entry.trim_end().rsplit('\n').next()?;
    let head = last.split_once('(').map_or(last, |(head, _)| head);
    let is_single = match entry.starts_with('#') {
        true => !last.ends_with('\\'),
        false => !(head.contains(',') || last.contains('{') || entry.contains('#') || entry.contains("enum ")),
    };
    let name = headers::declared_name(last).filter(|_| is_single)?;
    if name.is_empty() { tags_in(entry).next() } else { Some(name) }
}

fn tags_in(entry: &str) -> impl Iterator<Item = &str> {
    let mut is_next = false;
    words(entry).filter(move |&word| std::mem::replace(&mut is_next, word == "struct" || word == "union"))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_').filter(|word| !word.is_empty())
}
