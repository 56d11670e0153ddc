//! Parsing and checking a program a few functions at a time.
//!
//! The tree of a piece stays in the cache, and its memory serves for the next. With several threads, one parses and the
//! others check. Each of those follows every declaration outside functions, and has its own share of the bodies.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, mpsc};
use std::thread::{self, Builder};

use rustc_hash::FxHashSet;

use super::Program;
use super::cuts::Cuts;
use super::findings::may_have_binary_number;
use crate::check::{Piece, check_pieces};
use crate::typedefs::Typedefs;

/// How many pieces the parser may be ahead of a checker.
const MAX_AHEAD: usize = 16;

/// More threads than this would only wait for the parser, or for the next cut.
const MAX_THREADS: usize = 4;

impl Program<'_> {
    /// True only if [`Self::check`] would say nothing. Each piece but the last has at least `piece_bytes`.
    pub(super) fn is_faultless_in_pieces(&self, piece_bytes: usize) -> bool {
        let alone = || check_pieces(&mut self.pieces(piece_bytes), &|_| true, self.text(), self.unit()).is_some();
        self.may_be_cut() && self.is_faultless_side_by_side(piece_bytes).unwrap_or_else(alone)
    }

    /// True only if [`Self::check_syntax`] would say nothing. With no `typedef`, the pieces can be parsed in any order.
    pub(super) fn has_plain_syntax_in_pieces(&self, piece_bytes: usize) -> bool {
        if !self.may_be_cut() || self.mapped.is_some() {
            return false;
        }
        let (text, parser) = (self.text(), self.dialect.without_context().parser());
        let (cuts, has_failed) = (Mutex::new(self.cuts(piece_bytes)), AtomicBool::new(false));
        let next_piece = || Some(&text[cuts.lock().ok()?.next()?]).filter(|_| !has_failed.load(Ordering::Relaxed));
        let is_plain = |piece| parser.parse_if_correct(piece).is_some() && !may_have_binary_number(piece);
        let work = || has_failed.fetch_or(!std::iter::from_fn(next_piece).all(is_plain), Ordering::Relaxed);
        thread::scope(|scope| {
            // The work of a thread that cannot start falls to the others.
            (1..self.thread_count(piece_bytes)).for_each(|_| _ = Builder::new().spawn_scoped(scope, work));
            work();
        });
        !has_failed.into_inner() && cuts.into_inner().is_ok_and(|cuts| cuts.is_at_end())
    }

    /// An extension may go on after the `}` of a function.
    fn may_be_cut(&self) -> bool {
        let is_plain = !self.dialect.is_extension && self.lowering.is_none() && self.options.start.is_none();
        is_plain && self.diagnostics.is_empty()
    }

    fn thread_count(&self, piece_bytes: usize) -> usize {
        if self.text().len() > piece_bytes { self.options.threads.min(MAX_THREADS) } else { 1 }
    }

    fn cuts(&self, piece_bytes: usize) -> Cuts<'_> {
        Cuts::new(self.dialect.language(), self.text(), piece_bytes)
    }

    /// `None` if there are no threads, or if two of them have bodies that declare the same outside name.
    fn is_faultless_side_by_side(&self, piece_bytes: usize) -> Option<bool> {
        let (count, text, unit) =
            (Some(self.thread_count(piece_bytes)).filter(|&it| it > 1)?, self.text(), self.unit());
        thread::scope(|scope| {
            let start = |own: usize| {
                let (sender, receiver) = mpsc::sync_channel(MAX_AHEAD);
                let check = move || check_pieces(&mut receiver.into_iter(), &|index| index % count == own, text, unit);
                Some((sender, Builder::new().spawn_scoped(scope, check).ok()?))
            };
            let (senders, checkers): (Vec<_>, Vec<_>) = (0..count).map(start).collect::<Option<_>>()?;
            self.pieces(piece_bytes).all(|piece| senders.iter().all(|sender| sender.send(Arc::clone(&piece)).is_ok()));
            drop(senders);
            let shares =
                checkers.into_iter().map(|checker| checker.join().unwrap_or_else(|panic| resume_unwind(panic)));
            let Some(names) = shares.collect::<Option<Vec<_>>>() else { return Some(false) };
            let mut seen = FxHashSet::default();
            // Any other name has several spellings.
            let is_plain = |name: &str| !name.is_empty() && name.is_ascii() && !name.contains('\\');
            names.iter().flatten().all(|name| is_plain(name) && seen.insert(name)).then_some(true)
        })
    }

    /// The trees of the pieces. They end early at one that does not parse.
    fn pieces(&self, piece_bytes: usize) -> impl Iterator<Item = Arc<Piece<'_>>> {
        let (dialect, whole) = (self.dialect, self.text());
        let mut context = Typedefs::new(&dialect.rules, whole, &self.notes);
        let (mut scope, mut needs_context) = (None, self.mapped.is_some());
        self.cuts(piece_bytes).map_while(move |range| {
            let (start, text) = (range.start as u32, &whole[range]);
            let quick = (!needs_context).then(|| dialect.without_context().parser().parse_if_correct(text)).flatten();
            let tree = quick.or_else(|| {
                needs_context = true;
                context.start_piece(text, start, scope);
                let tree = dialect.language().parser().parse_if_correct_in(text, &mut context)?;
                scope = context.last_scope();
                Some(tree)
            })?;
            Some(Arc::new(Piece { tree, start }))
        })
    }
}
