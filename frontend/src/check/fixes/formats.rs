//! What the formats of `printf` and `scanf` say of their arguments.

use super::text::name_in;
use crate::c;
use crate::types::{Arithmetic, Type, Types};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Print,
    Scan,
}

/// What one conversion prints or reads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Conversion {
    Number(Arithmetic),
    /// A string or an address.
    Pointer,
}

const NUMBERS: [(&str, Arithmetic); 11] = [
    ("d", Arithmetic::Int),
    ("i", Arithmetic::Int),
    ("c", Arithmetic::Char),
    ("hd", Arithmetic::Short),
    ("u", Arithmetic::UnsignedInt),
    ("ld", Arithmetic::Long),
    ("lu", Arithmetic::UnsignedLong),
    ("lld", Arithmetic::LongLong),
    ("f", Arithmetic::Float),
    ("lf", Arithmetic::Double),
    ("Lf", Arithmetic::LongDouble),
];

pub(super) fn direction_of(call: c::Call<'_>) -> Option<Direction> {
    let name = name_in(call.callee().node())?;
    let endings = [("printf", Direction::Print), ("scanf", Direction::Scan)];
    endings.into_iter().find(|(ending, _)| name.ends_with(ending)).map(|(_, direction)| direction)
}

/// The conversion for the argument at `position`.
pub(super) fn conversion_at(call: c::Call<'_>, position: usize) -> Option<Conversion> {
    direction_of(call)?;
    let mut earlier = call.args().take(position).enumerate();
    let (start, format) = earlier.find_map(|(index, argument)| Some((index, c::String::cast(argument.node())?)))?;
    let text = Some(format.node().text()).filter(|text| text.len() <= super::MAX_TRIAL && !text.contains("%*"))?;
    let conversion = text.split("%%").flat_map(|part| part.split('%').skip(1)).nth(position - start - 1)?;
    let letters = conversion.trim_start_matches(|letter| "0123456789.-+ #".contains(letter));
    let number = NUMBERS.into_iter().find(|(known, _)| letters.starts_with(known));
    number.map(|(_, ty)| Conversion::Number(ty)).or(letters.starts_with(['s', 'p', '[']).then_some(Conversion::Pointer))
}

/// The conversion that prints or reads a value of a type, without its `%`.
pub(super) fn letters_for(types: &Types, ty: Type, direction: Direction) -> Option<&'static str> {
    match types.arithmetic(ty) {
        Some(Arithmetic::Double) if direction == Direction::Print => Some("f"),
        Some(number) => NUMBERS.into_iter().find(|&(_, known)| known == number).map(|(letters, _)| letters),
        None => (types.pointee(ty)?.unqualified() == Type::CHAR).then_some("s"),
    }
}
