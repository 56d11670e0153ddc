//! A preprocessed program as it was typed, with the tokens that the parser saw.
//!
//! Lowering is to keep directives and the uses of macros, yet a construct may lie in a macro or a header. So the
//! program's own headers are written in their places, and a macro's use is expanded only if lowering takes it apart.

use std::iter::Peekable;
use std::ops::Range;
use std::vec;

use rightmost_diagnostics::{InclusionId, MappedText, Origin, Place, Source, Span};
use rightmost_runtime::Token;
use rustc_hash::FxHashMap;

use crate::preprocess::Notes;

/// A token that the user typed, or the tokens of one use of a macro.
struct Group {
    place: Place,
    tokens: Range<usize>,
}

struct Retyper<'a> {
    expanded: &'a MappedText,
    sources: &'a [Source],
    notes: &'a Notes,
    cuts: &'a [usize],
    tokens: &'a mut [Token],
    groups: Peekable<vec::IntoIter<Group>>,
    /// For each file, the directives that are left out, and the header that takes the place of each.
    directives: FxHashMap<InclusionId, Vec<(Span, Option<Place>)>>,
    text: MappedText,
}

/// Writes the text, and moves the user's `tokens` into it. `cuts` are those of lowering.
pub(crate) fn retype(
    expanded: &MappedText,
    sources: &[Source],
    notes: &Notes,
    tokens: &mut [Token],
    cuts: &[usize],
) -> MappedText {
    let map = expanded.map();
    let mut groups: Vec<Group> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let mut group = Group { place: map.outermost(map.origin(token.span)), tokens: index..index + 1 };
        while let Some(last) = groups.pop_if(|last| {
            last.place.inclusion == group.place.inclusion && last.place.span.end > group.place.span.start
        }) {
            (group.place.span, group.tokens.start) = (group.place.span.to(last.place.span), last.tokens.start);
        }
        groups.push(group);
    }
    let mut directives: FxHashMap<_, Vec<_>> = FxHashMap::default();
    let includes = notes.own_files.iter().filter_map(|&(file, directive)| Some((directive?, Some(file))));
    for (directive, file) in includes.chain(notes.spent_directives.iter().map(|&directive| (directive, None))) {
        directives.entry(directive.inclusion).or_default().push((directive.span, file));
    }
    directives.values_mut().for_each(|each| each.sort_by_key(|&(span, _)| span));
    let (groups, text) = (groups.into_iter().peekable(), MappedText::beside(map));
    let mut retyper = Retyper { expanded, sources, notes, cuts, tokens, groups, directives, text };
    // The last file to be opened is the first to be read.
    for &(file, _) in notes.own_files.iter().rev().filter(|(_, directive)| directive.is_none()) {
        retyper.end_line();
        retyper.file(file);
    }
    retyper.text
}

impl<'a> Retyper<'a> {
    fn file(&mut self, Place { inclusion, span: whole }: Place) {
        let at = |start, end| Place { inclusion, span: Span { start, end } };
        let mut directives = self.directives.remove(&inclusion).unwrap_or_default().into_iter().peekable();
        let mut copied = whole.start;
        loop {
            let is_next = |group: &Group| {
                group.place.inclusion == inclusion && directives.peek().is_none_or(|(span, _)| group.place.span < *span)
            };
            if let Some(group) = self.groups.next_if(is_next) {
                self.copy(at(copied, group.place.span.start.max(copied)));
                copied = group.place.span.end;
                self.group(group);
            } else if let Some((span, header)) = directives.next() {
                let before = self.typed(at(copied, span.start.max(copied))).trim_end();
                let kept = ["#", "%:", "??="].iter().find_map(|hash| before.strip_suffix(hash)).unwrap_or(before);
                self.copy(at(copied, copied + kept.len() as u32));
                copied = copied.max(span.end);
                if let Some(header) = header {
                    self.end_line();
                    self.file(header);
                }
            } else {
                return self.copy(at(copied, whole.end));
            }
        }
    }

    fn group(&mut self, Group { place, tokens }: Group) {
        let next_cut = self.cuts.get(self.cuts.partition_point(|&cut| cut <= tokens.start));
        let is_taken_apart = next_cut.is_some_and(|&cut| cut < tokens.end);
        for index in tokens.clone() {
            let old = self.tokens[index].span;
            if is_taken_apart && !self.text.text().ends_with(char::is_whitespace) {
                self.text.push_space(" ");
            }
            let start = self.text.text().len();
            if is_taken_apart {
                self.text.push(&self.expanded.text()[old.range()], self.expanded.map().origin(old));
            } else if index == tokens.start {
                self.copy(place);
            }
            self.tokens[index].span = Span::new(start, self.text.text().len());
        }
        // What touches the use, as in `-NEGATIVE`, may not join its tokens.
        self.text.push_space(if is_taken_apart { " " } else { "" });
    }

    /// A prelude may say `typeof`, which `cc -std=c17` knows only as `__typeof__`.
    fn copy(&mut self, place: Place) {
        let (text, mut start) = (self.typed(place), place.span.start);
        let is_prelude = self.notes.is_prelude(place.inclusion);
        for part in text.split_inclusive(|letter: char| is_prelude && !letter.is_alphanumeric() && letter != '_') {
            let span = Span { start, end: start + part.len() as u32 };
            let is_typeof = is_prelude && matches!(part, "typeof" | "typeof(" | "typeof ");
            let origin = Origin::typed(Place { span, ..place });
            self.text.push(
                &if is_typeof { part.replace("typeof", "__typeof__").into() } else { std::borrow::Cow::from(part) },
                origin,
            );
            start = span.end;
        }
    }

    fn typed(&self, place: Place) -> &'a str {
        let location = self.expanded.map().location(place);
        self.sources[location.file.index()].text().get(location.span.range()).unwrap_or_default()
    }

    fn end_line(&mut self) {
        if !self.text.text().is_empty() && !self.text.text().ends_with('\n') {
            self.text.push_space("\n");
        }
    }
}
