//! The flags that choose a parsing method.

use clap::Args;
use rightmost_parsergen::{ll, lr};

use crate::grammars::Method;
use crate::outcome::Failure;

#[derive(Args, Debug)]
pub(super) struct MethodArgs {
    /// The parsing method [default: lalr, or ll1 with --lookahead or --to-ll1]
    #[arg(long)]
    method: Option<Method>,
    /// Use LL(K)
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u8).range(1..=ll::MAX_LOOKAHEAD as i64))]
    lookahead: Option<u8>,
}

#[derive(Clone, Copy)]
pub(super) enum Approach {
    TopDown { k: usize },
    BottomUp(lr::Method),
}

impl MethodArgs {
    /// `None` if the flags leave the choice to the command.
    pub(super) fn chosen(&self) -> Result<Option<Approach>, Failure> {
        match (self.method.map(Method::lr), self.lookahead) {
            (Some(Some(_)), Some(_)) => Err(Failure::Message("`--lookahead` goes only with `--method ll1`".to_owned())),
            (Some(Some(method)), None) => Ok(Some(Approach::BottomUp(method))),
            (None, None) => Ok(None),
            (_, k) => Ok(Some(Approach::TopDown { k: k.map_or(1, usize::from) })),
        }
    }
}
