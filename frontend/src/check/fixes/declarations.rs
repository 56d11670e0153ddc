//! Fixes for declarations: a second one of a variable, words that make no type, and the heads of functions.

use rightmost_diagnostics::{Edit, Span, quote};
use rightmost_runtime::Node;

use super::outline::Local;
use super::text::{between, delete, insert, param_names, params_after, replace, with_blanks_before};
use super::{MAX_STEPS, Proposal};
use crate::c;
use crate::check::checker::Checker;
use crate::check::names::Name;
use crate::types::Type;

impl<'t> Checker<'t> {
    /// A variable of type `ty` is declared in a block that has one of that name.
    #[cold]
    pub(crate) fn mend_redefinition(&mut self, name: Name, ty: Type) {
        let Some(earlier) = self.names.ordinary().shadowed(name.symbol).copied() else { return };
        self.mend(name.span, |this, outline| {
            let (word, before) = (this.text_of(name.span), earlier.meaning.operand.ty);
            let (Some(again), Some(first)) = (outline.local(word, name.span), outline.local(word, earlier.span)) else {
                return Vec::new();
            };
            let has_value = |local: Local<'t>| c::Initialized::cast(local.declarator).is_some();
            let is_same = this.types.compatible(before, ty);
            let is_idle =
                first.declaration.is_some() && !has_value(first) && outline.uses(word, Some(first.name)).is_empty();
            let mut found = Vec::new();
            if is_same && has_value(again) && this.types.is_scalar(ty) && !ty.is_const() {
                found.extend(this.as_assignment(again));
            } else if is_same && !has_value(again) {
                found.extend(
                    this.removal(again).map(|edit| Proposal::new(format!("delete this {}", quote(word)), [edit])),
                );
            }
            let edit = this.removal(first).filter(|_| is_idle && (has_value(again) || !is_same));
            found.extend(edit.map(|edit| Proposal::new(format!("delete the first {}", quote(word)), [edit])));
            found
        });
    }

    /// `int n = 1;` as `n = 1;`, and `int a, n = 1;` as `int a; n = 1;`.
    fn as_assignment(&self, local: Local<'t>) -> Option<Proposal> {
        let (declaration, value) = (local.declaration?, c::Initialized::cast(local.declarator)?);
        let (before, after) = neighbours(local)?;
        let is_plain = value.declarator().span().end == local.name.end && !value.value().node().text().starts_with('{');
        // The head of a `for` has no room for another statement.
        if !is_plain || c::For::cast(local.scope).is_some() {
            return None;
        }
        let start = before.map_or(declaration.span().start, |before| before.span().end);
        let mut edits = vec![replace(between(start, local.name.start), if before.is_some() { "; " } else { "" })];
        if let Some(after) = after {
            let words = self.setting.typed_text(declaration.r#type().span());
            edits.push(replace(between(local.declarator.span().end, after.span().start), format!("; {words} ")));
        }
        Some(Proposal::new("to assign to the first, leave out the type", edits))
    }

    /// The edit that takes a declarator out of its declaration.
    fn removal(&self, local: Local<'t>) -> Option<Edit> {
        let (own, declaration) = (local.declarator.span(), local.declaration?);
        Some(delete(match neighbours(local)? {
            (Some(before), _) => between(before.span().end, own.end),
            (None, Some(after)) => between(own.start, after.span().start),
            (None, None) if self.can_try(declaration.node()) => {
                with_blanks_before(self.setting.text(), declaration.span())
            }
            (None, None) => return None,
        }))
    }

    /// `double float`, `long float`
    #[cold]
    pub(crate) fn mend_type(&mut self, node: Node<'t>) {
        self.mend(node.span(), |this, _| {
            let words: Vec<_> = c::Type::cast(node)?.keywords().take(MAX_STEPS).map(|word| word.name()).collect();
            let meant = match words[..] {
                ["long", "float"] | ["double", "float"] | ["float", "double"] => "double",
                ["short" | "signed" | "unsigned", real @ ("float" | "double")] => real,
                ["long", "long", "float" | "double"] => "long double",
                ["long", "long", "long"] | ["long", "long", "long", "int"] => "long long",
                [first, second] if first == second && first != "TYPE_NAME" => first,
                ["int", real @ ("float" | "double" | "char")] | [real @ ("float" | "double" | "char"), "int"] => real,
                _ => return None,
            };
            let is_one_line = !this.text_of(node.span()).contains('\n');
            is_one_line.then(|| Proposal::new(format!("write `{meant}`"), [replace(node.span(), meant)]))
        });
    }

    /// `void main()`
    #[cold]
    pub(crate) fn mend_main(&mut self, name: Span) {
        self.mend(name, |_, outline| {
            let function = c::Function::cast(outline.item).filter(|it| it.declarator().span().start == name.start)?;
            Some(Proposal::new("write `int`", [replace(function.r#type().span(), "int")]))
        });
    }

    /// `int f() { … n … }`, after the prototype `int f(int n);`. Gives whether that is so.
    #[cold]
    pub(crate) fn mend_definition(&mut self, name: Name, ty: Type) -> bool {
        let Some(earlier) = self.names.linked(name.symbol).copied().filter(|it| it.definition.is_none()) else {
            return false;
        };
        let mut is_mended = false;
        self.mend(name.span, |this, outline| {
            let [old, new] = [earlier.ty, ty].map(|ty| this.types.signature_of(ty).map(|id| this.types.signature(id)));
            let (own, params) =
                (params_after(this.setting.text(), name.span)?, params_after(this.setting.text(), earlier.first)?);
            let mut names = param_names(this.text_of(params));
            is_mended = old?.returns == new?.returns
                && this.text_of(own).trim().is_empty()
                && names.all(|name| !outline.uses(name, None).is_empty() && outline.locals(name).is_empty());
            let edit = insert(own.end, this.setting.typed_text(params));
            is_mended.then(|| Proposal::new("give it the parameters of its prototype", [edit]))
        });
        is_mended
    }
}

/// The declarators before and after one.
fn neighbours(local: Local<'_>) -> Option<(Option<Node<'_>>, Option<Node<'_>>)> {
    let all: Vec<_> = local.declaration?.declarators().take(MAX_STEPS + 1).map(|it| it.node()).collect();
    let index = all.iter().take(MAX_STEPS).position(|&it| it == local.declarator)?;
    Some((index.checked_sub(1).map(|before| all[before]), all.get(index + 1).copied()))
}
