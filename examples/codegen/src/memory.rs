//! Where variables and strings live, and how they get their first values.
//!
//! Every variable is in memory, so any may have its address taken. The stack grows down from [`STACK_SIZE`], and static
//! variables and strings lie above it. A variable gets its place when it is first used.

use std::collections::HashMap;
use std::mem;

use rightmost_frontend::analysis::{CType, Declaration, DeclarationId, DeclarationKind, Storage, TypeKind};
use rightmost_frontend::c17::{self, AnyType, InitDeclarator, Initializer};
use rightmost_runtime::Span;

use crate::module::{Compiler, Result, error, unsupported};

pub(crate) const STACK_SIZE: u64 = 1 << 20;
const MAX_STATIC_SIZE: u64 = 1 << 30;
const PAGE_SIZE: u64 = 1 << 16;

#[derive(Default)]
pub(crate) struct Memory {
    /// Where each variable lies, in its frame or in the static area.
    offsets: HashMap<DeclarationId, u64>,
    static_size: u64,
    strings: String,
}

impl Memory {
    pub(crate) fn finish(self) -> String {
        let pages = (STACK_SIZE + self.static_size).div_ceil(PAGE_SIZE);
        format!("  (memory (export \"memory\") {pages})\n{}", self.strings)
    }
}

impl<'a> Compiler<'a> {
    /// Leaves the address of a variable.
    pub(crate) fn variable_address(&mut self, variable: Declaration<'a>, span: Span) -> Result {
        let (base, used, limit) = match variable.kind() {
            DeclarationKind::Parameter | DeclarationKind::Variable(Storage::Automatic) => {
                ("local.get $frame".into(), &mut self.body.frame_size, STACK_SIZE)
            }
            DeclarationKind::Variable(_) if variable.is_defined() => {
                (format!("i64.const {STACK_SIZE}"), &mut self.memory.static_size, MAX_STATIC_SIZE)
            }
            DeclarationKind::Function => return Err(unsupported(span, "a pointer to a function")),
            _ => return Err(error(span, format!("`{}` is not defined in this file", variable.name()))),
        };
        let known = self.memory.offsets.get(&variable.id()).copied();
        let offset = known.map_or_else(|| allocate(used, limit, variable.ty(), span), Ok)?;
        self.memory.offsets.insert(variable.id(), offset);
        self.body.emit(format!("{base} i64.const {offset} i64.add ;; {}", variable.name()));
        Ok(())
    }

    /// Leaves the address of a string, and returns its size.
    pub(crate) fn string_address(&mut self, string: c17::String<'a>) -> Result<u64> {
        let ty = self.facts(string.node().into())?.ty();
        let address = STACK_SIZE + allocate(&mut self.memory.static_size, MAX_STATIC_SIZE, ty, string.span())?;
        let bytes = self.analysis.string(string.node()).filter(|elements| ty.size() == Some(elements.len() as u64));
        let bytes = bytes.ok_or_else(|| unsupported(string.span(), "a wide string"))?;
        let escaped: String = bytes.iter().map(|byte| format!("\\{byte:02x}")).collect();
        self.memory.strings += &format!("  (data (i32.const {address}) \"{escaped}\")\n");
        self.body.emit(format!("i64.const {address}"));
        size_of(ty, string.span())
    }

    /// Takes an address, and leaves what is there.
    pub(crate) fn load(&mut self, ty: CType<'a>, span: Span) -> Result {
        let (bits, sign) = scalar(ty, span)?;
        let width = if bits == 64 { String::new() } else { format!("{bits}_{sign}") };
        self.body.emit(format!("i32.wrap_i64 i64.load{width}"));
        Ok(())
    }

    /// Takes an address and a value, and leaves the value as it is stored.
    pub(crate) fn store(&mut self, ty: CType<'a>, span: Span) -> Result {
        let (bits, _) = scalar(ty, span)?;
        let width = if bits == 64 { String::new() } else { bits.to_string() };
        self.convert(ty, span)?;
        self.body.emit(format!("local.set $value i32.wrap_i64 local.get $value i64.store{width} local.get $value"));
        Ok(())
    }

    /// `type declarators ";"`. Only an initializer needs code.
    pub(crate) fn declaration(&mut self, declaration: c17::Declaration<'a>) -> Result {
        for declarator in declaration.declarators() {
            match (declaration.r#type(), declarator) {
                (AnyType::Aligned(it), _) => return Err(unsupported(it.alignment().span(), "`_Alignas`")),
                (_, InitDeclarator::AsmLabeled(it)) => return Err(unsupported(it.span(), "`asm`")),
                (_, InitDeclarator::Initialized(it)) => self.definition(it)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// `declarator "=" initializer`
    fn definition(&mut self, it: c17::Initialized<'a>) -> Result {
        let variable = self.declared_by(it.node())?;
        if variable.kind() == DeclarationKind::Macro {
            // A standard header's `EOF` is in the tree as a definition. Its uses have its value.
            return Ok(());
        }
        if variable.kind() != DeclarationKind::Variable(Storage::Automatic) {
            mem::swap(&mut self.body, &mut self.start);
            self.initialize(variable, 0, variable.ty(), it.value())?;
            mem::swap(&mut self.body, &mut self.start);
            return Ok(());
        }
        if let TypeKind::Array(..) = variable.ty().kind() {
            let size = size_of(variable.ty(), variable.span())?;
            self.variable_address(variable, variable.span())?;
            self.body.emit(format!("i32.wrap_i64 i32.const 0 i32.const {size} memory.fill"));
        }
        self.initialize(variable, 0, variable.ty(), it.value())
    }

    /// Initializes the part of a variable that lies at `offset` and has the type `ty`.
    fn initialize(&mut self, variable: Declaration<'a>, offset: u64, ty: CType<'a>, value: Initializer<'a>) -> Result {
        let size = size_of(ty, variable.span())?;
        if let Initializer::Braces(braces) = value {
            let mut filled = 0;
            for item in braces.items() {
                let item = Initializer::from(item.node());
                if matches!(item, Initializer::Other(_)) {
                    return Err(unsupported(item.span(), "a designator"));
                }
                let part = next_part(ty, filled, item);
                self.initialize(variable, offset + filled, part, item)?;
                filled += size_of(part, item.span())?;
            }
            return Ok(());
        }
        self.variable_address(variable, variable.span())?;
        self.body.emit(format!("i64.const {offset} i64.add"));
        if let (Initializer::String(string), TypeKind::Array(..)) = (value, ty.kind()) {
            self.body.emit("i32.wrap_i64");
            let length = self.string_address(string)?.min(size);
            self.body.emit(format!("i32.wrap_i64 i32.const {length} memory.copy"));
        } else {
            self.value(value.node().into())?;
            self.store(ty, variable.span())?;
            self.body.emit("drop");
        }
        Ok(())
    }
}

/// What the next item in the braces of a `whole` initializes, when so many bytes are filled. Inner braces may be left
/// out, so that is the largest part which starts there and suits the item.
fn next_part<'a>(whole: CType<'a>, filled: u64, item: Initializer<'_>) -> CType<'a> {
    let mut part = whole;
    while let TypeKind::Array(element, _) = part.kind() {
        let suits = match item {
            Initializer::Braces(_) => part != whole,
            Initializer::String(_) => matches!(element.kind(), TypeKind::Integer { .. }),
            _ => false,
        };
        if suits && part.size().is_some_and(|size| filled.is_multiple_of(size)) {
            break;
        }
        part = element;
    }
    part
}

/// Makes room at the end of an area, of which so many bytes are `used`, and returns its offset.
fn allocate(used: &mut u64, limit: u64, ty: CType<'_>, span: Span) -> Result<u64> {
    let offset = used.next_multiple_of(ty.alignment().unwrap_or(1));
    *used = offset.saturating_add(size_of(ty, span)?);
    if *used > limit { Err(unsupported(span, &format!("more than {limit} bytes of variables"))) } else { Ok(offset) }
}

/// For a type that fits an `i64`: its bits, and the `s` or `u` by which instructions tell signed from unsigned.
pub(crate) fn scalar(ty: CType<'_>, span: Span) -> Result<(u64, char)> {
    match (ty.kind(), ty.size()) {
        (TypeKind::Integer { is_signed: true }, Some(size @ ..=8)) => Ok((8 * size, 's')),
        (TypeKind::Integer { .. } | TypeKind::Bool | TypeKind::Pointer(_), Some(size @ ..=8)) => Ok((8 * size, 'u')),
        _ => Err(unsupported(span, &format!("the type `{ty}`"))),
    }
}

pub(crate) fn size_of(ty: CType<'_>, span: Span) -> Result<u64> {
    ty.size().ok_or_else(|| error(span, format!("the size of `{ty}` is not known")))
}
