//! The operators of C, apart from how they are spelt.

use rightmost_runtime::Leaf;

/// An operator between two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
}

impl BinaryOp {
    /// The operator that is spelt so, alone or in a compound assignment.
    fn spelt(spelling: &str) -> Option<Self> {
        Some(match spelling {
            "+" | "+=" => Self::Add,
            "-" | "-=" => Self::Subtract,
            "*" | "*=" => Self::Multiply,
            "/" | "/=" => Self::Divide,
            "%" | "%=" => Self::Remainder,
            "&" | "&=" => Self::BitAnd,
            "|" | "|=" => Self::BitOr,
            "^" | "^=" => Self::BitXor,
            "<<" | "<<=" => Self::ShiftLeft,
            ">>" | ">>=" => Self::ShiftRight,
            "==" => Self::Equal,
            "!=" => Self::NotEqual,
            "<" => Self::Less,
            "<=" => Self::LessOrEqual,
            ">" => Self::Greater,
            ">=" => Self::GreaterOrEqual,
            "&&" => Self::And,
            "||" => Self::Or,
            _ => return None,
        })
    }

    pub(crate) fn needs_integers(self) -> bool {
        matches!(self, Self::Remainder | Self::BitAnd | Self::BitOr | Self::BitXor) || self.is_shift()
    }

    pub(crate) fn is_shift(self) -> bool {
        matches!(self, Self::ShiftLeft | Self::ShiftRight)
    }

    pub(crate) fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }

    pub(crate) fn is_comparison(self) -> bool {
        matches!(self, Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual) || self.is_equality()
    }

    pub(crate) fn is_logical(self) -> bool {
        matches!(self, Self::And | Self::Or)
    }
}

/// The operator that each terminal spells, learnt as the terminals are met: an extension numbers them its own way.
#[derive(Default)]
pub(crate) struct BinaryOps {
    by_terminal: Vec<Option<BinaryOp>>,
}

impl BinaryOps {
    /// `None` for an operator that an extension added.
    #[inline]
    pub(crate) fn of(&mut self, token: Leaf<'_>) -> Option<BinaryOp> {
        self.by_terminal.get(token.terminal().index()).copied().flatten().or_else(|| self.learn(token))
    }

    #[cold]
    fn learn(&mut self, token: Leaf<'_>) -> Option<BinaryOp> {
        let terminal = token.terminal().index();
        self.by_terminal.resize(self.by_terminal.len().max(terminal + 1), None);
        self.by_terminal[terminal] = BinaryOp::spelt(token.name());
        self.by_terminal[terminal]
    }
}
