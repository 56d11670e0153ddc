//! A request, with all that it is answered from.

use std::sync::Arc;

use serde_json::Value;

use super::program::Program;
use crate::checks::Served;
use crate::documents::Document;
use crate::text::Position;
use crate::wire::Fault;
use crate::work::World;

pub(crate) struct Question {
    pub(crate) world: World,
    pub(crate) document: Arc<Document>,
    pub(crate) served: Served,
    /// The other open documents.
    pub(crate) others: Vec<(Arc<Document>, Served)>,
    pub(crate) params: Value,
}

impl Question {
    /// `None` if it is about a grammar.
    pub(super) fn program(&self) -> Option<Program<'_>> {
        let Served::Program(pipeline) = &self.served else { return None };
        Some(Program::new(&self.world, &self.document, pipeline))
    }

    /// That of the cursor.
    pub(super) fn offset(&self) -> Result<u32, Fault> {
        Ok(self.document.text.offset(Position::read(&self.params["position"])?))
    }
}
