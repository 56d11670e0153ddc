//! A flex or ocamllex file, as read.

use rightmost_diagnostics::{Diagnostic, FileId, Location, Span};

use super::action::Step;
use super::code::{CodeToken, Tongue};
use super::regex::Regex;
use crate::codes;

/// The scanner comes after the grammar among the sources.
pub(super) const FILE: FileId = FileId::new(1);

pub(super) struct Scanner {
    pub(super) tongue: Tongue,
    /// Their names. Scanning starts in the first.
    pub(super) modes: Vec<CodeToken>,
    pub(super) rules: Vec<Rule>,
    /// The words of the code around the rules.
    pub(super) other_code: Vec<CodeToken>,
    /// Whether a character that no rule matches is skipped, as under flex's default rule.
    pub(super) skips_the_rest: bool,
}

#[derive(Clone)]
pub(super) struct Rule {
    pub(super) modes: Vec<usize>,
    /// `None` for the end of input.
    pub(super) pattern: Option<Pattern>,
    pub(super) span: Span,
    pub(super) steps: Vec<Step>,
    pub(super) action: Vec<CodeToken>,
    pub(super) action_span: Span,
}

#[derive(Clone)]
pub(super) struct Pattern {
    pub(super) regex: Regex,
    pub(super) is_leading: bool,
    pub(super) before: Option<Regex>,
}

impl Pattern {
    /// What counts for the longest match: the pattern and then its trailing context.
    pub(super) fn with_tail(&self) -> Regex {
        Regex::sequence([self.regex.clone()].into_iter().chain(self.before.clone()))
    }
}

impl From<Regex> for Pattern {
    fn from(regex: Regex) -> Self {
        Self { regex, is_leading: false, before: None }
    }
}

pub(super) fn place(span: Span) -> Location {
    Location { file: FILE, span }
}

pub(super) fn error(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(codes::SCANNER_SYNTAX, place(span), message)
}

/// `fact` is what cannot be read exactly, and `assumption` what is done in its place.
pub(super) fn assumed(span: Span, fact: &str, assumption: &str) -> Diagnostic {
    Diagnostic::new(codes::SCANNER_ASSUMED, place(span), format!("{fact}; assumed that {assumption}"))
}

pub(super) fn too_large(span: Span) -> Diagnostic {
    error(span, "this pattern is too large, or nests too deeply, with its definitions written out")
}
