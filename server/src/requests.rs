//! The requests that have no reply yet. Each gets exactly one, whether it is answered, cancelled or outdated.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::mpsc::Sender;

use serde_json::Value;

use crate::answers::{Handler, Question};
use crate::checks::{Checks, Served};
use crate::documents::Documents;
use crate::text::Range;
use crate::wire::{Answer, Fault, FaultCode, string};
use crate::work;

/// How many about one document are worked on at once. The others wait, and so can be dropped.
const MAX_RUNNING: usize = 4;

/// How a request is answered.
#[derive(Clone, Copy)]
pub(crate) enum Method {
    /// From the diagnostics, once they are up to date.
    Fixes,
    OnThread(Handler),
}

struct Request {
    number: u64,
    id: Value,
    method: Method,
    params: Value,
}

pub(crate) struct Answered {
    number: u64,
    answer: Answer,
}

#[derive(Default)]
pub(crate) struct Requests {
    open: Vec<Request>,
    /// By their numbers, the URIs that they are about. One that is cancelled has its thread until that ends.
    running: BTreeMap<u64, String>,
    count: u64,
    /// Each with its id, to be sent.
    pub(crate) replies: Vec<(Value, Answer)>,
}

impl Requests {
    pub(crate) fn add(&mut self, id: Value, method: Method, params: Value) {
        self.count += 1;
        self.open.push(Request { number: self.count, id, method, params });
    }

    pub(crate) fn is_idle(&self) -> bool {
        self.open.is_empty()
    }

    /// Cancels one, or all.
    pub(crate) fn cancel(&mut self, id: Option<&Value>) {
        for request in self.open.extract_if(.., |request| id.is_none_or(|id| *id == request.id)) {
            self.replies.push((request.id, Err(FaultCode::Cancelled.because("the request is cancelled"))));
        }
    }

    /// Drops those that wait, and whose positions are in a text that is gone.
    pub(crate) fn outdate(&mut self, uri: &Value) {
        let is_outdated =
            |it: &mut Request| !self.running.contains_key(&it.number) && it.params["textDocument"]["uri"] == *uri;
        for request in self.open.extract_if(.., is_outdated) {
            self.replies.push((request.id, Err(FaultCode::ContentModified.because("the document has changed"))));
        }
    }

    pub(crate) fn finish(&mut self, Answered { number, answer }: Answered) {
        self.running.remove(&number);
        if let Some(index) = self.open.iter().position(|request| request.number == number) {
            self.replies.push((self.open.remove(index).id, answer));
        }
    }

    /// Answers or starts each that need wait no longer.
    pub(crate) fn start<E>(&mut self, documents: &Documents, checks: &Checks, events: &Sender<E>)
    where
        E: From<Answered> + Send + 'static,
    {
        for request in std::mem::take(&mut self.open) {
            match self.attempt(&request, documents, checks, events).transpose() {
                Some(answer) => self.replies.push((request.id, answer)),
                None => self.open.push(request),
            }
        }
    }

    /// The answer, if it can be given at once.
    fn attempt<E: From<Answered> + Send + 'static>(
        &mut self,
        &Request { number, method, ref params, .. }: &Request,
        documents: &Documents,
        checks: &Checks,
        events: &Sender<E>,
    ) -> Result<Option<Value>, Fault> {
        if self.running.contains_key(&number) {
            return Ok(None);
        }
        let uri = string(params, "/textDocument/uri")?;
        // The answer is to follow an edit of the grammar that came before the request.
        if checks.awaits_parser(uri) {
            return Ok(None);
        }
        let Method::OnThread(handler) = method else {
            let (range, kinds) = (Range::read(&params["range"])?, params["context"]["only"].as_array());
            let is_wanted = kinds.is_none_or(|kinds| kinds.iter().any(|kind| kind == "quickfix" || kind == ""));
            let reports = if is_wanted { checks.reports(uri, documents) } else { Some(Vec::new()) };
            let client = &checks.session.client;
            return Ok(reports.map(|all| all.iter().flat_map(|report| report.actions(range, client)).collect()));
        };
        let (document, served) = match (documents.get(uri), checks.served(uri)) {
            (None, _) | (_, Served::Nothing) => return Ok(Some(Value::Null)),
            _ if self.running.values().filter(|&other| other == uri).count() >= MAX_RUNNING => return Ok(None),
            (Some(document), served) => (Arc::clone(document), served),
        };
        let others = documents.iter().filter(|other| other.uri != uri);
        let others = others.map(|other| (Arc::clone(other), checks.served(&other.uri))).collect();
        let question = Question { world: checks.world(documents), document, served, others, params: params.clone() };
        let events = events.clone();
        self.running.insert(number, uri.to_owned());
        work::spawn(
            move || handler(&question),
            move |answer| {
                let fault = || Err(FaultCode::Internal.because("the request meets a fault in rightmost itself"));
                let _ = events.send(Answered { number, answer: answer.unwrap_or_else(fault) }.into());
            },
        );
        Ok(None)
    }
}
