//! The price of each slip: how unlikely it is. A plain slip costs about ten, and the cheapest repair wins.
//!
//! Each rule here was taken out in turn, and stayed only if real mistakes or a released message then fared worse.

// ---- A token is missing ----

/// The commonest slip of all.
pub(super) const TERMINATOR_AT_LINE_END: u32 = 6;
/// A bracket on a line that holds only indentation. Editors leave one where the bracket was to go, or was rubbed out.
pub(super) const BRACKET_ON_BLANK_LINE: u32 = 7;
/// People lose count of what is open.
pub(super) const CLOSER: u32 = 9;
/// A separator, or an opener that ends its line.
pub(super) const LIGHT_MARK: u32 = 10;
/// A terminator within a line, or an opener beside its like.
pub(super) const MISCOUNTED: u32 = 11;
/// Any other mark.
pub(super) const MARK: u32 = 12;
/// Within a line, an opener changes what the words before it mean.
pub(super) const OPENER: u32 = 13;
/// Dearer than a stray mark: `f(a,)` has a comma too many, not an argument too few.
pub(super) const OPERAND: u32 = 16;
/// Dearer still, or `true` would stand in for an operand.
pub(super) const KEYWORD: u32 = 17;
/// Added for a word of a sort that the text nearby has none of.
pub(super) const UNSEEN_WORD: u32 = 3;
/// An opener beside its like at the end of a line. A block that only holds a block mends nothing but the count.
pub(super) const DOUBLE_BLOCK: u32 = 22;
/// A line end or an indent. Dearer than a pair of brackets, or `print "hi"` would be two statements.
pub(super) const LAYOUT: u32 = 21;
/// Added for a gap before the word where the parser stopped.
pub(super) const EARLIER_GAP: u32 = 4;
/// Each further token of one slip. In a gap, to this is added the number of bits that it takes to pick among those that can come.
pub(super) const FURTHER_TOKEN: u32 = 2;

// ---- A token is too many, or is the wrong one ----

/// A name that is nearly a keyword is seldom chance.
pub(super) const MISSPELT_KEYWORD: u32 = 5;
/// The same token twice.
pub(super) const DOUBLED: u32 = 7;
/// `< =`, `=<` or `<==` for `<=`.
pub(super) const SPLIT_MARK: u32 = 8;
/// A line end, where the line below is indented as if it went on.
pub(super) const JOINED_LINE: u32 = 10;
/// Cheaper than the opener that it lacks, which could go anywhere.
pub(super) const STRAY_CLOSER: u32 = 11;
/// Any other mark.
pub(super) const STRAY_MARK: u32 = 12;
/// Two marks the wrong way round: `;)`.
pub(super) const SWAPPED: u32 = 14;
/// `[]`, or marks that touch, as `*/` does.
pub(super) const STRAY_PAIR: u32 = 15;
/// A word was typed on purpose.
pub(super) const STRAY_WORD: u32 = 18;
/// One mark for another.
pub(super) const WRONG_MARK: u32 = 12;
/// Added if that is an operator: any of them would parse as well.
pub(super) const ANY_OPERATOR: u32 = 2;
/// Added to the price of an insertion, when a word is replaced or replaces.
pub(super) const WRONG_WORD: u32 = 9;
/// Text that is no token, with a space on each side, is most likely an operator of some other language.
pub(super) const FOREIGN_OPERATOR: u32 = 7;
/// A line of prose, say, that lost its comment mark.
pub(super) const STRAY_LINE: u32 = 44;
/// Added for an edit in a second place that has nothing to do with the first.
pub(super) const SECOND_PLACE: u32 = 6;
/// The other bracket of a pair that was left out. Also added for a deletion after another edit.
pub(super) const SECOND_HALF: u32 = 4;

// ---- Added for removing what was plainly meant ----

/// An operator that the parser took: more likely its operand is missing.
pub(super) const TAKEN_OPERATOR: u32 = 7;
/// A keyword that the parser took: more likely its construct is unfinished.
pub(super) const TAKEN_KEYWORD: u32 = 20;
/// A keyword that starts its line: more likely the line above is unfinished.
pub(super) const LEADING_KEYWORD: u32 = 6;
/// A closer, for a mark that is no bracket.
pub(super) const WRONG_CLOSER: u32 = 4;
/// A terminator that ends its line, and that the parser took.
pub(super) const TAKEN_TERMINATOR: u32 = 10;
/// The last word of a text that more likely just breaks off.
pub(super) const LAST_WORD: u32 = 16;
/// A closer that the indentation vouches for.
pub(super) const OUTDENTED_CLOSER: u32 = 9;

// ---- Added for what a repair leaves behind ----

/// Two terminals side by side that stand so nowhere else nearby. The text is the best guide to its own language.
pub(super) const UNSEEN_PAIR: u32 = 2;
/// The same for an inserted terminal and the word after it.
pub(super) const UNSEEN_AFTER: u32 = 1;
/// An error further on, which some other repair gets past.
pub(super) const ANOTHER_ERROR: u32 = 24;
/// Added if that comes within a few words, and so is more likely the repair's own fault.
pub(super) const ANOTHER_ERROR_SOON: u32 = 10;
/// A line within brackets that stands no further right than the line that opened them.
pub(super) const OUTDENTED_LINE: u32 = 6;
/// The same for the first line within them. It is charged once, as some people do not indent.
pub(super) const FLAT_BODY: u32 = 3;
/// A closer that starts a line, but not under the start of its opener's line.
pub(super) const MISALIGNED_CLOSER: u32 = 6;
/// A closer within a line, whose opener ends a line.
pub(super) const BURIED_CLOSER: u32 = 4;
/// A line that starts with a terminator.
pub(super) const LONE_TERMINATOR: u32 = 7;

// ---- Limits ----

/// Repairs this much dearer than the best are its rivals, among which a language may choose.
pub(super) const CLOSE_CALL: u32 = 14;
/// From this on, a repair is a way to go on and no advice, unless it fills one gap or changes one token.
pub(super) const FAR_FETCHED: u32 = 28;
/// No run of edits is looked for past this.
pub(super) const CEILING: u32 = 40;
/// Below this, a slip is so common that little more is searched.
pub(super) const OBVIOUS: u32 = 10;
