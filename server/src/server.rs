//! The main loop, and the life of a session from `initialize` to `exit`.

use std::collections::VecDeque;
use std::io::{self, BufRead, Write};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use rightmost_pipeline::GrammarFiles;
use serde_json::{Value, json};

use crate::answers;
use crate::built_ins::BuiltIns;
use crate::checks::{Checked, Checks};
use crate::client::{Client, FIX_COMMAND};
use crate::documents::Documents;
use crate::requests::{Answered, Method, Requests};
use crate::snapshot::Reach;
use crate::wire::{self, FaultCode, Message};
use crate::work::Session;

/// How often the files in use that are not open are looked at. Not every editor can watch them.
const DISK_PERIOD: Duration = Duration::from_millis(500);

/// How long `shutdown` waits for the work in hand. An editor ends a server that takes much longer.
const GRACE: Duration = Duration::from_millis(1500);

/// How a session ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// The editor asked for `shutdown` before it left.
    ShutDown,
    /// It did not.
    Abandoned,
}

/// Speaks the Language Server Protocol until the editor sends `exit` or closes `input`.
///
/// `grammar`, if given, is the language of every program, whatever a `rightmost.toml` says.
///
/// # Errors
/// If `output` cannot be written, or there is no thread to read `input`.
pub fn serve(
    input: impl BufRead + Send + 'static,
    mut output: impl Write,
    grammar: Option<GrammarFiles>,
) -> io::Result<Ending> {
    run(Box::new(input), &mut output, grammar)
}

enum Event {
    /// `None` at the end of the input.
    Read(Option<Message>),
    Checked(Checked),
    Answered(Answered),
}

fn run(mut input: Box<dyn BufRead + Send>, output: &mut dyn Write, flag: Option<GrammarFiles>) -> io::Result<Ending> {
    let (sender, events) = mpsc::channel();
    let reader = sender.clone();
    thread::Builder::new().spawn(move || {
        std::iter::from_fn(|| wire::read(&mut input)).all(|message| reader.send(Event::Read(Some(message))).is_ok());
        let _ = reader.send(Event::Read(None));
    })?;
    let mut messages = events.iter().map_while(|event| if let Event::Read(message) = event { message } else { None });
    let refusal = (FaultCode::NotInitialized, "`initialize` must come first");
    let Some((id, params)) = refuse_until(Some("initialize"), refusal, &mut messages, output)? else {
        return Ok(Ending::Abandoned);
    };
    let session = Arc::new(Session { client: Client::new(&params), built_ins: BuiltIns::default() });
    wire::reply(output, &id, Ok(session.client.greeting(&answers::COLOURS)))?;
    let (documents, requests, inbox) = Default::default();
    let (checks, looked) = (Checks::new(Arc::clone(&session), flag), Instant::now());
    let mut server = Server { session, output, sender, events, inbox, documents, checks, requests, looked, asked: 0 };
    let ending = server.run();
    server.session.built_ins.clear();
    ending
}

/// Before `initialize` and after `shutdown`: the id and parameters of the request that is awaited, unless the editor leaves.
fn refuse_until(
    awaited: Option<&str>,
    (code, reason): (FaultCode, &str),
    messages: &mut dyn Iterator<Item = Message>,
    output: &mut dyn Write,
) -> io::Result<Option<(Value, Value)>> {
    for message in messages {
        match message {
            Message::Request { id, method, params } if awaited == Some(&method) => return Ok(Some((id, params))),
            Message::Request { id, .. } => wire::reply(output, &id, Err(code.because(reason)))?,
            Message::Malformed { id, fault } => wire::reply(output, &id, Err(fault))?,
            Message::Notification { method, .. } if method == "exit" => break,
            Message::Notification { .. } | Message::Response => {}
        }
    }
    Ok(None)
}

struct Server<'o> {
    session: Arc<Session>,
    output: &'o mut dyn Write,
    sender: Sender<Event>,
    events: Receiver<Event>,
    /// What has been read, and is not yet dealt with.
    inbox: VecDeque<Option<Message>>,
    documents: Documents,
    checks: Checks,
    requests: Requests,
    /// When the disk was last looked at.
    looked: Instant,
    /// How many requests the editor has been sent.
    asked: u64,
}

impl Server<'_> {
    fn run(&mut self) -> io::Result<Ending> {
        loop {
            self.receive(DISK_PERIOD);
            // All the edits that have come are made before any check starts.
            while let Some(message) = self.inbox.pop_front() {
                match message {
                    None => return self.wind_up().map(|()| Ending::Abandoned),
                    Some(Message::Notification { method, .. }) if method == "exit" => return Ok(Ending::Abandoned),
                    Some(Message::Notification { method, params }) => self.notice(&method, &params)?,
                    Some(Message::Request { id, method, .. }) if method == "shutdown" => return self.shut_down(&id),
                    Some(Message::Request { id, method, params }) if method == "workspace/executeCommand" => {
                        self.execute(id, &params)?;
                    }
                    Some(Message::Request { id, method, params }) => self.accept(id, &method, params),
                    Some(Message::Malformed { id, fault }) => self.requests.replies.push((id, Err(fault))),
                    Some(Message::Response) => {}
                }
            }
            self.advance()?;
        }
    }

    /// Waits for an event, and takes all that there are.
    fn receive(&mut self, patience: Duration) {
        for event in self.events.recv_timeout(patience).into_iter().chain(self.events.try_iter()) {
            match event {
                Event::Read(message) => self.inbox.push_back(message),
                Event::Checked(checked) => self.checks.finish(checked),
                Event::Answered(answered) => self.requests.finish(answered),
            }
        }
    }

    /// Starts what can be started, and sends what is ready.
    fn advance(&mut self) -> io::Result<()> {
        self.update(if self.looked.elapsed() >= DISK_PERIOD { Reach::Disk } else { Reach::Editor });
        self.checks.start(&self.documents, &self.sender);
        for params in self.checks.news(&self.documents) {
            wire::notify(self.output, "textDocument/publishDiagnostics", params)?;
        }
        if std::mem::take(&mut self.checks.has_new_parser) && self.session.client.refreshes_colours {
            self.ask("workspace/semanticTokens/refresh", None)?;
        }
        self.requests.start(&self.documents, &self.checks, &self.sender);
        self.send_replies()
    }

    fn update(&mut self, reach: Reach) {
        self.checks.update(&self.documents, reach);
        if reach == Reach::Disk {
            self.looked = Instant::now();
        }
    }

    fn ask(&mut self, method: &str, params: Option<Value>) -> io::Result<()> {
        self.asked += 1;
        wire::request(self.output, self.asked, method, params)
    }

    fn execute(&mut self, id: Value, params: &Value) -> io::Result<()> {
        let edit = &params["arguments"][0];
        let answer = if params["command"] == FIX_COMMAND && edit.is_object() {
            self.ask("workspace/applyEdit", Some(json!({"edit": edit})))?;
            Ok(Value::Null)
        } else {
            Err(wire::missing("command"))
        };
        self.requests.replies.push((id, answer));
        Ok(())
    }

    fn send_replies(&mut self) -> io::Result<()> {
        self.requests.replies.drain(..).try_for_each(|(id, answer)| wire::reply(self.output, &id, answer))
    }

    fn accept(&mut self, id: Value, method: &str, params: Value) {
        let method = match (method, answers::handler(method)) {
            (_, Some(handler)) => Ok(Method::OnThread(handler)),
            ("textDocument/codeAction", _) => Ok(Method::Fixes),
            ("initialize", _) => Err(FaultCode::InvalidRequest.because("the server is initialized already")),
            _ => Err(FaultCode::UnknownMethod.because(format!("there is no method `{method}`"))),
        };
        match method {
            Ok(method) => self.requests.add(id, method, params),
            Err(fault) => self.requests.replies.push((id, Err(fault))),
        }
        // It is about the texts as they are now, whatever edits follow it.
        self.update(Reach::Editor);
        self.requests.start(&self.documents, &self.checks, &self.sender);
    }

    fn notice(&mut self, method: &str, params: &Value) -> io::Result<()> {
        let outcome = match method {
            "textDocument/didOpen" => self.documents.open(params, &self.session.client),
            "textDocument/didChange" => self.documents.change(params),
            "textDocument/didClose" => self.documents.close(params),
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {
                self.update(Reach::Disk);
                return Ok(());
            }
            "$/cancelRequest" => {
                self.requests.cancel(Some(&params["id"]));
                return Ok(());
            }
            _ => return Ok(()),
        };
        self.requests.outdate(&params["textDocument"]["uri"]);
        if method == "textDocument/didClose" {
            // It may be opened again in another language.
            self.update(Reach::Disk);
        }
        outcome.or_else(|fault| wire::log(self.output, method, &fault))
    }

    /// Lets the work in hand end, so that a script can send all its messages at once.
    fn wind_up(&mut self) -> io::Result<()> {
        let start = Instant::now();
        self.advance()?;
        while let Some(left) = GRACE.checked_sub(start.elapsed())
            && !(self.checks.is_idle() && self.requests.is_idle())
        {
            self.receive(left);
            self.advance()?;
        }
        self.requests.cancel(None);
        self.send_replies()
    }

    fn shut_down(&mut self, id: &Value) -> io::Result<Ending> {
        self.wind_up()?;
        wire::reply(self.output, id, Ok(Value::Null))?;
        let later = self.events.iter().filter_map(|event| if let Event::Read(it) = event { Some(it) } else { None });
        let mut messages = self.inbox.drain(..).chain(later).map_while(|message| message);
        refuse_until(None, (FaultCode::InvalidRequest, "the server is shut down"), &mut messages, self.output)?;
        Ok(Ending::ShutDown)
    }
}

impl From<Checked> for Event {
    fn from(checked: Checked) -> Self {
        Event::Checked(checked)
    }
}

impl From<Answered> for Event {
    fn from(answered: Answered) -> Self {
        Event::Answered(answered)
    }
}
