//! Storage that suits both a generated module and tables built in memory.

use std::borrow::Cow;

/// An array that is either static or built in memory.
pub type Array<T> = Cow<'static, [T]>;

/// A string that is either static or built in memory.
pub type Text = Cow<'static, str>;
