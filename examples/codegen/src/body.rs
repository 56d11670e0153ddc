//! The code of one function, with labels and jumps.
//!
//! WebAssembly has no `goto`: a branch only leaves a `block` or repeats a `loop`. So each label is the end of a block,
//! and a jump sets `$label` and goes back to a table that leaves the right one:
//!
//! ```text
//! loop $jump
//!   block $L1
//!     block $L0
//!       block $entry
//!         local.get $label
//!         br_table $entry $L0 $L1
//!       end   ;; the function starts here
//!     end     ;; label 0
//!   end       ;; label 1
//! end
//! ```

use std::collections::HashMap;

use rightmost_frontend::analysis::DeclarationId;
use rightmost_frontend::c17::Expr;

/// A place in the code. It must be placed once, before or after the jumps to it.
#[derive(Clone, Copy)]
pub(crate) struct Label(usize);

#[derive(Default)]
pub(crate) struct Body<'a> {
    code: String,
    labels: usize,
    placed: Vec<Label>,
    named: HashMap<DeclarationId, Label>,
    /// How many bytes its variables take.
    pub(crate) frame_size: u64,
    /// Where `break` and `continue` lead, the innermost last.
    pub(crate) breaks: Vec<Label>,
    pub(crate) continues: Vec<Label>,
    /// The cases of the innermost `switch` so far. `default` has no value.
    pub(crate) cases: Vec<(Option<Expr<'a>>, Label)>,
}

impl Body<'_> {
    /// Adds a line of instructions.
    pub(crate) fn emit(&mut self, line: impl AsRef<str>) {
        self.code.extend(["    ", line.as_ref(), "\n"]);
    }

    pub(crate) fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels - 1)
    }

    /// The label for one that the program declares.
    pub(crate) fn named_label(&mut self, id: DeclarationId) -> Label {
        let label = self.named.get(&id).copied().unwrap_or_else(|| self.new_label());
        self.named.insert(id, label);
        label
    }

    pub(crate) fn place(&mut self, label: Label) {
        self.placed.push(label);
        self.code += &format!("   end $L{}\n", label.0);
    }

    pub(crate) fn jump(&mut self, label: Label) {
        self.emit(format!("i32.const {} local.set $label br $jump", label.0 + 1));
    }

    /// Takes a value, and jumps if it is zero.
    pub(crate) fn jump_if_zero(&mut self, label: Label) {
        self.emit(format!("i32.const {} local.set $label i64.eqz br_if $jump", label.0 + 1));
    }

    /// The whole function. It makes its frame on the stack, or traps if that is full, and returns 0 at its end.
    pub(crate) fn finish(self, head: &str) -> String {
        let (code, size) = (self.code, self.frame_size.next_multiple_of(8));
        let blocks: String = self.placed.iter().rev().map(|label| format!(" block $L{}", label.0)).collect();
        let table: String = (0..self.labels).map(|number| format!(" $L{number}")).collect();
        format!(
            "  (func {head}
    (local $frame i64) (local $label i32) (local $value i64) (local $old i64)
    global.get $stack i64.const {size} i64.sub local.tee $frame global.set $stack
    local.get $frame i64.const 0 i64.le_s if unreachable end
    block $return (result i64) loop $jump{blocks} block $entry
    local.get $label br_table $entry{table}
   end $entry
{code}   end $jump
    i64.const 0
   end $return
    local.get $frame i64.const {size} i64.add global.set $stack)
"
        )
    }
}
