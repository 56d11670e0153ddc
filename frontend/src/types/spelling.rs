//! Types spelt as C spells them: `const char *`, `int (*)[3]`, `void (*)(int)`.
//!
//! A declarator reads inside out. So the spelling starts as the empty place where a name would stand, and each
//! pointer, array or function on the way to the base type is wrapped around it.

use super::shape::{Arity, Length, Qualifiers, Shape, Signature, Type};
use super::table::Types;

/// The most pointers, arrays and parameters that one spelling shows.
const MAX_PARTS: usize = 32;
const MAX_PARTS_FOR_TOOL: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Names {
    /// For a message: those that `typedef` gave.
    Own,
    Resolved,
    /// For a tool: the same two, and spelt as clang spells them.
    Declared,
    Canonical,
}

impl Names {
    fn is_for_tool(self) -> bool {
        matches!(self, Names::Declared | Names::Canonical)
    }
}

impl Types {
    /// The type in backquotes, for a message: as the program spells it, and then what that stands for if it differs.
    pub(crate) fn quote(&self, ty: Type) -> String {
        let [own, resolved] = [Names::Own, Names::Resolved].map(|names| self.spell(ty, names, &mut { MAX_PARTS }));
        if own == resolved || resolved.contains('…') { format!("`{own}`") } else { format!("`{own}` (`{resolved}`)") }
    }

    /// The type with each name that `typedef` gave.
    pub(crate) fn as_declared(&self, ty: Type) -> String {
        self.spell(ty, Names::Declared, &mut { MAX_PARTS_FOR_TOOL })
    }

    pub(crate) fn canonical(&self, ty: Type) -> String {
        self.spell(ty, Names::Canonical, &mut { MAX_PARTS_FOR_TOOL })
    }

    fn spell(&self, mut ty: Type, names: Names, parts_left: &mut usize) -> String {
        let mut declarator = String::new();
        let mut implied = Qualifiers::NONE;
        let base = loop {
            let Some(left) = parts_left.checked_sub(1) else { break "…" };
            *parts_left = left;
            let alias = &self.aliases[ty.alias().index()];
            let is_named = names == Names::Declared || (names == Names::Own && !alias.is_quiet);
            if let Some((name, qualifiers)) = alias.name.as_ref().filter(|_| is_named)
                && ty.qualifiers().contains(*qualifiers)
            {
                implied = *qualifiers;
                break name;
            }
            let shape = self.shape(ty);
            if matches!(shape, Shape::Array(..) | Shape::Function(_)) && declarator.starts_with('*') {
                declarator = format!("({declarator})");
            }
            ty = match shape {
                Shape::Pointer(target) => {
                    declarator = format!("*{}", qualify(ty.qualifiers(), &declarator));
                    target
                }
                Shape::Array(element, length) => {
                    declarator += &spell_length(length);
                    element
                }
                Shape::Function(id) => {
                    declarator += &self.spell_params(self.signature(id), names, parts_left);
                    self.signature(id).returns
                }
                Shape::Arithmetic(arithmetic) if names.is_for_tool() => break arithmetic.keywords(),
                Shape::Arithmetic(arithmetic) => break arithmetic.spelling(),
                Shape::Record(tag) | Shape::Enum(tag) => break &self.tags[tag].spelling,
                Shape::Void => break "void",
                Shape::Unknown => break "…",
            };
        };
        let gap = if declarator.is_empty() || declarator.starts_with('[') { "" } else { " " };
        format!("{}{gap}{declarator}", qualify(ty.qualifiers().without(implied), base))
    }

    fn spell_params(&self, signature: &Signature, names: Names, parts_left: &mut usize) -> String {
        let mut params = Vec::new();
        let has_params = !(names.is_for_tool() && signature.arity == Arity::Untyped);
        for &param in signature.params.iter().filter(|_| has_params) {
            let is_cut = *parts_left == 0;
            params.push(self.spell(param, names, parts_left));
            if is_cut {
                break;
            }
        }
        match signature.arity {
            Arity::Variadic => params.push("...".to_owned()),
            Arity::Exact if params.is_empty() => params.push("void".to_owned()),
            Arity::Exact | Arity::Untyped | Arity::Unspecified | Arity::Unknown => {}
        }
        format!("({})", params.join(", "))
    }
}

/// The qualifiers, then `rest`.
fn qualify(qualifiers: Qualifiers, rest: &str) -> String {
    let mut words: Vec<&str> = qualifiers.keywords().collect();
    words.extend((!rest.is_empty()).then_some(rest));
    words.join(" ")
}

fn spell_length(length: Length) -> String {
    match length {
        Length::Fixed(count) => format!("[{count}]"),
        Length::Missing => "[]".to_owned(),
        Length::Variable => "[*]".to_owned(),
    }
}
