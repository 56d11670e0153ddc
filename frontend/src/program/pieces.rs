//! Parsing and checking a program a few functions at a time.
//!
//! The tree of a piece stays in the cache, its memory serves for the next, and a second thread can parse ahead.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, mpsc};
use std::thread::{self, Builder};

use super::Program;
use super::cuts::Cuts;
use super::findings::may_have_binary_number;
use crate::check::{Piece, are_faultless};
use crate::typedefs::Typedefs;

/// How many pieces the parser may be ahead of the checker.
const MAX_AHEAD: usize = 8;

/// More threads than this would only wait for the next cut.
const MAX_THREADS: usize = 4;

impl Program<'_> {
    /// True only if [`Self::check`] would say nothing. Each piece but the last has at least `piece_bytes`.
    pub(super) fn is_faultless_in_pieces(&self, piece_bytes: usize) -> bool {
        let check = |pieces: &mut dyn Iterator<Item = Piece<'_>>| are_faultless(pieces, self.text(), self.unit());
        self.may_be_cut()
            && thread::scope(|scope| {
                let (sender, receiver) = mpsc::sync_channel(MAX_AHEAD);
                let parse_ahead = move || self.pieces(piece_bytes).all(|piece| sender.send(piece).is_ok());
                if self.thread_count(piece_bytes) > 1 && Builder::new().spawn_scoped(scope, parse_ahead).is_ok() {
                    check(&mut receiver.into_iter())
                } else {
                    check(&mut self.pieces(piece_bytes))
                }
            })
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

    /// The trees of the pieces. They end early at one that does not parse.
    fn pieces(&self, piece_bytes: usize) -> impl Iterator<Item = Piece<'_>> {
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
            Some(Piece { tree, start })
        })
    }
}
