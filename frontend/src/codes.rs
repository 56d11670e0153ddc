//! The codes of diagnostics about C programs.

rightmost_diagnostics::codes! {
    // Tokens and the subset: 50–99. The error rules of `c.grammar` give theirs by number.

    /// What looks like a number is none.
    BAD_NUMBER = error(50);
    /// A string has no closing quote.
    UNCLOSED_STRING = error(51);
    /// A character has no closing quote.
    UNCLOSED_CHARACTER = error(52);
    /// Two single quotes hold nothing.
    EMPTY_CHARACTER = error(53);
    /// A backslash starts no escape sequence.
    BAD_ESCAPE = error(54);
    /// A comment is never closed.
    UNCLOSED_COMMENT = error(55);
    /// A number or an escape is too large for its type.
    LITERAL_OUT_OF_RANGE = error(56);
    /// Adjacent strings have different prefixes.
    MIXED_STRINGS = error(57);
    /// Single quotes hold several characters.
    SEVERAL_CHARACTERS = warning(58);
    /// A keyword is outside the subset.
    UNSUPPORTED_KEYWORD = error(60);
    /// A directive is outside the subset.
    UNSUPPORTED_DIRECTIVE = error(61);
    /// A directive is malformed.
    BAD_DIRECTIVE = error(62);
    /// A program nests deeper than the checker follows.
    TOO_DEEP = error(63);
    /// A form is GNU C, and not C17.
    GNU_FORM = error(64);
    /// A `#define` is malformed, or disagrees with an earlier one.
    BAD_MACRO = error(65);
    /// The use of a macro, or an attribute, is malformed.
    BAD_MACRO_USE = error(66);
    /// An `#if` is malformed, or lacks its `#endif`.
    BAD_CONDITIONAL = error(67);
    /// A header is there, and cannot be included.
    BAD_INCLUDE = error(68);
    /// Macros or includes go past a limit.
    PREPROCESSOR_LIMIT = error(69);
    /// An `#error` is reached.
    ERROR_DIRECTIVE = error(70);
    /// A `#warning` is reached.
    WARNING_DIRECTIVE = warning(71);
    /// A macro's body has a `;` or a `=` that was not meant.
    MACRO_SLIP = error(72);

    // Names: 201–299.

    /// A name is not declared.
    UNDECLARED_NAME = error(201);
    /// A function is called where it is not declared.
    UNDECLARED_FUNCTION = error(202);
    /// A name, tag, member or label is defined twice.
    REDEFINITION = error(203);
    /// A name has both internal and external linkage.
    CONFLICTING_LINKAGE = error(204);
    /// A tag is used with the wrong one of `struct`, `union` and `enum`.
    WRONG_TAG = error(205);
    /// A structure or union has no such member.
    NO_SUCH_MEMBER = error(206);
    /// A `goto` names no label of its function.
    UNDEFINED_LABEL = error(207);
    /// A storage class or `inline` stands where it cannot.
    MISPLACED_MODIFIER = error(208);
    /// A declaration lacks the name that it should declare.
    NOTHING_DECLARED = error(209);
    /// A word that is used as a type names none.
    UNKNOWN_TYPE_NAME = error(210);
    /// A function is defined inside another.
    NESTED_FUNCTION = error(211);
    /// A function that must be defined in this file is not.
    NEVER_DEFINED = error(212);
    /// A function of this file is called before it is declared.
    CALLED_EARLY = warning(213);
    /// A function is called that no included header is known to declare.
    UNKNOWN_FUNCTION = warning(214);
    /// A header's name is nearly that of a standard one.
    MISSPELT_HEADER = warning(215);
    /// A header is not found, and its name is nearly that of a standard one.
    NO_SUCH_HEADER = error(216);

    // Control: 301–399.

    /// A `break` is in no loop or `switch`.
    STRAY_BREAK = error(301);
    /// A `continue` is in no loop.
    STRAY_CONTINUE = error(302);
    /// A `case` or `default` is in no `switch`.
    STRAY_CASE = error(303);
    /// A `switch` has the same `case`, or `default`, twice.
    DUPLICATE_CASE = error(304);
    /// An expression must be constant, and is not.
    NOT_CONSTANT = error(305);
    /// A `void` function returns a value.
    UNWANTED_RETURN_VALUE = error(306);
    /// A `return` lacks its value.
    MISSING_RETURN_VALUE = error(307);
    /// A jump passes the declaration of a variable-length array.
    JUMP_PAST_ARRAY = error(308);
    /// A `_Static_assert` fails.
    FAILED_ASSERTION = error(309);

    // Types: 401–499.

    /// What is assigned to, or has its address taken, is not a place in memory.
    NOT_LVALUE = error(401);
    /// What is assigned to is `const`, or an array.
    NOT_MODIFIABLE = error(402);
    /// An operator does not take operands of these types.
    BAD_OPERAND = error(403);
    /// A value does not convert to the type that is needed.
    BAD_CONVERSION = error(404);
    /// What is called is not a function.
    NOT_CALLABLE = error(405);
    /// A call has too many or too few arguments.
    WRONG_ARITY = error(406);
    /// A cast is between types that have none.
    BAD_CAST = error(407);
    /// The size or the members of a type are needed, and not known.
    INCOMPLETE_TYPE = error(408);
    /// Two declarations of one name disagree on its type.
    CONFLICTING_TYPES = error(409);
    /// Keywords do not make a type together.
    BAD_SPECIFIERS = error(410);
    /// A declarator builds a type that C does not have.
    IMPOSSIBLE_TYPE = error(411);
    /// An array's length is not allowed.
    BAD_LENGTH = error(412);
    /// An initializer does not suit what it initializes.
    BAD_INITIALIZER = error(413);
    /// An initializer holds more than there is room for.
    TOO_MANY_INITIALIZERS = error(414);
    /// A bit-field has the wrong type or width.
    BAD_BIT_FIELD = error(415);
    /// A condition, or the value of a `switch`, has the wrong type.
    BAD_CONDITION = error(416);
    /// An enumerator does not fit in an `int`.
    ENUMERATOR_OUT_OF_RANGE = error(417);
    /// `main` is declared in a way that C does not allow.
    BAD_MAIN = error(418);
    /// A string is compared by its address.
    STRING_COMPARISON = warning(419);
    /// C17 forbids it, and GNU C lets it pass with a warning.
    DOUBTFUL_C = warning(420);
    /// A `_Generic` has no case for its type, or has two.
    BAD_GENERIC = error(421);
    /// An `_Alignas` asks for what cannot be.
    BAD_ALIGNMENT = error(422);
}
