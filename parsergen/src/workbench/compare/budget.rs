//! Counting steps, so that a comparison ends, and ends alike on every machine.

/// The steps that are left. A step is one move of a parser, or one symbol written.
pub(super) struct Budget(usize);

/// No steps are left.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spent;

impl Budget {
    pub(super) fn new(steps: usize) -> Self {
        Self(steps)
    }

    pub(super) fn left(&self) -> usize {
        self.0
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Spent> {
        let left = self.0.checked_sub(steps);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(Spent)
    }
}
