//! Divides the alphabet into classes that no edge tells apart, so that a DFA needs one column a class.
//!
//! The labels `[a-z]`, `i` and `f` give the classes `[a-eghj-z]`, `f` and `i`. The ends of all the labels' ranges cut
//! the alphabet into pieces, and each label in turn splits the groups of pieces that it partly covers.

use std::ops::Range;

use rightmost_diagnostics::id_type;
use rustc_hash::FxHashMap;

use crate::char_set::{CharSet, Unit};
use crate::limits::{Budget, Limit};
use crate::nfa::LabelId;

id_type!(
    /// A column of a [`Dfa`](crate::Dfa): characters that all its states treat alike.
    pub struct ClassId(u32)
);

pub(crate) struct Alphabet {
    /// By [`ClassId`], in the order of their first members. What no label holds is in no class.
    pub(crate) classes: Vec<CharSet>,
    /// By [`LabelId`].
    classes_by_label: Vec<Vec<ClassId>>,
}

impl Alphabet {
    pub(crate) fn new(labels: &[CharSet], budget: &mut Budget) -> Result<Self, Limit> {
        let pieces = Pieces::new(labels);
        let mut classes = Vec::<Vec<(Unit, Unit)>>::new();
        let mut class_of_group = FxHashMap::default();
        let mut class_of_piece = Vec::new();
        for (piece, group) in pieces.groups(labels, budget)?.into_iter().enumerate() {
            class_of_piece.push(group.map(|group| {
                let class = *class_of_group.entry(group).or_insert(classes.len());
                classes.resize_with(class_of_group.len(), Vec::new);
                classes[class].push(pieces.units(piece));
                ClassId::new(class)
            }));
        }
        let classes_of = |label| {
            let mut classes: Vec<_> = pieces.within(label).filter_map(|piece| class_of_piece[piece]).collect();
            classes.sort_unstable();
            classes.dedup();
            classes
        };
        let classes_by_label = labels.iter().map(classes_of).collect();
        Ok(Self { classes: classes.into_iter().map(CharSet::from_units).collect(), classes_by_label })
    }

    /// The classes that make up a label.
    pub(crate) fn classes_of(&self, label: LabelId) -> &[ClassId] {
        &self.classes_by_label[label.index()]
    }
}

/// The runs of units within which no label starts or ends. Piece `n` lies between cuts `n` and `n + 1`.
struct Pieces {
    cuts: Vec<Unit>,
}

impl Pieces {
    fn new(labels: &[CharSet]) -> Self {
        let mut cuts: Vec<_> =
            labels.iter().flat_map(CharSet::units).flat_map(|&(first, last)| [first, last + 1]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        Self { cuts }
    }

    fn units(&self, piece: usize) -> (Unit, Unit) {
        (self.cuts[piece], self.cuts[piece + 1] - 1)
    }

    fn within(&self, label: &CharSet) -> impl Iterator<Item = usize> {
        label.units().iter().flat_map(|&(first, last)| Range {
            start: self.cuts.partition_point(|&cut| cut < first),
            end: self.cuts.partition_point(|&cut| cut <= last),
        })
    }

    /// For each piece in any label, a number that it shares with the pieces that are in just the same labels.
    fn groups(&self, labels: &[CharSet], budget: &mut Budget) -> Result<Vec<Option<usize>>, Limit> {
        let mut groups = vec![None; self.cuts.len().saturating_sub(1)];
        let mut group_count = 0;
        for label in labels {
            let mut renamed = FxHashMap::default();
            for piece in self.within(label) {
                budget.spend(1)?;
                let fresh = group_count + renamed.len();
                groups[piece] = Some(*renamed.entry(groups[piece]).or_insert(fresh));
            }
            group_count += renamed.len();
        }
        Ok(groups)
    }
}
