//! Which function was meant by a name that is called and not declared.

use rightmost_diagnostics::{Fix, Span, did_you_mean, quote};
use rightmost_runtime::{Node, Step, Walk};
use rustc_hash::{FxHashMap, FxHashSet};

use super::guess::Unknown;
use crate::c;
use crate::check::checker::Checker;
use crate::check::names::Name;
use crate::spelling::has_same_letters;

impl<'t> Checker<'t> {
    /// The error comes with the nearest spelling. It is reported once in the file, so the name goes in every call.
    #[cold]
    pub(crate) fn mend_function(&mut self, name: Name) {
        let Some(error) = self.report.latest_at(name.span) else { return };
        let renames = |fix: &Fix| fix.edits.iter().map(|edit| edit.span).eq([name.span]);
        let Some(index) = error.fixes.iter().position(renames) else { return };
        let nearest = error.fixes.remove(index).edits.remove(0).text;
        let mut meant = Some(&*nearest);
        self.mend(name.span, |this, outline| {
            meant =
                Unknown::at(name, this.text_of(name.span), outline).map_or(meant, |it| this.callable(&it, &nearest));
            None
        });
        let Some(meant) = meant else { return };
        let (root, word) = (self.setting.root().node(), self.text_of(name.span));
        let calls = self.fixes.calls.get_or_insert_with(|| calls_in(root)).remove(word).unwrap_or_default();
        let edits = self.renaming(name.span, calls.into_iter().filter(|call| call.start > name.span.start), meant);
        self.report.offer_rename(name.span, format!("did you mean {}?", quote(meant)), edits);
    }

    /// `pintf` is as near to `rintf` as to `printf`, so the arguments decide.
    fn callable<'a>(&mut self, unknown: &Unknown<'_, 't>, nearest: &'a str) -> Option<&'a str>
    where
        't: 'a,
    {
        let visible = self.names.ordinary().visible().take(self.undeclared.speller().allowance());
        let mut near: Vec<_> = visible.map(|it| (self.names.text(it.name), *it)).collect();
        self.undeclared.speller().spend(near.len());
        near.retain(|&(text, _)| did_you_mean(unknown.word, [text, nearest]) == Some(text));
        // A keyword, or a function that is defined further down, cannot be tried.
        let Some(&(_, binding)) = near.iter().find(|&&(text, _)| text == nearest) else { return Some(nearest) };
        if self.report.is_damaged(binding.span) {
            return None;
        }
        near.retain(|&(text, it)| {
            let operand = it.meaning.operand;
            let is_rival = self.types.is_function(operand.ty) && text != "main" && has_same_letters(unknown.word, text);
            (text == nearest || is_rival) && self.suits(unknown, operand)
        });
        let is_slip = |text: &&str| has_same_letters(unknown.word, text);
        let best = near.into_iter().map(|(text, _)| text).min_by_key(|text| (!is_slip(text), *text != nearest));
        // A slip of the fingers is one even where an argument is wrong too.
        best.or(Some(nearest).filter(is_slip))
    }
}

/// Where each name is called, up to the place where something declares it.
fn calls_in(root: Node<'_>) -> FxHashMap<&str, Vec<Span>> {
    let (mut calls, mut declared) = (FxHashMap::<_, Vec<_>>::default(), FxHashSet::default());
    for step in Walk::new(root.into()) {
        let Step::Enter(node) = step else { continue };
        declared.extend(c::Declarator::cast(node).map(|it| it.name().text()));
        if let Some(name) = c::Call::cast(node).and_then(|call| c::Name::cast(call.callee().node()))
            && !declared.contains(name.name().text())
        {
            calls.entry(name.name().text()).or_default().push(name.span());
        }
    }
    calls
}
