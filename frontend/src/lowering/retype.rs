//! A preprocessed program as it was typed, with the tokens that the parser saw.
//!
//! Lowering is to keep directives and the uses of macros, yet a construct may lie in a macro or a header. So the
//! program's own headers are written in their places, and a macro's use is expanded only if lowering takes it apart,
//! or if it lies in one of the `tangles`.

use std::collections::BTreeSet;
use std::iter::Peekable;
use std::ops::Range;
use std::vec;

use rightmost_diagnostics::{InclusionId, MappedText, Origin, Place, Source, Span};
use rightmost_runtime::Token;
use rustc_hash::FxHashMap;

use super::tangles::tangles;
use crate::preprocess::{Directive, Notes};

/// A token that the user typed, or the tokens of one use of a macro.
struct Group {
    place: Place,
    tokens: Range<usize>,
}

/// What becomes of a directive that is not copied where it stands.
enum Fate {
    Dropped,
    /// A header takes its place.
    Replaced(Place),
    /// It follows the tangle that it is in.
    Deferred,
}

struct Retyper<'a> {
    expanded: &'a MappedText,
    sources: &'a [Source],
    notes: &'a Notes,
    cuts: BTreeSet<usize>,
    /// Those that are not yet written, the last first.
    tangles: Vec<Range<usize>>,
    tokens: &'a mut [Token],
    groups: Peekable<vec::IntoIter<Group>>,
    /// By file, in order.
    directives: FxHashMap<InclusionId, Vec<(Span, Fate)>>,
    deferred: Vec<Place>,
    text: MappedText,
}

/// Writes the text, and moves the user's `tokens` into it. `cuts` are those of lowering.
pub(crate) fn retype(
    expanded: &MappedText,
    sources: &[Source],
    notes: &Notes,
    tokens: &mut [Token],
    cuts: &[Vec<usize>],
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
    let mut tangles = tangles(&notes.directives, tokens, cuts);
    let requests = feature_requests(notes, sources[0].text());
    let directives = fates(notes, tokens, &tangles, &requests);
    tangles.reverse();
    let (groups, text, deferred) = (groups.into_iter().peekable(), MappedText::beside(map), Vec::new());
    let cuts = cuts.iter().flatten().copied().collect();
    let mut retyper = Retyper { expanded, sources, notes, cuts, tangles, tokens, groups, directives, deferred, text };
    for request in requests {
        retyper.copy(request);
        retyper.end_line();
    }
    // The last file to be opened is the first to be read.
    for &(file, _) in notes.own_files.iter().rev().filter(|(_, directive)| directive.is_none()) {
        retyper.end_line();
        retyper.file(file);
    }
    retyper.text
}

/// The lines such as `#define _GNU_SOURCE`, which must come before any header, and so before the prelude's.
fn feature_requests(notes: &Notes, text: &str) -> Vec<Place> {
    let is_early = |it: &&Directive| {
        it.place.inclusion == InclusionId::MAIN && notes.first_include.is_none_or(|first| it.offset <= first)
    };
    let is_request = |place: &Place| {
        let mut words = text[place.span.range()].trim_start_matches('#').split_whitespace();
        words.next() == Some("define")
            && words.next().is_some_and(|name| name.starts_with('_') && name.ends_with("_SOURCE"))
    };
    let directives = notes.directives.iter().filter(|_| !notes.preludes.is_empty());
    directives.filter(is_early).map(|it| it.place).filter(is_request).collect()
}

fn fates(
    notes: &Notes,
    tokens: &[Token],
    tangles: &[Range<usize>],
    hoisted: &[Place],
) -> FxHashMap<InclusionId, Vec<(Span, Fate)>> {
    let is_tangled = |offset: u32| {
        let tangle = tangles.get(tangles.partition_point(|tangle| tokens[tangle.end - 1].span.start < offset));
        tangle.is_some_and(|tangle| tokens[tangle.start].span.start < offset)
    };
    let replaced = notes.own_files.iter().filter_map(|&(file, directive)| Some((directive?, Fate::Replaced(file))));
    let dropped = notes.spent_directives.iter().chain(hoisted).map(|&place| (place, Fate::Dropped));
    let deferred = notes.directives.iter().filter(|it| is_tangled(it.offset)).map(|it| (it.place, Fate::Deferred));
    let mut fates: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for (place, fate) in replaced.chain(dropped).chain(deferred) {
        fates.entry(place.inclusion).or_default().push((place.span, fate));
    }
    fates.values_mut().for_each(|each| each.sort_by_key(|&(span, _)| span));
    fates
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
            } else if let Some((span, fate)) = directives.next() {
                // One among the arguments of a macro has gone with them.
                let is_passed = span.start < copied;
                let before = self.typed(at(copied, span.start.max(copied))).trim_end_matches([' ', '\t']);
                self.copy(at(copied, copied + before.len() as u32));
                copied = copied.max(span.end);
                match fate {
                    Fate::Replaced(header) => {
                        self.end_line();
                        self.file(header);
                        self.end_line();
                    }
                    Fate::Deferred if !is_passed => self.deferred.push(Place { inclusion, span }),
                    Fate::Deferred | Fate::Dropped => {}
                }
            } else {
                return self.copy(at(copied, whole.end));
            }
        }
    }

    fn group(&mut self, Group { place, tokens }: Group) {
        let is_tangled = self.tangles.last().is_some_and(|tangle| tangle.start < tokens.end);
        let is_macro = || self.typed(place) != &self.expanded.text()[self.tokens[tokens.start].span.range()];
        let is_taken_apart = self.cuts.range(tokens.start + 1..tokens.end).next().is_some() || is_tangled && is_macro();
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
            if self.tangles.pop_if(|tangle| tangle.end == index + 1).is_some() {
                self.write_deferred();
            }
        }
        // What touches the use, as in `-NEGATIVE`, may not join its tokens.
        self.text.push_space(if is_taken_apart { " " } else { "" });
    }

    fn write_deferred(&mut self) {
        for directive in std::mem::take(&mut self.deferred) {
            self.end_line();
            self.copy(directive);
            self.end_line();
        }
    }

    /// A prelude may say `typeof`, which `cc -std=c17` knows only as `__typeof__`.
    fn copy(&mut self, place: Place) {
        let (text, mut start) = (self.typed(place), place.span.start);
        let is_prelude = self.notes.is_prelude(place.inclusion);
        for part in text.split_inclusive(|letter: char| is_prelude && !letter.is_alphanumeric() && letter != '_') {
            let span = Span { start, end: start + part.len() as u32 };
            let origin = Origin::typed(Place { span, ..place });
            if is_prelude && part.trim_end_matches(|last: char| last == '(' || last.is_whitespace()) == "typeof" {
                self.text.push(&part.replace("typeof", "__typeof__"), origin);
            } else {
                self.text.push(part, origin);
            }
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
