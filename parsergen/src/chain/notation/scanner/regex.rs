//! A scanner's pattern as a tree, which can be taken apart and written in our own syntax.

use std::fmt::{self, Write};
use std::rc::Rc;

/// How deep a pattern may nest, and how many nodes it may have with its definitions and counts written out.
const MAX_DEPTH: usize = 80;
const MAX_SIZE: usize = 50_000;

const LAST: u32 = char::MAX as u32;

/// Characters, as ranges in order with gaps between them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Set(Vec<(u32, u32)>);

#[derive(Clone, Debug)]
pub(super) struct Regex(Rc<Node>);

#[derive(Debug)]
struct Node {
    form: Form,
    matches_empty: bool,
    depth: usize,
    size: usize,
}

#[derive(Debug)]
enum Form {
    Set(Set),
    Sequence(Vec<Regex>),
    /// With no parts, it matches nothing.
    Choice(Vec<Regex>),
    Repeat(Regex, u32, Option<u32>),
    Named(String, Regex),
}

impl Set {
    pub(super) fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut ranges = Vec::from_iter(ranges);
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            kept.1 = if touches { kept.1.max(next.1) } else { kept.1 };
            touches
        });
        Self(ranges)
    }

    pub(super) fn of(characters: impl IntoIterator<Item = char>) -> Self {
        Self::new(characters.into_iter().map(|it| (it.into(), it.into())))
    }

    pub(super) fn all() -> Self {
        Self(vec![(0, LAST)])
    }

    pub(super) fn union(&self, other: &Set) -> Set {
        Self::new(self.0.iter().chain(&other.0).copied())
    }

    pub(super) fn complement(&self) -> Set {
        let starts = [0].into_iter().chain(self.0.iter().map(|range| range.1 + 1));
        let ends = self.0.iter().map(|range| range.0).chain([LAST + 1]);
        Self(starts.zip(ends).filter(|(start, end)| start < end).map(|(start, end)| (start, end - 1)).collect())
    }

    pub(super) fn without(&self, other: &Set) -> Set {
        self.complement().union(other).complement()
    }

    /// With the other case of each ASCII letter.
    pub(super) fn case_blind(&self) -> Set {
        let letters = ('A'..='z').filter(|&it| it.is_ascii_alphabetic() && self.meets(&Set::of([it])));
        self.union(&Set::of(letters.flat_map(|it| [it.to_ascii_lowercase(), it.to_ascii_uppercase()])))
    }

    fn meets(&self, other: &Set) -> bool {
        self.0.iter().any(|one| other.0.iter().any(|two| one.0 <= two.1 && two.0 <= one.1))
    }

    /// Its one character, or its one letter in both cases.
    fn character(&self) -> Option<char> {
        let last = char::from_u32(self.0.last()?.1)?;
        (*self == Set::of([last]) || *self == Set::of([last]).case_blind()).then_some(last)
    }
}

impl Regex {
    fn new(form: Form) -> Self {
        let (parts, matches_empty) = match &form {
            Form::Set(_) => (&[][..], false),
            Form::Sequence(parts) => (&parts[..], parts.iter().all(Regex::matches_empty)),
            Form::Choice(parts) => (&parts[..], parts.iter().any(Regex::matches_empty)),
            Form::Repeat(body, least, _) => (std::slice::from_ref(body), *least == 0 || body.matches_empty()),
            Form::Named(_, body) => (std::slice::from_ref(body), body.matches_empty()),
        };
        let depth = parts.iter().map(|part| part.0.depth + 1).max().unwrap_or(0);
        let size = parts.iter().map(|part| part.0.size).fold(1, usize::saturating_add);
        let size = match &form {
            Form::Repeat(_, least, _) => size.saturating_mul((*least).max(1) as usize),
            // `starting_with` writes the rest of a sequence out for each part that may come first.
            Form::Sequence(_) => {
                let optional = parts.iter().take_while(|part| part.matches_empty()).count();
                size.saturating_add(optional.saturating_mul(parts.len()))
            }
            _ => size,
        };
        Self(Rc::new(Node { form, matches_empty, depth, size }))
    }

    pub(super) fn set(set: Set) -> Self {
        if set.0.is_empty() { Self::choice([]) } else { Self::new(Form::Set(set)) }
    }

    pub(super) fn text(text: &str) -> Self {
        Self::sequence(text.chars().map(|character| Self::set(Set::of([character]))))
    }

    pub(super) fn sequence(parts: impl IntoIterator<Item = Regex>) -> Self {
        let mut parts: Vec<_> =
            parts.into_iter().filter(|it| !matches!(&it.0.form, Form::Sequence(it) if it.is_empty())).collect();
        match parts.iter().position(Regex::matches_nothing).or((parts.len() == 1).then_some(0)) {
            Some(only) => parts.swap_remove(only),
            None => Self::new(Form::Sequence(parts)),
        }
    }

    pub(super) fn choice(parts: impl IntoIterator<Item = Regex>) -> Self {
        let mut parts: Vec<_> = parts.into_iter().filter(|part| !part.matches_nothing()).collect();
        if parts.len() == 1 { parts.remove(0) } else { Self::new(Form::Choice(parts)) }
    }

    pub(super) fn repeat(self, least: u32, most: Option<u32>) -> Self {
        match (least, most) {
            (0, _) if most == Some(0) || self.matches_nothing() => Self::sequence([]),
            _ if self.matches_nothing() || (least, most) == (1, Some(1)) => self,
            _ => Self::new(Form::Repeat(self, least, most)),
        }
    }

    pub(super) fn named(self, name: &str) -> Self {
        if self.matches_nothing() { self } else { Self::new(Form::Named(name.to_owned(), self)) }
    }

    pub(super) fn matches_empty(&self) -> bool {
        self.0.matches_empty
    }

    pub(super) fn matches_nothing(&self) -> bool {
        matches!(&self.0.form, Form::Choice(parts) if parts.is_empty())
    }

    /// Whether it is within the limits that keep the work on it short, and its recursion shallow.
    pub(super) fn is_small(&self) -> bool {
        self.0.depth <= MAX_DEPTH && self.0.size <= MAX_SIZE
    }

    /// Its characters, if each of its texts is one.
    pub(super) fn as_set(&self) -> Option<Set> {
        match &self.0.form {
            Form::Set(set) => Some(set.clone()),
            Form::Choice(parts) => parts.iter().try_fold(Set::default(), |all, part| Some(all.union(&part.as_set()?))),
            Form::Named(_, body) => body.as_set(),
            Form::Sequence(_) | Form::Repeat(..) => None,
        }
    }

    /// What it matches one after another.
    pub(super) fn parts(&self) -> Vec<Regex> {
        match &self.0.form {
            Form::Sequence(parts) => parts.iter().flat_map(Regex::parts).collect(),
            _ => vec![self.clone()],
        }
    }

    /// Its one text, and whether that is case-blind.
    pub(super) fn as_literal(&self) -> Option<(String, bool)> {
        let sets = self.as_sets()?;
        let text: String = sets.iter().map(Set::character).collect::<Option<_>>()?;
        let is_blind = sets.iter().any(|set| set.0.len() > 1);
        let is_even = !is_blind || text.is_ascii() && sets.iter().all(|set| *set == set.case_blind());
        (is_even && !text.is_empty()).then_some((text, is_blind))
    }

    /// For each character of its texts, what that may be, if they do not depend on each other.
    pub(super) fn as_sets(&self) -> Option<Vec<Set>> {
        match &self.0.form {
            Form::Sequence(parts) => Some(parts.iter().map(Regex::as_sets).collect::<Option<Vec<_>>>()?.concat()),
            Form::Named(_, body) => body.as_sets(),
            _ => self.as_set().map(|set| vec![set]),
        }
    }

    /// Whether it matches some text that has a character of each set in turn. There must be fewer than 64.
    pub(super) fn matches_any(&self, sets: &[Set]) -> bool {
        self.ends(sets, 1) >> sets.len() & 1 == 1
    }

    /// The places where a match can end, as bits, given those where it can start.
    fn ends(&self, sets: &[Set], starts: u64) -> u64 {
        match &self.0.form {
            _ if starts == 0 => 0,
            Form::Set(set) => {
                (0..sets.len()).filter(|&at| starts >> at & 1 == 1 && set.meets(&sets[at])).map(|at| 2 << at).sum()
            }
            Form::Sequence(parts) => parts.iter().fold(starts, |starts, part| part.ends(sets, starts)),
            Form::Choice(parts) => parts.iter().fold(0, |ends, part| ends | part.ends(sets, starts)),
            Form::Named(_, body) => body.ends(sets, starts),
            Form::Repeat(body, least, most) => {
                let mut ends = (0..(*least).min(u64::BITS)).fold(starts, |starts, _| body.ends(sets, starts));
                let mut fresh = ends;
                for _ in 0..most.map_or(u64::BITS, |most| most - least).min(u64::BITS) {
                    fresh = body.ends(sets, fresh) & !ends;
                    ends |= fresh;
                }
                ends
            }
        }
    }

    /// Its texts that are not empty. A scanner never takes an empty match where it has another.
    pub(super) fn non_empty(&self) -> Regex {
        self.starting_with(None)
    }

    /// Its texts that start with a character, or with any.
    pub(super) fn starting_with(&self, first: Option<char>) -> Regex {
        match &self.0.form {
            _ if first.is_none() && !self.matches_empty() => self.clone(),
            Form::Set(set) => Self::set(Set::of(first.filter(|&first| set.meets(&Set::of([first]))))),
            Form::Choice(parts) => Self::choice(parts.iter().map(|part| part.starting_with(first))),
            Form::Named(_, body) => body.starting_with(first),
            Form::Sequence(parts) => {
                let leading = parts.iter().take_while(|part| part.matches_empty()).count() + 1;
                let from =
                    |at: usize| [parts[at].starting_with(first)].into_iter().chain(parts[at + 1..].iter().cloned());
                Self::choice((0..leading.min(parts.len())).map(|at| Self::sequence(from(at))))
            }
            Form::Repeat(body, 0, most) if first.is_none() && !body.matches_empty() => body.clone().repeat(1, *most),
            Form::Repeat(body, least, most) => {
                let rest = body.clone().repeat(least.saturating_sub(1), most.map(|most| most - 1));
                Self::sequence([body.starting_with(first), rest])
            }
        }
    }

    /// Adds the definitions that it uses and `known` lacks, each after those that it uses itself.
    pub(super) fn definitions(&self, known: &mut Vec<(String, Regex)>) {
        match &self.0.form {
            Form::Set(_) => {}
            Form::Sequence(parts) | Form::Choice(parts) => parts.iter().for_each(|part| part.definitions(known)),
            Form::Repeat(body, ..) => body.definitions(known),
            Form::Named(name, _) if known.iter().any(|(other, _)| other == name) => {}
            Form::Named(name, body) => {
                body.definitions(known);
                known.push((name.clone(), body.clone()));
            }
        }
    }
}

/// As between the slashes of a `.grammar` file.
impl fmt::Display for Regex {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.form {
            Form::Set(set) => set.fmt(formatter),
            Form::Named(name, _) => write!(formatter, "{{{name}}}"),
            Form::Sequence(parts) if parts.is_empty() => formatter.write_str("()"),
            Form::Sequence(parts) => parts.iter().try_for_each(|part| match part.0.form {
                Form::Choice(_) => write!(formatter, "({part})"),
                _ => part.fmt(formatter),
            }),
            Form::Choice(parts) => {
                formatter.write_str(&parts.iter().map(Regex::to_string).collect::<Vec<_>>().join("|"))
            }
            Form::Repeat(body, least, most) => {
                match body.0.form {
                    Form::Set(_) | Form::Named(..) => body.fmt(formatter)?,
                    _ => write!(formatter, "({body})")?,
                }
                match (least, most) {
                    (0, None) => formatter.write_str("*"),
                    (1, None) => formatter.write_str("+"),
                    (0, Some(1)) => formatter.write_str("?"),
                    (_, None) => write!(formatter, "{{{least},}}"),
                    (_, Some(most)) if most == least => write!(formatter, "{{{least}}}"),
                    (_, Some(most)) => write!(formatter, "{{{least},{most}}}"),
                }
            }
        }
    }
}

impl fmt::Display for Set {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (opener, shown) = match self.0[..] {
            [(0, LAST)] => return formatter.write_str("(?s:.)"),
            [(0, 9), (11, LAST)] => return formatter.write_str("."),
            [(only, last)] if only == last => return write_character(formatter, only, r"\/.+*?()|[]{}^$"),
            [.., (_, LAST)] => ("[^", self.complement()),
            _ => ("[", self.clone()),
        };
        formatter.write_str(opener)?;
        for (first, last) in shown.0 {
            write_character(formatter, first, r"\[]^-&~")?;
            formatter.write_str(if last > first + 1 { "-" } else { "" })?;
            (last > first).then(|| write_character(formatter, last, r"\[]^-&~")).transpose()?;
        }
        formatter.write_char(']')
    }
}

fn write_character(formatter: &mut fmt::Formatter<'_>, code: u32, marks: &str) -> fmt::Result {
    match char::from_u32(code) {
        Some(mark) if marks.contains(mark) => write!(formatter, "\\{mark}"),
        Some(blank @ ('\n' | '\t' | '\r')) => write!(formatter, "{}", blank.escape_default()),
        Some(plain) if plain == ' ' || plain.is_ascii_graphic() || plain.is_alphanumeric() => {
            formatter.write_char(plain)
        }
        _ if code < 0x80 => write!(formatter, "\\x{code:02X}"),
        _ => write!(formatter, "\\u{{{code:X}}}"),
    }
}
