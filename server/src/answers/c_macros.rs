//! The macros and headers of C, from the preprocessor's journal.

use std::collections::BTreeMap;

use rightmost_diagnostics::{FileId, Location, Span};
use rightmost_frontend::{Journal, MacroDefinition};

use super::named::{Hover, Named};
use super::program::{Program, tokens};
use crate::places::{Places, Spot};

/// The header that an `#include` finds.
pub(super) fn header_at(program: &Program<'_>, cursor: Span) -> Option<Named> {
    let journal = program.journal()?;
    let &(_, file) = journal.includes.iter().find(|(at, _)| at.file == FileId::FIRST && at.span.contains(cursor))?;
    Some(Named::defined_at(Places::new(program.world, &journal.sources).spot(Location { file, span: Span::default() })))
}

pub(super) fn named(program: &Program<'_>, spot: &Spot) -> Option<Named> {
    let journal = program.journal()?;
    let places = Places::new(program.world, &journal.sources);
    let place = places.location(spot)?;
    let definition = macro_at(program, journal, place)?;
    let files = (0..journal.sources.len()).map(FileId::new).filter(|&file| !places.is_built_in(file));
    let mentions = files.flat_map(|file| mentions(program, journal, file));
    let uses = mentions.filter(|&(at, it)| it.location == definition.location && at != definition.location);
    let uses = uses.filter_map(|(at, _)| places.spot(at)).collect();
    Some(Named { uses, is_shared: true, ..Named::defined_at(places.spot(definition.location)) })
}

/// A macro's definition, and at a use what it comes to.
pub(super) fn hover(program: &Program<'_>, name: Span) -> Option<Hover> {
    let journal = program.journal()?;
    let definition = macro_at(program, journal, name.into())?;
    let places = Places::new(program.world, &journal.sources);
    let written = places.text(Location { span: definition.span, ..definition.location });
    let whole = if definition.has_parameters { with_arguments(program, name) } else { name };
    let hover = Hover::new(name).code("c", &format!("#define {written}"));
    match journal.expansion(program.language(), whole) {
        "" => Some(hover),
        // As with `stdin`, there is more to say of what it names.
        same if same == definition.name => None,
        expansion => Some(hover.words("It expands to:").code("c", expansion)),
    }
}

/// Where the user's file names a macro.
pub(super) fn own_mentions(program: &Program<'_>) -> Vec<Span> {
    let mentions = program.journal().map(|journal| mentions(program, journal, FileId::FIRST));
    mentions.into_iter().flatten().map(|(at, _)| at.span).collect()
}

fn macro_at<'j>(program: &Program<'_>, journal: &'j Journal, place: Location) -> Option<&'j MacroDefinition> {
    mentions(program, journal, place.file).into_iter().find(|&(at, _)| at == place).map(|(_, definition)| definition)
}

/// Each name of a macro in a file, with the definition that holds there. In a header that is taken to be the last.
fn mentions<'j>(program: &Program<'_>, journal: &'j Journal, file: FileId) -> Vec<(Location, &'j MacroDefinition)> {
    let mut by_name = BTreeMap::<&str, Vec<_>>::new();
    journal.macros.iter().for_each(|definition| by_name.entry(&definition.name).or_default().push(definition));
    let text = journal.sources[file.index()].text();
    let mentions = tokens(program.language(), text).filter_map(|token| {
        let (at, all) = (Location { file, span: token.span }, by_name.get(&text[token.span.range()])?.iter().rev());
        if let Some(&own) = all.clone().find(|definition| definition.location == at) {
            return Some((at, own));
        }
        let (before, after) = (&text[..token.span.range().start], &text[token.span.range().end..]);
        let is_in_directive = before.rsplit('\n').next().is_some_and(|line| line.trim_start().starts_with('#'));
        // A body may name a macro that is defined later, and a guard names its own.
        let holding = all.clone().find(|it| file != FileId::FIRST || it.scope.contains(&at.span.start));
        let definition = holding.or_else(|| all.clone().next_back().filter(|_| is_in_directive))?;
        (!definition.has_parameters || is_in_directive || after.trim_start().starts_with('('))
            .then_some((at, *definition))
    });
    mentions.collect()
}

/// From a macro's name to the bracket that closes its arguments.
fn with_arguments(program: &Program<'_>, name: Span) -> Span {
    let mut depth = 0;
    let closer =
        tokens(program.language(), program.text()).filter(|token| token.span.start >= name.end).find(|token| {
            depth += match &program.text()[token.span.range()] {
                "(" => 1,
                ")" => -1,
                _ => 0,
            };
            depth <= 0
        });
    closer.map_or(name, |closer| name.to(closer.span))
}
