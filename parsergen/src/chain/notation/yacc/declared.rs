//! What a yacc file declares for the sake of code: its actions' and its scanner's. A grammar holds none of it.

use rightmost_diagnostics::Span;

use super::cursor::Cursor;
use super::directives::{self, Directive};
use super::scan::{Kind, YaccToken};
use super::{outline, scan_in_any_dialect};

#[derive(Default)]
pub(crate) struct Declared<'t> {
    /// The names that `%token END 0` gives the end of input.
    pub(crate) ends: Vec<&'t str>,
    /// What `%define api.token.prefix` puts before each token's name.
    pub(crate) token_prefix: &'t str,
    declarations: Vec<Declaration<'t>>,
}

/// A directive that lists symbols.
struct Declaration<'t> {
    extent: Span,
    operands: Vec<Operand<'t>>,
}

/// A symbol, or the type in `%destructor { … } <type>`.
struct Operand<'t> {
    name: &'t str,
    tag: Option<&'t str>,
    /// With the space before it.
    extent: Span,
    /// That of the `<type>` that it falls under.
    tag_extent: Option<Span>,
}

const ARGUMENTS: [Kind; 6] = [Kind::Name, Kind::Character, Kind::String, Kind::Number, Kind::Tag, Kind::Code];

impl<'t> Declared<'t> {
    pub(crate) fn read(text: &'t str) -> Self {
        let scanned = scan_in_any_dialect(text);
        let outline = outline::read(Cursor::new(text, &scanned.words), scanned.dialect, &mut Vec::new());
        let outline = outline.unwrap_or_default();
        let ends = outline.tokens.iter().filter(|token| token.is_end_of_input);
        let prefix = outline.token_prefix.map_or("", |word| word.text(text));
        let directives = scanned.words.iter().enumerate().filter(|(_, word)| word.kind == Kind::Directive);
        Self {
            ends: ends.map(|token| token.name.text(text)).collect(),
            token_prefix: prefix.trim_matches(['"', '{', '}']).trim(),
            declarations: directives
                .filter_map(|(at, &word)| declaration(text, word, &scanned.words[at + 1..]))
                .collect(),
        }
    }

    /// The `<type>` of a symbol's value.
    pub(crate) fn tag(&self, name: &str) -> Option<&'t str> {
        self.declarations.iter().flat_map(|it| &it.operands).filter(|it| it.name == name).find_map(|it| it.tag)
    }

    /// What to delete so that no declaration speaks of some symbols.
    pub(crate) fn without(&self, names: &[&str]) -> Vec<Span> {
        let spans = |declaration: &Declaration| {
            let goes = |operand: &Operand| names.contains(&operand.name);
            if !declaration.operands.is_empty() && declaration.operands.iter().all(goes) {
                return vec![declaration.extent];
            }
            let of_type = |group: &[Operand]| {
                let tag = group[0].tag_extent.filter(|_| group.iter().all(goes));
                Vec::from_iter(tag.into_iter().chain(group.iter().filter(|it| goes(it)).map(|it| it.extent)))
            };
            declaration.operands.chunk_by(|one, next| one.tag_extent == next.tag_extent).flat_map(of_type).collect()
        };
        self.declarations.iter().flat_map(spans).collect()
    }
}

fn declaration<'t>(text: &'t str, directive: YaccToken, rest: &[YaccToken]) -> Option<Declaration<'t>> {
    let gives_types = match (directive.text(text), directives::look_up(directive.text(text))) {
        ("%destructor" | "%printer", _) => false,
        ("%type", _) | (_, Some(Directive::Token | Directive::Nonterminal | Directive::Precedence(_))) => true,
        _ => return None,
    };
    let (arguments, rest) = rest.split_at(rest.iter().take_while(|word| ARGUMENTS.contains(&word.kind)).count());
    let (mut operands, mut tag, mut tag_extent) = (Vec::new(), None, None);
    for word in arguments {
        let start = text[..word.span.start as usize].trim_end_matches([' ', '\t']).len();
        let extent = Span::new(start, word.span.end as usize);
        if word.kind == Kind::Tag && gives_types {
            (tag, tag_extent) = (Some(word.text(text).trim_matches(['<', '>']).trim()), Some(extent));
        } else if word.kind != Kind::Code {
            operands.push(Operand { name: word.text(text), tag, extent, tag_extent });
        }
    }
    let last = rest.first().filter(|next| next.kind == Kind::Semicolon).or(arguments.last()).unwrap_or(&directive);
    Some(Declaration { extent: with_line_end(text, directive.span.to(last.span)), operands })
}

/// With its line's end, if nothing else is on its lines.
fn with_line_end(text: &str, span: Span) -> Span {
    let before = text[..span.start as usize].trim_end_matches([' ', '\t']);
    match text[span.end as usize..].trim_start_matches([' ', '\t', '\r']).strip_prefix('\n') {
        Some(after) if before.is_empty() || before.ends_with('\n') => Span::new(before.len(), text.len() - after.len()),
        _ => span,
    }
}

#[cfg(test)]
mod tests {
    use rightmost_diagnostics::{Edit, apply_edits};

    use super::Declared;

    #[test]
    fn a_type_goes_with_the_last_of_its_names() {
        let text = "%type <a> x y <b> z\n%%\nz : x y ;";
        for (names, left) in
            [(&["x", "y"][..], "%type <b> z\n"), (&["x"], "%type <a> y <b> z\n"), (&["x", "y", "z"], "%%")]
        {
            let edits = Vec::from_iter(
                Declared::read(text).without(names).into_iter().map(|span| Edit { span, text: String::new() }),
            );
            assert!(apply_edits(text, &edits).unwrap().starts_with(left), "{names:?}");
        }
    }
}
