//! What an undeclared name was likely meant to be, and how to declare it.

use std::collections::BTreeMap;

use rightmost_diagnostics::{Diagnostic, Edit, Span};
use rightmost_runtime::{Leaf, Node};

use super::headers::Headers;
use super::{Known, Undeclared};
use crate::c::{self, Expr};
use crate::check::names::{Meaning, Name};
use crate::check::operand::{Operand, Place};
use crate::preprocess::Zone;
use crate::scopes::Binding;
use crate::spelling::has_same_letters;
use crate::symbols::Symbol;
use crate::types::Type;
use crate::{codes, headers, library};

/// The words that are no names, but that a name before a `(` is often a misspelling of.
const KEYWORDS: [&str; 4] = ["return", "sizeof", "switch", "while"];

impl<'t> Undeclared<'t> {
    pub(super) fn doubt_of_function(
        &mut self,
        known: &mut Known<'_, 't>,
        name: Name,
        header: Option<&str>,
    ) -> Option<Diagnostic> {
        let includes = self.includes.get()?;
        let (text, knows_all) = (known.names.text(name.symbol), includes.headers == Headers::Standard);
        if header.is_some_and(|header| !knows_all || includes.standard.contains(&header)) {
            return None;
        }
        let place = if knows_all { "" } else { " in this file" };
        let message = format!("the function {} is not declared{place}", known.names.quote(name.symbol));
        let warning = Diagnostic::new(codes::UNKNOWN_FUNCTION, name.span, message);
        if header.is_some() || text == "not" {
            return Some(self.with_advice(known, warning, name));
        }
        let standard = if includes.has_other_system_header { &[] } else { &includes.standard[..] };
        let own = self.definitions.iter().flat_map(BTreeMap::keys).copied();
        let own = own.chain(self.visible_functions(known, false)).map(|symbol| known.names.text(symbol));
        let candidates = library::functions_of(standard).chain(KEYWORDS).chain(own);
        // A header that is not known may well declare `write` beside `fwrite`, or `pop` beside `top`.
        let is_plausible = |other: &&str| knows_all || (has_same_letters(text, other) && !other.ends_with(text));
        let warning = self.speller.suggest_if(warning, text, candidates, is_plausible);
        match (warning.fixes.is_empty(), knows_all) {
            (false, _) => Some(warning),
            (true, true) => Some(warning.with_help("include its header, or put a prototype above the call")),
            (true, false) => None,
        }
    }

    /// Adds the likeliest way to make an undeclared name declared.
    pub(super) fn with_advice(&mut self, known: &mut Known<'_, 't>, error: Diagnostic, name: Name) -> Diagnostic {
        let text = known.names.text(name.symbol);
        if let Some(definition) =
            self.definition_of(known, name.symbol).filter(|definition| definition.early_type != Some(Type::UNKNOWN))
        {
            known.names.doubt(name.symbol);
            let error = error.with_label(definition.span, "defined here, further down");
            return error.with_help("put a prototype above its first use, or move the function up");
        }
        let error = match known.names.tags().find(name.symbol) {
            Some(tag) => error.with_help(format!("the type is written `{}`", known.types.tags[tag.meaning].spelling)),
            None => error,
        };
        if text == "not" {
            return error.with_help("C writes `not` as `!`");
        }
        let after = self.setting.text()[name.span.range().end..].trim_start();
        let arguments = after.strip_prefix('(').unwrap_or_default().trim_start();
        let header = if self.setting.is_c17() { headers::header_of(text) } else { library::header_of(text) };
        // `rintf("hi")`: the functions of mathematics take no text.
        let header = header.filter(|&it| it != "math.h" || !arguments.starts_with('"') || text.starts_with("nan"));
        // What a name that is not called may stand for depends on its uses, and is left to `fixes`.
        let error = if error.code == codes::UNDECLARED_NAME {
            error
        } else {
            let visible = self.visible_functions(known, header.is_none());
            let functions = self.definitions.iter().flat_map(BTreeMap::keys).copied();
            let candidates = visible.into_iter().chain(functions).map(|symbol| known.names.text(symbol));
            let is_plausible = |other: &&str| *other != "main" || arguments.starts_with(')');
            self.speller.suggest_if(error, text, candidates.chain(KEYWORDS), is_plausible)
        };
        // Among so many headers, one has a function called `y1` or `index`. It is not what a variable lacks.
        let is_set = after.starts_with('=') && !after.starts_with("==")
            || self.setting.text()[..name.span.range().start].ends_with('&');
        let is_likely = |_: &&str| {
            library::header_of(text).is_some() && (!is_set || text == "errno")
                || error.code == codes::UNDECLARED_FUNCTION
                || text.starts_with("opt")
                || !text.contains(char::is_lowercase) && text.len() > 3
        };
        let Some(header) = header.filter(is_likely) else { return error };
        known.names.doubt(name.symbol);
        self.with_include(error, header, format!("`#include <{header}>` declares {}", known.names.quote(name.symbol)))
    }

    /// The names in scope that can be called, the latest first: the program's own, and perhaps the standard ones.
    fn visible_functions(&self, known: &Known<'_, 't>, with_standard: bool) -> Vec<Symbol> {
        let is_candidate = |binding: &&Binding<Meaning>| {
            let Operand { ty, place, .. } = binding.meaning.operand;
            let is_function = known.types.is_function(known.types.pointee(ty).unwrap_or(ty));
            match binding.zone {
                Zone::User => place != Place::Type && (is_function || ty.is_unknown()),
                zone => with_standard && zone == Zone::Standard && is_function,
            }
        };
        let visible = known.names.ordinary().visible().take(self.speller.allowance());
        visible.filter(is_candidate).map(|binding| binding.name).collect()
    }

    /// With no such type, the statement `node *next = …;` reads as a product. It is one mistake, not two.
    pub(super) fn unknown_type_name(&mut self, known: &mut Known<'_, 't>, name: Name) -> Option<Diagnostic> {
        let mut first = self.function.statement.filter(|statement| statement.span().start == name.span.start)?;
        let mut declarators = Vec::new();
        while let Some(comma) = c::Comma::cast(first) {
            declarators.push(without_value(comma.right().node()));
            first = comma.left().node();
        }
        let product = c::Binary::cast(without_value(first))
            .filter(|product| product.op().name() == "*" && product.left().span() == name.span)?;
        declarators.push(product.right().node());
        for variable in declarators.into_iter().map(name_if_declarator).collect::<Option<Vec<_>>>()? {
            let variable = known.names.name(variable);
            known.names.presume(variable);
        }
        let error = Diagnostic::new(
            codes::UNKNOWN_TYPE_NAME,
            name.span,
            format!("{} is not a type", known.names.quote(name.symbol)),
        );
        let Some(tag) = known.names.tags().find(name.symbol) else {
            let header = self.setting.unit().and_then(|_| headers::header_of(known.names.text(name.symbol)));
            return Some(match header {
                Some(header) => self.with_include(error, header, format!("add `#include <{header}>`")),
                None => error,
            });
        };
        let spelling = &known.types.tags[tag.meaning].spelling;
        Some(error.with_fix(format!("write `{spelling}`"), [Edit { span: name.span, text: spelling.clone() }]))
    }

    /// Adds advice to include a header. Under `c17` the first such advice for each header is a fix.
    pub(crate) fn with_include(&mut self, error: Diagnostic, header: &'static str, advice: String) -> Diagnostic {
        let Some(edit) = self.include(header) else { return error.with_help(advice) };
        let mut error = error.with_fix(advice, [edit]);
        error.fixes.rotate_right(1);
        error
    }

    /// The edit that includes a header, under `c17`, unless a fix has it already.
    pub(crate) fn include(&mut self, header: &'static str) -> Option<Edit> {
        let unit = self.setting.unit().filter(|_| !self.offered_headers.contains(&header))?;
        self.offered_headers.push(header);
        let is_crlf = unit.sources[0].text().split_once('\n').is_some_and(|(line, _)| line.ends_with('\r'));
        let text = format!("#include <{header}>{}", if is_crlf { "\r\n" } else { "\n" });
        Some(Edit { span: Span::point(unit.notes.first_include.unwrap_or(0)), text })
    }
}

fn without_value(node: Node<'_>) -> Node<'_> {
    c::Assign::cast(node).map_or(node, |assign| assign.target().node())
}

/// The name in an expression that reads as a declarator too, as `*rows[3]` does.
fn name_if_declarator(mut node: Node<'_>) -> Option<Leaf<'_>> {
    loop {
        node = match Expr::from(node) {
            Expr::Name(name) => return Some(name.name()),
            Expr::Unary(star) if star.op().name() == "*" => star.operand().node(),
            Expr::Index(index) => index.array().node(),
            _ => return None,
        };
    }
}
