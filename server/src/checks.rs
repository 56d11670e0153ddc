//! Keeping the diagnostics of every file up to date.
//!
//! Each program, grammar and `rightmost.toml` in use has a task. A change to a file that a task has read outdates it, and
//! so does a new parser for its language. It is then run again, and what the earlier run finds is dropped.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use rightmost_diagnostics::quote;
use rightmost_frontend::codes::NEVER_DEFINED;
use rightmost_pipeline::{Depth, GrammarFiles, Pipeline, Project};
use serde_json::{Value, json};

use crate::documents::{Document, Documents, identity};
use crate::grammars::{self, Built};
use crate::reports::{self, Report};
use crate::roles::{Choice, Role};
use crate::snapshot::{Reach, Snapshot};
use crate::uri;
use crate::work::{self, Session, World};

/// A thread cannot be stopped, so a task may have several runs: a second at once, and more only if those are slow.
const MAX_RUNS: usize = 4;
const SLOW: Duration = Duration::from_millis(500);

/// An editor has room for more errors than a terminal.
const MAX_ERRORS: usize = 100;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Subject {
    /// By its URI.
    Program(String),
    Grammar(GrammarFiles),
    Project(PathBuf),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    Outdated,
    Running,
    Done,
}

#[derive(Default)]
struct Task {
    state: State,
    /// The number of the latest run, and what it sees.
    run: u64,
    files: Arc<Snapshot>,
    /// Of the last run that was not dropped: the documents that it read, and what it found.
    read: Vec<PathBuf>,
    reports: Vec<Report>,
    /// The last good parser of a grammar, and the number of the run that made it.
    built: Built,
    built_by: u64,
}

/// The end of a run.
pub(crate) struct Checked {
    subject: Subject,
    run: u64,
    reports: Vec<Report>,
    built: Built,
}

/// What the requests about a document are answered from.
#[derive(Clone)]
pub(crate) enum Served {
    Program(Pipeline),
    Grammar(GrammarFiles, Built),
    Nothing,
}

pub(crate) struct Checks {
    pub(crate) session: Arc<Session>,
    flag: Option<GrammarFiles>,
    /// By URI.
    choices: BTreeMap<String, Choice>,
    tasks: BTreeMap<Subject, Task>,
    /// The runs that have not ended, by their numbers.
    running: BTreeMap<u64, (Subject, Instant)>,
    runs: u64,
    /// Whether an open program has got another parser, and so other colours, since the editor was last told.
    pub(crate) has_new_parser: bool,
    /// By URI: what the editor shows, and for which text.
    shown: BTreeMap<String, (Vec<Value>, Option<Arc<Document>>)>,
}

impl Checks {
    pub(crate) fn new(session: Arc<Session>, flag: Option<GrammarFiles>) -> Self {
        let (choices, tasks, running, shown) = Default::default();
        Self { session, flag, choices, tasks, running, runs: 0, has_new_parser: false, shown }
    }

    /// Finds which tasks there are to be, and which are outdated.
    pub(crate) fn update(&mut self, documents: &Documents, reach: Reach) {
        self.choices.retain(|uri, _| documents.get(uri).is_some());
        for document in documents.iter() {
            if self.choices.get(&document.uri).is_none_or(|choice| choice.files.is_outdated(documents, reach)) {
                let earlier = self.choices.remove(&document.uri).and_then(|choice| choice.project);
                let choice = Choice::new(document, self.flag.as_ref(), earlier, self.world(documents));
                self.choices.insert(document.uri.clone(), choice);
                self.outdate(&Subject::Program(document.uri.clone()));
            }
        }
        let wanted: BTreeSet<_> = self.choices.iter().flat_map(|(uri, choice)| subjects(uri, choice)).collect();
        self.tasks.retain(|subject, _| wanted.contains(subject));
        for subject in wanted {
            let task = self.tasks.entry(subject).or_default();
            if task.files.is_outdated(documents, reach) {
                task.state = State::Outdated;
            }
        }
    }

    /// Starts the tasks that are outdated, and can be run.
    pub(crate) fn start<E: From<Checked> + Send + 'static>(&mut self, documents: &Documents, events: &Sender<E>) {
        let outdated = self.tasks.iter().filter(|(_, task)| task.state == State::Outdated);
        for subject in outdated.map(|(subject, _)| subject.clone()).collect::<Vec<_>>() {
            let (world, uri) = (self.world(documents), subject.uri(documents));
            let files = Arc::clone(&world.files);
            let Some(job) = self.has_room(&subject).then(|| self.job(&subject, world)).flatten() else { continue };
            self.runs += 1;
            let (run, events, task) = (self.runs, events.clone(), self.tasks.entry(subject.clone()).or_default());
            (task.state, task.run, task.files) = (State::Running, run, files);
            self.running.insert(run, (subject.clone(), Instant::now()));
            work::spawn(job, move |outcome| {
                let fault =
                    || vec![Report::remark(&uri, "this file is not checked: it meets a fault in rightmost itself")];
                let (reports, built) = outcome.unwrap_or_else(|| (fault(), Built::default()));
                let _ = events.send(Checked { subject: subject.clone(), run, reports, built }.into());
            });
        }
    }

    pub(crate) fn finish(&mut self, Checked { subject, run, reports, built }: Checked) {
        self.running.remove(&run);
        let Some(task) = self.tasks.get_mut(&subject) else { return };
        if task.run == run && task.state == State::Running {
            (task.state, task.read, task.reports) = (State::Done, task.files.documents_read(), reports);
        }
        // An outdated run may yet have the last parser that is good.
        let Subject::Grammar(files) = &subject else { return };
        if task.built_by < run {
            task.built.definition = built.definition.or(task.built.definition.take());
            if built.pipeline.is_some() {
                (task.built.pipeline, task.built_by) = (built.pipeline, run);
            }
        }
        let is_new = task.built_by == run;
        if is_new || task.built.pipeline.is_none() {
            let users = self.choices.iter().filter(|(_, choice)| choice.role == Role::Program(files.clone()));
            for uri in users.map(|(uri, _)| uri.clone()).collect::<Vec<_>>() {
                self.outdate(&Subject::Program(uri));
                self.has_new_parser |= is_new;
            }
        }
    }

    pub(crate) fn served(&self, uri: &str) -> Served {
        let Some(choice) = self.choices.get(uri) else { return Served::Nothing };
        let task = |files: &GrammarFiles| self.tasks.get(&Subject::Grammar(files.clone()));
        match &choice.role {
            Role::Grammar(files) => {
                Served::Grammar(files.clone(), task(files).map(|task| task.built.clone()).unwrap_or_default())
            }
            Role::Program(files) => match files.built_in().or_else(|| task(files)?.built.pipeline.clone()) {
                Some(pipeline) if pipeline.dialect().is_none() => Served::Program(pipeline.with_max_errors(MAX_ERRORS)),
                Some(pipeline) => {
                    let options = choice.project.as_ref().map(|project| project.c().options()).unwrap_or_default();
                    Served::Program(pipeline.with_options(options).with_max_errors(MAX_ERRORS))
                }
                None => Served::Nothing,
            },
            _ => Served::Nothing,
        }
    }

    /// Whether a document is a program whose grammar is being built.
    pub(crate) fn awaits_parser(&self, uri: &str) -> bool {
        let Some(Choice { role: Role::Program(files), .. }) = self.choices.get(uri) else { return false };
        self.tasks.get(&Subject::Grammar(files.clone())).is_some_and(|task| task.state != State::Done)
    }

    pub(crate) fn is_idle(&self) -> bool {
        self.tasks.values().all(|task| task.state == State::Done)
    }

    /// What is found in a file, each thing once. `None` while a task that bears on it is not done.
    pub(crate) fn reports(&self, uri: &str, documents: &Documents) -> Option<Vec<&Report>> {
        let document = documents.get(uri);
        let mut tasks = Vec::new();
        for (subject, task) in &self.tasks {
            let has_read = document.is_some_and(|open| subject.is_of(open) || task.read.contains(&open.identity));
            if has_read || task.reports.iter().any(|report| report.uri == uri) {
                tasks.push((subject, (task.state == State::Done).then_some(task)?));
            }
        }
        // A header may need what comes before it, so the word of a program that includes it counts for more.
        let is_includer = |subject: &Subject| match subject {
            Subject::Program(other) => documents.get(other).is_some_and(|other| !other.is_header()),
            _ => false,
        };
        if document.is_some_and(|open| open.is_header()) && tasks.iter().any(|(subject, _)| is_includer(subject)) {
            tasks.retain(|(subject, _)| is_includer(subject));
        }
        let mut reports = Vec::<&Report>::new();
        for (_, task) in tasks {
            let earlier = reports.clone();
            let is_new = |report: &&Report| earlier.iter().all(|other| other.diagnostic != report.diagnostic);
            reports.extend(task.reports.iter().filter(|report| report.uri == uri).filter(is_new));
        }
        Some(reports)
    }

    /// The parameters of a `publishDiagnostics` for each file that has new diagnostics, or a new text.
    pub(crate) fn news(&mut self, documents: &Documents) -> Vec<Value> {
        let served = self.choices.iter().filter(|(_, choice)| choice.role != Role::Foreign).map(|(uri, _)| uri);
        let reported = self.tasks.values().flat_map(|task| &task.reports).map(|report| &report.uri);
        let uris: BTreeSet<_> = served.chain(reported).chain(self.shown.keys()).collect();
        let mut news = Vec::new();
        for uri in uris.into_iter().cloned().collect::<Vec<_>>() {
            let (Some(reports), document) = (self.reports(&uri, documents), documents.get(&uri)) else { continue };
            let diagnostics = || reports.iter().map(|report| &report.diagnostic);
            let is_shown = self.shown.get(&uri).is_some_and(|(shown, text)| {
                diagnostics().eq(shown) && text.as_ref().map(Arc::as_ptr) == document.map(Arc::as_ptr)
            });
            if is_shown {
                continue;
            }
            let diagnostics: Vec<_> = diagnostics().cloned().collect();
            let mut params = json!({"uri": uri, "diagnostics": diagnostics});
            document
                .into_iter()
                .filter(|open| open.version.is_i64())
                .for_each(|open| params["version"] = open.version.clone());
            news.push(params);
            if diagnostics.is_empty() && document.is_none() {
                self.shown.remove(&uri);
            } else {
                self.shown.insert(uri, (diagnostics, document.cloned()));
            }
        }
        news
    }

    pub(crate) fn world(&self, documents: &Documents) -> World {
        World { session: Arc::clone(&self.session), files: Snapshot::of(documents) }
    }

    fn has_room(&self, subject: &Subject) -> bool {
        let starts: Vec<_> = self.running.values().filter(|(other, _)| other == subject).map(|run| run.1).collect();
        starts.len() < 2 || (starts.len() < MAX_RUNS && starts.iter().all(|start| start.elapsed() >= SLOW))
    }

    fn outdate(&mut self, subject: &Subject) {
        self.tasks.get_mut(subject).into_iter().for_each(|task| task.state = State::Outdated);
    }

    /// `None` if it must wait for a parser.
    fn job(&self, subject: &Subject, world: World) -> Option<Job> {
        // An edit that comes before the thread has read anything must outdate it too.
        let own: Vec<_> = world.files.documents.iter().filter(|open| subject.is_of(open)).collect();
        own.iter().for_each(|open| _ = world.files.note(open.identity.clone()));
        Some(match subject.clone() {
            Subject::Program(uri) => {
                let document = Arc::clone(own.first()?);
                let cause = match (self.served(&uri), &self.choices.get(&uri)?.role) {
                    (Served::Program(pipeline), _) => {
                        return Some(Box::new(move || (check_program(&document, pipeline, &world), Built::default())));
                    }
                    _ if self.awaits_parser(&uri) => return None,
                    (_, Role::Program(files)) => format!("its grammar, {}, does not build", file_name(&files.grammar)),
                    _ => format!("{} has a mistake", quote(Project::FILE_NAME)),
                };
                let remark = Report::remark(&uri, &format!("this file is not checked: {cause}"));
                Box::new(move || (vec![remark], Built::default()))
            }
            Subject::Grammar(files) => {
                let has_parser = self.tasks.get(subject)?.built.pipeline.is_some();
                Box::new(move || check_grammar(&files, has_parser, &world))
            }
            Subject::Project(file) => Box::new(move || {
                let mistakes = Project::read(&file, &*world.files).err();
                (mistakes.iter().flat_map(|findings| reports::of(findings, &world)).collect(), Built::default())
            }),
        })
    }
}

type Job = Box<dyn FnOnce() -> (Vec<Report>, Built) + Send>;

impl Subject {
    /// Whether a document is the very file that is checked, or its scanner.
    fn is_of(&self, document: &Document) -> bool {
        match self {
            Subject::Program(uri) => *uri == document.uri,
            Subject::Grammar(files) => files.lexer.iter().chain([&files.grammar]).any(|it| *it == document.identity),
            Subject::Project(file) => {
                document.path.ends_with(Project::FILE_NAME) && identity(file) == document.identity
            }
        }
    }

    fn uri(&self, documents: &Documents) -> String {
        match self {
            Subject::Program(uri) => uri.clone(),
            Subject::Grammar(GrammarFiles { grammar: file, .. }) | Subject::Project(file) => {
                documents.at(file).map_or_else(|| uri::of_path(file), |open| open.uri.clone())
            }
        }
    }
}

/// What must be checked for the sake of one document.
fn subjects(uri: &str, choice: &Choice) -> impl Iterator<Item = Subject> {
    let program = matches!(choice.role, Role::Program(_) | Role::Unknown).then(|| Subject::Program(uri.to_owned()));
    let grammar = match &choice.role {
        Role::Program(files) | Role::Grammar(files) | Role::Scanner(files) => Some(files),
        _ => None,
    };
    let grammar = grammar.filter(|files| files.built_in().is_none()).cloned().map(Subject::Grammar);
    [program, grammar, choice.project_file.clone().map(Subject::Project)].into_iter().flatten()
}

fn check_program(document: &Document, pipeline: Pipeline, world: &World) -> Vec<Report> {
    let mut findings =
        pipeline.with_files(world.files.clone()).check(document.source(), &document.path, Depth::Meaning);
    // Whoever includes a header may define what it declares.
    findings.diagnostics.retain(|it| it.code != NEVER_DEFINED || !document.is_header());
    reports::of(&findings, world)
}

/// If the editor's text has never given a parser, the saved files may.
fn check_grammar(files: &GrammarFiles, has_parser: bool, world: &World) -> (Vec<Report>, Built) {
    let (mut built, found) = grammars::build(files, &world.files);
    let is_edited = |path: &PathBuf| {
        let saved = path.is_file().then(|| std::fs::read(path).ok()).flatten();
        saved.zip(world.files.documents.at(path)).is_some_and(|(saved, open)| saved != open.text.as_str().as_bytes())
    };
    if !has_parser && built.pipeline.is_none() && world.files.documents_read().iter().any(is_edited) {
        let (saved, _) = grammars::build(files, &Snapshot::default());
        built = Built { definition: built.definition.or(saved.definition), ..saved };
    }
    (found.iter().flat_map(|findings| reports::of(findings, world)).collect(), built)
}

fn file_name(path: &Path) -> String {
    quote(&path.file_name().unwrap_or_default().to_string_lossy())
}
