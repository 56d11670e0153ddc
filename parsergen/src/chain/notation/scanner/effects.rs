//! What each rule does in each of its modes. Where its action is not plain, one warning says what was assumed.

use rightmost_diagnostics::{Diagnostic, Span, counted, quote};

use super::action::{Change, MODE, Path, PutBack, READS_ON, Returned, paths};
use super::code::{CodeToken, Sort, Tongue};
use super::messages::{message, names_an_error};
use super::model::{Pattern, Rule, Scanner, assumed};
use super::nesting;
use super::putting_back::{self, Equivalent};
use super::regex::{Regex, Set};
use super::tokens::Tokens;
use crate::chain::grammar::TerminalId;

/// Where an action that reads on by itself is taken to stop, by the text that it matched.
const COMMENTS: [(&str, &str); 7] =
    [("/*", "*/"), ("(*", "*)"), ("{", "}"), ("//", "\n"), ("#", "\n"), ("--", "\n"), ("%", "\n")];

/// How many words after a string its token may stand, in a table of keywords.
const KEYWORD_REACH: usize = 8;
/// How many words after a `case` are followed.
const CASE_REACH: usize = 400;

/// One rule in one mode.
#[derive(Clone)]
pub(super) struct Effect {
    pub(super) mode: usize,
    /// `None` for the end of input.
    pub(super) pattern: Option<Pattern>,
    pub(super) span: Span,
    pub(super) outcome: Outcome,
    pub(super) change: Option<Change>,
    pub(super) is_whole: bool,
    /// Whether the scanner has no rule that says just this.
    pub(super) is_implied: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Outcome {
    Skip,
    Token(TerminalId),
    /// The words, if the scanner's can be used, and the token that it goes on with.
    Error(Option<String>, Option<TerminalId>),
    /// The scanner says that the input is over.
    End,
}

struct Interpreter<'a> {
    scanner: &'a Scanner,
    tokens: &'a Tokens<'a>,
    effects: Vec<Effect>,
    warnings: &'a mut Vec<Diagnostic>,
}

/// In the order of the rules.
pub(super) fn effects(scanner: &Scanner, tokens: &Tokens, warnings: &mut Vec<Diagnostic>) -> Vec<Effect> {
    let (counted, mut looking_modes) = (nesting::paths(scanner), Vec::new());
    let mut interpreter = Interpreter { scanner, tokens, effects: Vec::new(), warnings };
    for (index, rule) in scanner.rules.iter().enumerate() {
        for &mode in &rule.modes {
            let mut all = match counted.get(&(index, mode)) {
                Some(path) => vec![path.clone()],
                None => paths(&rule.steps, MODE, Some(mode as i64)),
            };
            match rule.pattern.as_ref().and_then(|pattern| putting_back::reading(pattern, &all)) {
                None => interpreter.rule(rule, mode, &all),
                Some(Equivalent::Looks) => {}
                Some(Equivalent::ModeLooks) => looking_modes.push(Change::Push(mode)),
                Some(Equivalent::Rule(pattern)) => {
                    all.iter_mut().for_each(|path| path.put_back = None);
                    interpreter.rule(&Rule { pattern: Some(pattern), ..rule.clone() }, mode, &all);
                }
            }
        }
    }
    for effect in &mut interpreter.effects {
        effect.change.take_if(|change| looking_modes.contains(change));
    }
    interpreter.effects
}

impl Interpreter<'_> {
    fn rule(&mut self, rule: &Rule, mode: usize, all: &[Path]) {
        let Some(path) = self.likeliest(rule, all) else { return };
        let mut changes = path.moves(mode);
        let differs = |other: &Path| {
            other.returned != path.returned
                || other.complaint.is_some() != path.complaint.is_some()
                || other.moves(mode) != changes
        };
        let mut doubt = (all.iter().find_map(|path| path.opaque))
            .or(all.iter().find_map(|path| path.put_back).map(|what| match what {
                PutBack::Match => "uses `REJECT`",
                _ => "puts text back",
            }))
            .or(all.iter().any(differs).then_some("depends on a condition"))
            .or((changes.len() > 1).then_some("changes state more than once"))
            .map(str::to_owned);
        changes.truncate(1);

        let (pattern, span) = (rule.pattern.clone(), rule.span);
        let mut effect = Effect {
            mode,
            pattern,
            span,
            outcome: Outcome::Skip,
            change: changes.pop(),
            is_whole: false,
            is_implied: false,
        };
        let literal = rule.pattern.as_ref().and_then(|it| it.regex.as_literal());
        let is_word = literal.is_some_and(|(text, _)| {
            text.starts_with(char::is_alphabetic) && text.chars().all(|it| it.is_alphanumeric() || "_-".contains(it))
        });
        effect.outcome = match &path.returned {
            Returned::Nothing => Outcome::Skip,
            Returned::EndOfInput => Outcome::End,
            Returned::OwnCharacter => self.own_characters(&mut effect),
            &Returned::Character(character) => {
                self.tokens.character(character).map_or(Outcome::Error(None, None), Outcome::Token)
            }
            // COOL's habit: a token that no rule takes carries the scanner's complaint to the parser.
            Returned::Named(name) if !is_word && self.tokens.is_only_an_error(name) => {
                Outcome::Error(message(&rule.action, self.scanner.tongue), None)
            }
            Returned::Named(name) if let Some(terminal) = self.tokens.named(name) => Outcome::Token(terminal),
            // Token 0 is the end of input, whatever the grammar calls it.
            Returned::Named(name) if rule.pattern.is_none() || self.tokens.is_end(name) => Outcome::End,
            Returned::Named(name) => {
                doubt = Some(format!("returns {}, which is no token of the grammar", quote(name)));
                Outcome::Error(None, None)
            }
            Returned::Unknown(names) => {
                doubt.get_or_insert_with(|| "computes its token".to_owned());
                names
                    .iter()
                    .rev()
                    .find_map(|name| self.tokens.named(name))
                    .map_or(Outcome::Error(None, None), Outcome::Token)
            }
        };
        // What the rule for all other characters prints is a report, whatever its words.
        let takes_any = |set: Set| set.union(&Set::of(['\n'])) == Set::all();
        let is_last_resort = mode == 0
            && matches!(effect.outcome, Outcome::Skip | Outcome::End)
            && rule.pattern.as_ref().and_then(|it| it.regex.as_set()).is_some_and(takes_any);
        // The trace of a keyword such as `error` reads like a complaint.
        let is_keyword = is_word && matches!(effect.outcome, Outcome::Token(_));
        if is_keyword && path.complaint.is_some() {
            doubt.get_or_insert_with(|| "may report an error".to_owned());
        } else if path.complaint.is_some() || is_last_resort && all.iter().all(|path| path.printed.is_some()) {
            let words = path.complaint.clone().flatten().or(path.printed.clone().flatten());
            let token = if let Outcome::Token(terminal) = effect.outcome { Some(terminal) } else { None };
            effect.outcome = Outcome::Error(words, token);
        }
        if let Some(doubt) = doubt {
            let guess = (doubt == READS_ON).then(|| self.read_on(&mut effect)).flatten();
            let guess = guess.or_else(|| self.keywords(rule, &effect, all));
            let assumption = guess.unwrap_or_else(|| self.describe(&effect));
            let warning = assumed(rule.action_span, &format!("this action {doubt}"), &assumption);
            if self.warnings.iter().all(|known| known.location != warning.location) {
                self.warnings.push(warning);
            }
        }
        self.effects.push(effect);
    }

    /// The last way that gives a token without an error; else the last without an error; else the last.
    fn likeliest<'p>(&self, rule: &Rule, all: &'p [Path]) -> Option<&'p Path> {
        let is_clear = |path: &&Path| {
            path.complaint.is_none()
                && match &path.returned {
                    Returned::Named(name) => !names_an_error(name),
                    Returned::Unknown(_) => false,
                    _ => true,
                }
        };
        let gives_token = |path: &&Path| {
            is_clear(path)
                && rule.pattern.is_some()
                && !matches!(path.returned, Returned::Nothing | Returned::EndOfInput)
        };
        all.iter().rfind(gives_token).or(all.iter().rfind(is_clear)).or(all.last())
    }

    /// Adds a rule for each of the grammar's characters that the text can start with. Any other is an error.
    fn own_characters(&mut self, effect: &mut Effect) -> Outcome {
        let Some(pattern) = effect.pattern.clone() else { return Outcome::End };
        effect.is_implied = true;
        for &(character, terminal) in &self.tokens.characters {
            let pattern = Some(Pattern { regex: pattern.regex.starting_with(Some(character)), ..pattern.clone() });
            self.effects.push(Effect { pattern, outcome: Outcome::Token(terminal), ..effect.clone() });
        }
        Outcome::Error(None, None)
    }

    /// An action that reads on from `/*` most likely reads a comment, and from a quote a string.
    fn read_on(&mut self, effect: &mut Effect) -> Option<String> {
        let pattern = effect.pattern.as_mut()?;
        let (opener, _) = pattern.regex.as_literal()?;
        let other_than = |characters: &str| Regex::set(Set::of(characters.chars()).complement());
        if ["\"", "'"].contains(&&*opener) {
            let escape = Regex::sequence([Regex::text("\\"), Regex::set(Set::all())]);
            let within = Regex::choice([other_than(&format!("{opener}\\")), escape]).repeat(0, None);
            pattern.regex = Regex::sequence([Regex::text(&opener), within, Regex::text(&opener)]);
            return Some(format!("it reads up to the closing quote, and that {}", self.describe(effect)));
        }
        let (_, closer) = COMMENTS.iter().find(|comment| comment.0 == opener && effect.outcome == Outcome::Skip)?;
        let first = &closer[..1];
        let (within, end) = match *closer {
            "\n" | "}" => (other_than(closer).repeat(0, None), closer.trim()),
            _ => {
                let stars = Regex::text(first).repeat(1, None);
                let within = Regex::choice([other_than(first), Regex::sequence([stars, other_than(closer)])]);
                (Regex::sequence([within.repeat(0, None), Regex::text(first).repeat(0, None)]), *closer)
            }
        };
        let open = Pattern { regex: Regex::sequence([pattern.regex.clone(), within]), ..pattern.clone() };
        pattern.regex = Regex::sequence([open.regex.clone(), Regex::text(end)]);
        if !end.is_empty() {
            let outcome = Outcome::Error(Some("this comment is never closed".to_owned()), None);
            self.effects.push(Effect { pattern: Some(open), outcome, is_implied: true, ..effect.clone() });
        }
        let place = if end.is_empty() { "the end of the line".to_owned() } else { quote(end) };
        Some(format!("it skips all up to {place}"))
    }

    /// An action with a choice of tokens most likely looks its text up among the file's pairs of a string and a token.
    fn keywords(&mut self, rule: &Rule, effect: &Effect, all: &[Path]) -> Option<String> {
        let has_choice =
            |path: &Path| matches!(path.returned, Returned::Unknown(_)) || path.returned != all[0].returned;
        let pattern = effect.pattern.as_ref().filter(|_| all.iter().any(has_choice))?;
        let mut keywords = Vec::new();
        for words in [&rule.action, &self.scanner.other_code] {
            let is_key = |&(at, word): &(usize, &CodeToken)| {
                let is_tested = at > 0 && ["case", "==", "|"].contains(&&*words[at - 1].text);
                word.sort == Sort::String || word.sort == Sort::Character && is_tested
            };
            for (at, word) in words.iter().enumerate().filter(is_key) {
                let ends_pair = |it: &CodeToken| it.sort == Sort::String || *it == *";" || *it == *"}";
                let after = words[at + 1..].iter().take(KEYWORD_REACH).take_while(|it| !ends_pair(it));
                // `{"if", IF}`, or else `{IF, "if"}`.
                let before = match &words[..at] {
                    [.., open, name, comma] if open.nesting() > 0 && *comma == *"," => Some(name),
                    _ => None,
                };
                let mut near = after.chain(before).filter(|it| it.sort == Sort::Name);
                let token = match &words[..at] {
                    [.., case] if *case == *"case" => self.token_of_case(&words[at + 1..]),
                    _ => near.find_map(|it| self.tokens.named(&it.text)),
                };
                keywords.extend(token.map(|token| (word.value(self.scanner.tongue), token)));
            }
        }
        let folds = |word: &CodeToken| {
            ["strcasecmp", "stricmp", "tolower", "lowercase", "uppercase"].iter().any(|it| word.text.contains(it))
        };
        let surroundings = self.scanner.other_code.iter().filter(|_| self.scanner.tongue == Tongue::C);
        let (is_case_blind, before) = (rule.action.iter().chain(surroundings).any(folds), self.effects.len());
        for (text, terminal) in keywords {
            let sets: Vec<_> =
                text.chars().map(|it| if is_case_blind { Set::of([it]).case_blind() } else { Set::of([it]) }).collect();
            if (1..64).contains(&sets.len()) && pattern.regex.matches_any(&sets) {
                let pattern =
                    Some(Pattern { regex: Regex::sequence(sets.into_iter().map(Regex::set)), ..pattern.clone() });
                self.effects.push(Effect {
                    pattern,
                    outcome: Outcome::Token(terminal),
                    is_implied: true,
                    ..effect.clone()
                });
            }
        }
        let found = Some(self.effects.len() - before).filter(|&count| count > 0)?;
        let case = if is_case_blind { ", in any case" } else { "" };
        Some(format!(
            "it looks up the {} that the file pairs with tokens{case}, and that otherwise {}",
            counted(found, "word"),
            self.describe(effect)
        ))
    }

    /// The token that a `case` returns, or else the last that it stores. It falls through the labels after it.
    fn token_of_case(&self, words: &[CodeToken]) -> Option<TerminalId> {
        let (mut depth, mut stored) = (0, None);
        let is_in_switch = |word: &&CodeToken| {
            depth += word.nesting();
            depth >= 0
        };
        let length = words.iter().take(CASE_REACH).take_while(is_in_switch).count();
        for statement in words[..length].split(|word| *word == *";") {
            let token = statement.iter().filter(|it| it.sort == Sort::Name).find_map(|it| self.tokens.named(&it.text));
            // A macro may hide a `return`.
            let is_macro = |pair: &[CodeToken]| {
                let is_capitals = pair[0].sort == Sort::Name && !pair[0].text.contains(char::is_lowercase);
                is_capitals && pair[0] != *"BEGIN" && pair[1] == *"("
            };
            let leaves = |word: &CodeToken| ["return", "break", "continue", "goto"].contains(&&*word.text);
            stored = token.or(stored);
            if statement.iter().any(leaves) || statement.windows(2).any(is_macro) {
                break;
            }
        }
        stored
    }

    fn describe(&self, effect: &Effect) -> String {
        let outcome = match effect.outcome {
            Outcome::Skip if effect.pattern.is_some() => "it skips the text".to_owned(),
            Outcome::Token(terminal) => format!("it returns {}", quote(self.tokens.name(terminal))),
            Outcome::Error(..) => "the text is an error".to_owned(),
            Outcome::Skip | Outcome::End => "it ends the input".to_owned(),
        };
        match effect.change {
            Some(Change::Switch(mode) | Change::Push(mode)) => {
                format!("{outcome} and goes to {}", quote(&self.scanner.modes[mode].text))
            }
            Some(Change::Pop) => format!("{outcome} and goes back to the state before"),
            None => outcome,
        }
    }
}
