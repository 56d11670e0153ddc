//! Where variables and strings live, and how they get their first values.
//!
//! Every variable is in memory, so any may have its address taken. The stack grows down from [`STACK_SIZE`], and static
//! variables and strings lie above it. A variable gets its place when it is first used.

use std::collections::HashMap;
use std::mem;

use rightmost_frontend::analysis::{CType, DeclarationId, DeclarationKind, Storage, TypeKind};
use rightmost_frontend::c17::{self, AnyType, InitDeclarator, Initializer};
use rightmost_runtime::{Leaf, Span};

use crate::module::{Compiler, Result, error, unsupported, unwrap_declarator};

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
    pub(crate) fn variable_address(&mut self, name: Leaf<'a>) -> Result {
        let variable = self.declared(name)?;
        let (base, used, limit) = match variable.kind() {
            DeclarationKind::Parameter | DeclarationKind::Variable(Storage::Automatic) => {
                ("local.get $frame".into(), &mut self.body.frame_size, STACK_SIZE)
            }
            DeclarationKind::Variable(_) if variable.is_defined() => {
                (format!("i64.const {STACK_SIZE}"), &mut self.memory.static_size, MAX_STATIC_SIZE)
            }
            DeclarationKind::Function => return Err(unsupported(name.span(), "a pointer to a function")),
            _ => return Err(error(name.span(), format!("`{}` is not defined in this file", name.text()))),
        };
        let known = self.memory.offsets.get(&variable.id()).copied();
        let offset = known.map_or_else(|| allocate(used, limit, variable.ty(), name.span()), Ok)?;
        self.memory.offsets.insert(variable.id(), offset);
        self.body.emit(format!("{base} i64.const {offset} i64.add ;; {}", name.text()));
        Ok(())
    }

    /// Leaves the address of a string, and returns its size.
    pub(crate) fn string_address(&mut self, string: c17::String<'a>) -> Result<u64> {
        let ty = self.facts(string.node().into())?.ty();
        let address = STACK_SIZE + allocate(&mut self.memory.static_size, MAX_STATIC_SIZE, ty, string.span())?;
        let parts: String = string.parts().map(quote).collect::<Result<_>>()?;
        self.memory.strings += &format!("  (data (i32.const {address}){parts})\n");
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
        let (name, _) = unwrap_declarator(it.declarator().node())?;
        let variable = self.declared(name)?;
        if variable.kind() == DeclarationKind::Macro {
            // A standard header's `EOF` is in the tree as a definition. Its uses have its value.
            return Ok(());
        }
        if variable.kind() != DeclarationKind::Variable(Storage::Automatic) {
            mem::swap(&mut self.body, &mut self.start);
            self.initialize(name, 0, variable.ty(), it.value())?;
            mem::swap(&mut self.body, &mut self.start);
            return Ok(());
        }
        if let TypeKind::Array(..) = variable.ty().kind() {
            let size = size_of(variable.ty(), name.span())?;
            self.variable_address(name)?;
            self.body.emit(format!("i32.wrap_i64 i32.const 0 i32.const {size} memory.fill"));
        }
        self.initialize(name, 0, variable.ty(), it.value())
    }

    /// Initializes the part of a variable that lies at `offset` and has the type `ty`.
    fn initialize(&mut self, name: Leaf<'a>, offset: u64, ty: CType<'a>, value: Initializer<'a>) -> Result {
        let size = size_of(ty, name.span())?;
        if let Initializer::Braces(braces) = value {
            let mut filled = 0;
            for item in braces.items() {
                let item = Initializer::from(item.node());
                if matches!(item, Initializer::Other(_)) {
                    return Err(unsupported(item.span(), "a designator"));
                }
                let part = next_part(ty, filled, item);
                self.initialize(name, offset + filled, part, item)?;
                filled += size_of(part, item.span())?;
            }
            return Ok(());
        }
        self.variable_address(name)?;
        self.body.emit(format!("i64.const {offset} i64.add"));
        if let (Initializer::String(string), TypeKind::Array(..)) = (value, ty.kind()) {
            self.body.emit("i32.wrap_i64");
            let length = self.string_address(string)?.min(size);
            self.body.emit(format!("i32.wrap_i64 i32.const {length} memory.copy"));
        } else {
            self.value(value.node().into())?;
            self.store(ty, name.span())?;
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

/// A string literal as WebAssembly spells it, with a space before it.
fn quote(literal: Leaf<'_>) -> Result<String> {
    let refusal = |what| unsupported(literal.span(), what);
    let text = literal.text().strip_prefix('"').and_then(|text| text.strip_suffix('"'));
    let mut bytes = text.ok_or_else(|| refusal("a string with a prefix"))?.bytes().peekable();
    let mut quoted = String::new();
    while let Some(mut byte) = bytes.next() {
        if byte == b'\\' {
            byte = match bytes.next() {
                Some(b'n') => b'\n',
                Some(b'r') => b'\r',
                Some(b't') => b'\t',
                Some(b'0') if !matches!(bytes.peek(), Some(b'0'..=b'7')) => 0,
                Some(same @ (b'\\' | b'"' | b'\'' | b'?')) => same,
                _ => return Err(refusal("an escape in this string")),
            };
        }
        let is_plain = byte.is_ascii_alphanumeric() || byte == b' ';
        quoted += &if is_plain { char::from(byte).to_string() } else { format!("\\{byte:02x}") };
    }
    Ok(format!(" \"{quoted}\""))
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
