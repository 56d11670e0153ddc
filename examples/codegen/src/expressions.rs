//! The code of an expression leaves one `i64` on WebAssembly's stack, even if its type is `void`.
//!
//! A narrower integer is kept extended, by its sign or by zeros. So one set of instructions serves every type, and
//! converting is cutting to size. With `char c`, the analysis says that in `c + 1` the `c` is loaded and made an `int`:
//!
//! ```text
//! local.get $frame i64.const 0 i64.add    ;; the address of c
//! i32.wrap_i64 i64.load8_s                ;; ConversionKind::Load
//! i64.extend32_s                          ;; ConversionKind::Arithmetic
//! i64.const 1
//! i64.add
//! i64.extend32_s                          ;; the sum is an int
//! ```

use rightmost_frontend::analysis::{CType, Category, ConstantValue, ConversionKind, TypeKind};
use rightmost_frontend::c17::{self, Expr};
use rightmost_runtime::{Leaf, Span};

use crate::memory::{scalar, size_of};
use crate::module::{Compiler, Result, unsupported};

const IS_NOT_ZERO: &str = "i64.const 0 i64.ne i64.extend_i32_u";
const DUPLICATE: &str = "local.tee $value local.get $value";

impl<'a> Compiler<'a> {
    /// Leaves the value of an expression, after its implicit conversions.
    pub(crate) fn value(&mut self, expr: Expr<'a>) -> Result {
        let facts = self.facts(expr)?;
        let constant = match facts.value() {
            Some(ConstantValue::Integer(number)) => Some(number as i64),
            Some(ConstantValue::Null) => Some(0),
            _ => None,
        };
        match (constant, facts.category()) {
            (Some(number), _) => {
                scalar(facts.ty(), expr.span())?;
                self.body.emit(format!("i64.const {number}"));
            }
            (None, Category::Value) => self.compute(expr, facts.ty())?,
            (None, _) => self.address(expr)?,
        }
        for conversion in facts.conversions() {
            match conversion.kind {
                ConversionKind::Load if constant.is_some() => {}
                ConversionKind::Load => self.load(conversion.to, expr.span())?,
                _ => self.convert(conversion.to, expr.span())?,
            }
        }
        Ok(())
    }

    /// Runs an expression, and leaves nothing.
    pub(crate) fn effect(&mut self, expr: Expr<'a>) -> Result {
        self.value(expr).map(|()| self.body.emit("drop"))
    }

    /// Leaves the address of an lvalue.
    fn address(&mut self, expr: Expr<'a>) -> Result {
        match expr {
            Expr::Name(it) => self.variable_address(self.declared(it.name())?, it.span()),
            Expr::String(it) => self.string_address(it).map(drop),
            Expr::Unary(it) if it.op().text() == "*" => self.value(it.operand()),
            Expr::Index(it) => self.binary(it.array(), "+", it.index()),
            _ => Err(unsupported(expr.span(), "this expression")),
        }
    }

    /// Leaves the value of an expression that is no lvalue, and has the type `ty`.
    fn compute(&mut self, expr: Expr<'a>, ty: CType<'a>) -> Result {
        if !matches!(ty.kind(), TypeKind::Void) {
            scalar(ty, expr.span())?;
        }
        match expr {
            Expr::Binary(it) if matches!(it.op().text(), "&&" | "||") => self.short_circuit(it)?,
            Expr::Binary(it) => self.binary(it.left(), it.op().text(), it.right())?,
            Expr::Unary(it) => self.unary(it, ty)?,
            Expr::Postfix(it) => {
                self.increment(it.operand(), it.op(), ty)?;
                self.body.emit("drop local.get $old");
            }
            Expr::Assign(it) => {
                self.address(it.target())?;
                self.value(it.value())?;
                self.store(ty, it.span())?;
            }
            Expr::CompoundAssign(it) => {
                let operand_type = self.facts(it.target())?.converted_type();
                self.address(it.target())?;
                self.body.emit(DUPLICATE);
                self.load(ty, it.span())?;
                self.convert(operand_type, it.span())?;
                self.operate(operand_type, it.op().text().trim_end_matches('='), it.value())?;
                self.convert(operand_type, it.span())?;
                self.store(ty, it.span())?;
            }
            Expr::Conditional(it) => {
                self.value(it.cond())?;
                self.body.emit("i64.const 0 i64.ne if (result i64)");
                self.value(it.then())?;
                self.body.emit("else");
                self.value(it.otherwise())?;
                self.body.emit("end");
            }
            Expr::Comma(it) => {
                self.effect(it.left())?;
                self.value(it.right())?;
            }
            Expr::Cast(it) => self.value(it.operand())?,
            Expr::Call(it) => self.call(it)?,
            _ => return Err(unsupported(expr.span(), "this expression")),
        }
        self.convert(ty, expr.span())
    }

    /// `op operand`
    fn unary(&mut self, it: c17::Unary<'a>, ty: CType<'a>) -> Result {
        let code = match it.op().text() {
            "&" => return self.address(it.operand()),
            "++" | "--" => return self.increment(it.operand(), it.op(), ty),
            // A `*` that gives no lvalue has a pointer to `void`.
            "+" | "*" => return self.value(it.operand()),
            "-" => "i64.const -1 i64.mul",
            "~" => "i64.const -1 i64.xor",
            "!" => "i64.eqz i64.extend_i32_u",
            _ => return Err(unsupported(it.op().span(), "this operator")),
        };
        self.value(it.operand()).map(|()| self.body.emit(code))
    }

    /// `++` or `--`. It leaves the new value, and keeps the one before in `$old`.
    fn increment(&mut self, target: Expr<'a>, op: Leaf<'a>, ty: CType<'a>) -> Result {
        let step = stride(ty, op.span())?.unwrap_or(1);
        let instruction = if op.text() == "++" { "add" } else { "sub" };
        self.address(target)?;
        self.body.emit(DUPLICATE);
        self.load(ty, target.span())?;
        self.body.emit(format!("local.tee $old i64.const {step} i64.{instruction}"));
        self.store(ty, target.span())
    }

    /// `left ("&&" | "||") right`
    fn short_circuit(&mut self, it: c17::Binary<'a>) -> Result {
        let (is_decided, answer) = if it.op().text() == "&&" { ("eq", 0) } else { ("ne", 1) };
        self.value(it.left())?;
        self.body.emit(format!("i64.const 0 i64.{is_decided} if (result i64) i64.const {answer} else"));
        self.value(it.right())?;
        self.body.emit(format!("{IS_NOT_ZERO} end"));
        Ok(())
    }

    /// `left op right`
    fn binary(&mut self, left: Expr<'a>, op: &str, right: Expr<'a>) -> Result {
        let (left_type, right_type) = (self.facts(left)?.converted_type(), self.facts(right)?.converted_type());
        if op == "+" && matches!(right_type.kind(), TypeKind::Pointer(_)) {
            self.value(right)?;
            return self.operate(right_type, op, left);
        }
        self.value(left)?;
        self.operate(left_type, op, right)
    }

    /// The rest of a binary operation, whose left operand is on the stack and has the type `ty`.
    fn operate(&mut self, ty: CType<'a>, op: &str, right: Expr<'a>) -> Result {
        self.value(right)?;
        let (_, sign) = scalar(ty, right.span())?;
        if matches!(op, "+" | "-")
            && let Some(size) = stride(ty, right.span())?
        {
            if matches!(self.facts(right)?.converted_type().kind(), TypeKind::Pointer(_)) {
                self.body.emit(format!("i64.sub i64.const {size} i64.div_s"));
                return Ok(());
            }
            self.body.emit(format!("i64.const {size} i64.mul"));
        }
        self.body.emit(match op {
            "+" => "i64.add".into(),
            "-" => "i64.sub".into(),
            "*" => "i64.mul".into(),
            "/" => format!("i64.div_{sign}"),
            "%" => format!("i64.rem_{sign}"),
            "&" => "i64.and".into(),
            "|" => "i64.or".into(),
            "^" => "i64.xor".into(),
            "<<" => "i64.shl".into(),
            ">>" => format!("i64.shr_{sign}"),
            "==" => "i64.eq i64.extend_i32_u".into(),
            "!=" => "i64.ne i64.extend_i32_u".into(),
            "<" => format!("i64.lt_{sign} i64.extend_i32_u"),
            "<=" => format!("i64.le_{sign} i64.extend_i32_u"),
            ">" => format!("i64.gt_{sign} i64.extend_i32_u"),
            ">=" => format!("i64.ge_{sign} i64.extend_i32_u"),
            _ => return Err(unsupported(right.span(), &format!("`{op}`"))),
        });
        Ok(())
    }

    /// Makes the value on the stack one of a type.
    pub(crate) fn convert(&mut self, to: CType<'a>, span: Span) -> Result {
        match to.kind() {
            TypeKind::Void => {}
            TypeKind::Bool => self.body.emit(IS_NOT_ZERO),
            _ => match scalar(to, span)? {
                (64, _) => {}
                (bits, 's') => self.body.emit(format!("i64.extend{bits}_s")),
                (bits, _) => self.body.emit(format!("i64.const {} i64.and", (1_u64 << bits) - 1)),
            },
        }
        Ok(())
    }
}

/// For a pointer, the size of what it points to.
fn stride(ty: CType<'_>, span: Span) -> Result<Option<u64>> {
    if let TypeKind::Pointer(target) = ty.kind() { size_of(target, span).map(Some) } else { Ok(None) }
}
