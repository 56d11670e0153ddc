//! Characters that slides, word processors and input methods put in place of ASCII.

use crate::terminal::is_hidden;

/// A character that looks like some ASCII text, or like nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lookalike {
    /// What it is: "a curly double quote".
    pub name: &'static str,
    /// What was meant. It is empty for an invisible character.
    pub replacement: String,
}

/// Full-width forms lie this far above their ASCII twins.
const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

impl Lookalike {
    /// What `character` passes for, if anything.
    pub fn of(character: char) -> Option<Self> {
        if ('\u{FF01}'..='\u{FF5E}').contains(&character) {
            let twin = char::from_u32(u32::from(character) - FULL_WIDTH_OFFSET)?;
            return Some(Self { name: "a full-width character", replacement: twin.into() });
        }
        let (name, replacement) = name_and_replacement(character)?;
        Some(Self { name, replacement: replacement.into() })
    }

    /// The fix in words: "replace it with `"`".
    pub fn advice(&self) -> String {
        match self.replacement.as_str() {
            "" => "delete it".into(),
            " " => "replace it with a plain space".into(),
            "\n" => "replace it with a plain line break".into(),
            text => format!("replace it with `{text}`"),
        }
    }
}

/// A character in words that show what it is, even if it cannot be seen: `` `@` ``, `a no-break space (U+00A0)`.
pub fn describe_character(character: char) -> String {
    let number = format!("U+{:04X}", u32::from(character));
    let is_visible = !is_hidden(character) && !character.is_whitespace();
    match (Lookalike::of(character), character) {
        (Some(lookalike), _) if is_visible => format!("{} `{character}` ({number})", lookalike.name),
        (Some(lookalike), _) => format!("{} ({number})", lookalike.name),
        (None, ' ') => "a space".into(),
        (None, '\t') => "a tab".into(),
        (None, '\n' | '\r') => "a line break".into(),
        (None, '\0') => format!("a NUL character ({number})"),
        (None, '`') => "a backquote".into(),
        (None, _) if !is_visible => format!("a control character ({number})"),
        (None, _) if character.is_ascii() => format!("`{character}`"),
        (None, _) => format!("`{character}` ({number})"),
    }
}

fn name_and_replacement(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '“' | '”' | '„' | '‟' => ("a curly double quote", "\""),
        '‘' | '’' | '‚' | '‛' => ("a curly single quote", "'"),
        '«' | '»' => ("an angle quote", "\""),
        '″' => ("a double prime", "\""),
        '′' => ("a prime", "'"),
        '´' => ("an acute accent", "'"),
        '\u{2010}'..='\u{2012}' => ("a typeset hyphen", "-"),
        '\u{2013}' => ("an en dash", "-"),
        '\u{2014}' | '\u{2015}' => ("an em dash", "-"),
        '\u{2212}' => ("a typeset minus sign", "-"),
        '×' => ("a multiplication sign", "*"),
        '\u{2217}' | '\u{204E}' => ("a typeset asterisk", "*"),
        '÷' => ("a division sign", "/"),
        '\u{2044}' | '\u{2215}' => ("a typeset slash", "/"),
        '\u{2223}' | '\u{2502}' | '¦' => ("a typeset bar", "|"),
        '\u{2C6}' => ("a circumflex accent", "^"),
        '\u{2DC}' | '\u{223C}' => ("a typeset tilde", "~"),
        '\u{2236}' => ("a ratio sign", ":"),
        '≤' | '⩽' => ("a less-or-equal sign", "<="),
        '≥' | '⩾' => ("a greater-or-equal sign", ">="),
        '≠' => ("a not-equal sign", "!="),
        '→' => ("an arrow", "->"),
        '…' => ("an ellipsis", "..."),
        '\u{37E}' => ("a Greek question mark", ";"),
        '、' => ("an ideographic comma", ","),
        '。' => ("an ideographic full stop", "."),
        '【' => ("a lenticular bracket", "["),
        '】' => ("a lenticular bracket", "]"),
        'ﬀ' => ("a ligature", "ff"),
        'ﬁ' => ("a ligature", "fi"),
        'ﬂ' => ("a ligature", "fl"),
        'ﬃ' => ("a ligature", "ffi"),
        'ﬄ' => ("a ligature", "ffl"),
        '\u{A0}' | '\u{202F}' => ("a no-break space", " "),
        '\u{2000}'..='\u{200A}' | '\u{205F}' => ("a typeset space", " "),
        '\u{3000}' => ("a full-width space", " "),
        '\u{85}' | '\u{2028}' | '\u{2029}' => ("a Unicode line separator", "\n"),
        '\u{200B}' => ("a zero-width space", ""),
        '\u{200C}' | '\u{200D}' | '\u{2060}' => ("a zero-width joining mark", ""),
        '\u{AD}' => ("a soft hyphen", ""),
        '\u{FEFF}' => ("a byte-order mark", ""),
        '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => ("a text direction mark", ""),
        _ => return None,
    })
}
