//! Renumbering one language's kinds and fields to match another's.
//!
//! Typed views read a field by its position and know a kind by its number. An extension, or an edited copy, of their
//! grammar has the same names but may number them otherwise; after alignment the base's come first, in its order.

use crate::tables::{Build, Kind, KindId, Tables};

/// Whether `tables` has at least three quarters of the kinds of `base`.
pub(crate) fn is_near_copy(tables: &Tables, base: &Tables) -> bool {
    let shared = base.kinds.iter().filter(|kind| tables.kinds.iter().any(|own| own.name == kind.name)).count();
    shared * 4 >= base.kinds.len() * 3
}

/// `None` if a node of a plain parse tree has the name of a kind with fields.
pub(crate) fn align(tables: &Tables, base: &Tables) -> Option<Tables> {
    let mut kinds = base.kinds.to_vec();
    let moves: Vec<KindMove> = tables.kinds.iter().map(|kind| merge(&mut kinds, kind)).collect();
    let mut aligned = tables.clone();
    for production in aligned.productions.to_mut() {
        match &mut production.build {
            Build::Node { kind, fields } => {
                let moved = &moves[kind.index()];
                let mut positions = vec![None; kinds[moved.kind.index()].fields.len()];
                for (&position, &field) in fields.iter().zip(&moved.fields) {
                    positions[field] = position;
                }
                (*kind, *fields) = (moved.kind, positions.into());
            }
            Build::Children(kind) if moves[kind.index()].fields == [0] => *kind = moves[kind.index()].kind,
            Build::Children(_) => return None,
            _ => {}
        }
    }
    aligned.kinds = kinds.into();
    Some(aligned)
}

/// A kind's new number, and the new position of each of its fields.
struct KindMove {
    kind: KindId,
    fields: Vec<usize>,
}

fn merge(kinds: &mut Vec<Kind>, kind: &Kind) -> KindMove {
    let index = find_or_add(kinds, kind, |other| other.name == kind.name);
    let merged = kinds[index].fields.to_mut();
    let fields = kind.fields.iter().map(|field| find_or_add(merged, field, |other| other == field)).collect();
    KindMove { kind: KindId::new(index), fields }
}

fn find_or_add<T: Clone>(items: &mut Vec<T>, item: &T, matches: impl FnMut(&T) -> bool) -> usize {
    items.iter().position(matches).unwrap_or_else(|| {
        items.push(item.clone());
        items.len() - 1
    })
}
