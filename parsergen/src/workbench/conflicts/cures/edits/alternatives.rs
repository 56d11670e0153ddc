//! Writing changed alternatives into a file.
//!
//! An action, a meaning or a kind says what an alternative is for. Where a change would lose or falsify one, only the
//! author can make it, and there are no edits.

use std::collections::BTreeMap;

use rightmost_diagnostics::{Edit, FileId, Location, Span};

use super::actions::{Actions, Code};
use super::line_start;
use crate::chain::grammar::{Grammar, NonterminalId, Notation, Origin, ProductionId, Symbol, SymbolExt};
use crate::chain::notation::code::{self, Tongue};
use crate::chain::notation::native::syntax::{Alternative, File, Part};
use crate::chain::notation::yacc::Declared;
use crate::chain::notation::{native, yacc};
use crate::workbench::conflicts::cures::rewrites::{alternative, precedence_mark};

struct Editor<'a> {
    old: &'a Grammar,
    new: &'a Grammar,
    text: &'a str,
    /// The syntax of a `.grammar` file.
    file: Option<File>,
    tongue: Tongue,
    declared: Declared<'a>,
    /// The old productions that the new grammar lacks.
    taken: Vec<ProductionId>,
}

/// An alternative as it is written, and its productions in the old grammar and in the new.
type Written = (Location, [Vec<ProductionId>; 2]);

pub(super) fn edits(old: &Grammar, text: &str, new: &Grammar) -> Option<Vec<Edit>> {
    let file = if old.notation() == Notation::Native { Some(native::read(text, FileId::FIRST).ok()?) } else { None };
    let is_kept = |id| {
        let own = old.production(id);
        let mut peers = new.nonterminal(own.head).productions.iter().map(|&id| new.production(id));
        peers.any(|peer| peer.location == own.location && peer.body == own.body)
    };
    let taken = old.production_ids().filter(|&id| !is_kept(id)).collect();
    let declared = if old.notation() == Notation::Yacc { Declared::read(text) } else { Declared::default() };
    let (editor, mut edits) =
        (Editor { old, new, text, file, tongue: yacc::tongue_of(text), declared, taken }, Vec::new());
    for head in old.nonterminal_ids() {
        let mut alternatives = BTreeMap::<Location, [Vec<_>; 2]>::new();
        for (side, grammar) in [old, new].into_iter().enumerate() {
            for &id in &grammar.nonterminal(head).productions {
                alternatives.entry(grammar.production(id).location).or_default()[side].push(id);
            }
        }
        let (own, of_bases): (Vec<Written>, Vec<_>) =
            alternatives.into_iter().partition(|it| it.0.file == FileId::FIRST);
        if !of_bases.iter().all(|written| editor.is_unchanged(written)) {
            return None;
        }
        edits.extend(editor.rule(head, &own)?);
    }
    let is_removed =
        |&head: &_| !old.nonterminal(head).productions.is_empty() && new.nonterminal(head).productions.is_empty();
    let removed = Vec::from_iter(old.nonterminal_ids().filter(is_removed).map(|head| &*old.nonterminal(head).name));
    edits.extend(editor.declared.without(&removed).into_iter().map(|span| Edit { span, text: String::new() }));
    Some(edits)
}

impl<'a> Editor<'a> {
    fn rule(&self, head: NonterminalId, alternatives: &[Written]) -> Option<Vec<Edit>> {
        let first_kept = alternatives.iter().position(|(_, [_, new])| !new.is_empty());
        let mut edits = Vec::new();
        for (index, written) in alternatives.iter().enumerate().filter(|(_, written)| !self.is_unchanged(written)) {
            let (span, (location, [old, new])) = (self.with_action(written), written);
            if !new.is_empty() {
                edits.push(self.change(written)?);
            } else if !old.iter().all(|&id| self.can_go(id))
                || self.syntax(*location).is_some_and(|it| it.kind.is_some())
            {
                return None;
            } else if first_kept.is_some_and(|kept| kept < index) {
                let start = self.start_of_bar(self.extent(&alternatives[index - 1]), span)?;
                edits.push(Edit { span: Span::new(start, span.end as usize), text: String::new() });
            } else if first_kept.is_some() {
                let span = Span { end: self.extent(&alternatives[index + 1]).start, ..span };
                let lacks_space = !self.text[..span.start as usize].ends_with(char::is_whitespace);
                edits.push(Edit { span, text: if lacks_space { " " } else { "" }.to_owned() });
            } else if index + 1 == alternatives.len() {
                edits.push(Edit { span: self.whole_rule(head, span)?, text: String::new() });
            }
        }
        Some(edits)
    }

    fn change(&self, written @ (location, [old, new]): &Written) -> Option<Edit> {
        let (span, syntax) = (self.extent(written), self.syntax(*location));
        let has_same_bodies =
            old.iter().map(|&id| &self.old.production(id).body).eq(new.iter().map(|&id| &self.new.production(id).body));
        if has_same_bodies {
            // `%prec` reads best before `-> Kind`, and must follow the name in bison's `e[name]`.
            let arrow = syntax.and_then(|it| self.text[..it.kind.as_ref()?.location.span.start as usize].rfind("->"));
            let name = self.text[span.end as usize..].strip_prefix('[').and_then(|rest| rest.find(']'));
            let end = span.end as usize + name.map_or(0, |length| length + 2);
            let end = arrow.map_or(end, |arrow| self.text[..arrow].trim_end().len());
            return Some(Edit { span: Span::new(end, end), text: precedence_mark(self.new, new[0]) });
        }
        let has_code = old.iter().chain(&self.taken).any(|&id| self.code(id) != Code::None);
        let span = self.with_action(written);
        let write = |&id: &ProductionId| match syntax.filter(|it| it.kind.is_some()) {
            _ if has_code => {
                let [old] = old[..] else { return None };
                let action = self.actions(|actions| actions.of(old, &self.new.production(id).body))?;
                Some(format!("{} {action}", alternative(self.new, id)).trim_end().to_owned())
            }
            Some(syntax) => self.labelled(syntax, id),
            None => Some(alternative(self.new, id)),
        };
        let bodies: Vec<_> = new.iter().map(write).collect::<Option<_>>()?;
        let start = line_start(self.text, span.start as usize);
        let lead = &self.text[start..span.start as usize];
        let newline = if self.text.contains("\r\n") { "\r\n" } else { "\n" };
        let bar = if lead.trim() == "|" { format!("{newline}{lead}") } else { " | ".to_owned() };
        Some(Edit { span, text: format!("{}{}", if span.is_empty() { " " } else { "" }, bodies.join(&bar)) })
    }

    /// A new production with the fields and kind of the old alternative. `None` unless each symbol plainly is one of its parts.
    fn labelled(&self, syntax: &Alternative, id: ProductionId) -> Option<String> {
        let body = &self.new.production(id).body;
        let parts = self.moved_parts(&syntax.parts, body).or_else(|| self.parts_in_place(&syntax.parts, body))?;
        let word = |(part, &symbol): (&Part, &Symbol)| match &part.field {
            Some(field) => format!("{}={}", field.text, self.new.name(symbol)),
            None => self.new.name(symbol).to_owned(),
        };
        let words: Vec<_> = parts.into_iter().zip(body).map(word).collect();
        let parts = if words.is_empty() { "%empty".to_owned() } else { words.join(" ") };
        Some(format!("{parts}{} -> {}", precedence_mark(self.new, id), syntax.kind.as_ref()?.text))
    }

    /// The part for each symbol, if the body is some of the parts in another order.
    fn moved_parts<'p>(&self, parts: &'p [Part], body: &[Symbol]) -> Option<Vec<&'p Part>> {
        let part = |(at, &symbol): (usize, &Symbol)| {
            let alike: Vec<_> = parts.iter().filter(|part| part.term.to_string() == self.new.name(symbol)).collect();
            let count = |symbols: &[Symbol]| symbols.iter().filter(|&&other| other == symbol).count();
            alike.get(count(&body[..at])).copied().filter(|_| alike.len() == count(body))
        };
        body.iter().enumerate().map(part).collect()
    }

    /// The parts, if each is its symbol, or a rule that only hands that on, as `op : "+"` does.
    fn parts_in_place<'p>(&self, parts: &'p [Part], body: &[Symbol]) -> Option<Vec<&'p Part>> {
        let stands_for = |(part, &symbol): (&Part, &Symbol)| {
            let name = part.term.to_string();
            let mut productions = self.old.production_ids().map(|id| self.old.production(id));
            name == self.old.name(symbol)
                || productions.any(|it| it.body == [symbol] && self.old.nonterminal(it.head).name == name)
        };
        (parts.len() == body.len() && parts.iter().zip(body).all(stands_for)).then(|| parts.iter().collect())
    }

    fn is_unchanged(&self, (_, [old, new]): &Written) -> bool {
        let of = |grammar: &Grammar, id| (grammar.production(id).body.clone(), grammar.production(id).precedence_of);
        old.iter().map(|&id| of(self.old, id)).eq(new.iter().map(|&id| of(self.new, id)))
    }

    fn syntax(&self, location: Location) -> Option<&Alternative> {
        self.file
            .iter()
            .flat_map(|file| &file.rules)
            .flat_map(|rule| &rule.alternatives)
            .find(|it| it.location == location)
    }

    fn code(&self, id: ProductionId) -> Code<'a> {
        let production = self.old.production(id);
        if self.old.notation() != Notation::Yacc {
            let has_meaning = self.syntax(production.location).is_some_and(|it| it.meaning.is_some());
            return if has_meaning { Code::Other } else { Code::None };
        }
        let end = self.extent(&(production.location, [vec![id], Vec::new()])).end;
        let rest = past_comments(self.text.get(end as usize..).unwrap_or_default());
        let mut symbols = production.body.iter().filter_map(|it| it.nonterminal());
        match rest.as_bytes() {
            _ if symbols.any(|id| self.old.nonterminal(id).origin == Origin::MidRuleAction) => Code::Other,
            bytes @ [b'{', ..] if !self.old.bison_options().is_menhir => {
                let action = code::braces(bytes, self.tongue).map(|length| rest.split_at(length));
                let is_last = |after: &str| past_comments(after).strip_prefix('%').is_none_or(|it| it.starts_with('%'));
                action.filter(|(_, after)| is_last(after)).map_or(Code::Other, |(action, _)| Code::Action(action))
            }
            [b'{' | b'=' | b'<' | b'[', ..] => Code::Other,
            _ => Code::None,
        }
    }

    /// `None` in any notation but yacc's.
    fn actions<T>(&self, work: impl Fn(&Actions) -> Option<T>) -> Option<T> {
        let actions = Actions {
            old: self.old,
            tongue: self.tongue,
            declared: &self.declared,
            code: &|id| self.code(id),
            taken: &self.taken,
        };
        (self.old.notation() == Notation::Yacc).then(|| work(&actions))?
    }

    /// Whether a production has no code, or only gives a value that its uses take over. Those of a repeated one do not.
    fn can_go(&self, id: ProductionId) -> bool {
        let own = self.old.production(id);
        let is_repeated =
            self.new.nonterminal(own.head).productions.iter().any(|&it| self.new.production(it).body == own.body);
        self.code(id) == Code::None || !is_repeated && self.actions(|actions| actions.value(Some(id), 0)).is_some()
    }

    fn with_action(&self, written @ (_, [old, _]): &Written) -> Span {
        let span = self.extent(written);
        let Some(Code::Action(action)) = old.first().map(|&id| self.code(id)) else { return span };
        let start = self.text.len() - past_comments(&self.text[span.end as usize..]).len();
        Span::new(span.start as usize, start + action.len())
    }

    /// The text of an alternative. One that has none is located at the bar or arrow before it, and lies just after that.
    fn extent(&self, (location, [old, _]): &Written) -> Span {
        let (span, is_empty) = (location.span, old.iter().all(|&id| self.old.production(id).body.is_empty()));
        if !is_empty || !self.text[span.range()].chars().all(|it| "|:=->→⟶⇒".contains(it)) {
            return span;
        }
        let rest = &self.text[span.end as usize..];
        let comment = rest.trim_start_matches(' ').starts_with("/*").then(|| rest.find("*/")).flatten();
        Span::new(span.end as usize, span.end as usize + comment.map_or(0, |end| end + 2))
    }

    /// Where the bar between two alternatives starts, with the space before it. A textbook may repeat the head instead.
    fn start_of_bar(&self, previous: Span, own: Span) -> Option<usize> {
        let gap = self.text.get(previous.end as usize..own.start as usize)?;
        let bar = gap.rfind('|').or((self.old.notation() == Notation::Textbook).then_some(0))?;
        Some(previous.end as usize + gap[..bar].trim_end().len())
    }

    /// From the head of a rule to its end, with the line end if nothing else is on those lines.
    fn whole_rule(&self, head: NonterminalId, last: Span) -> Option<Span> {
        let location = Some(self.old.nonterminal(head).location).filter(|it| it.file == FileId::FIRST)?;
        let (mut start, mut rest) = (location.span.start as usize, &self.text[last.end as usize..]);
        if self.old.notation() == Notation::Textbook {
            start = line_start(self.text, start);
            rest = rest.trim_start().strip_prefix([';', '.']).unwrap_or(rest);
        } else {
            rest = past_comments(rest).strip_prefix(';').unwrap_or(rest);
        }
        if start == line_start(self.text, start) {
            rest = rest.trim_start_matches([' ', '\t', '\r']).strip_prefix('\n').unwrap_or(rest);
        }
        Some(Span::new(start, self.text.len() - rest.len()))
    }
}

fn past_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let Some((_, end)) = [("/*", "*/"), ("//", "\n"), ("(*", "*)")].into_iter().find(|it| text.starts_with(it.0))
        else {
            return text;
        };
        text = text[2..].split_once(end).map_or("", |(_, rest)| rest);
    }
}
