//! What an open document is: a program and in which language, a grammar, or none of the server's business.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rightmost_pipeline::{GrammarFiles, Pipeline, Project};

use crate::documents::{Document, identity};
use crate::snapshot::Snapshot;
use crate::work::{World, guarded};

const GRAMMAR_ENDINGS: [&str; 8] = ["grammar", "y", "yy", "ypp", "yacc", "mly", "bnf", "ebnf"];

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Role {
    Program(GrammarFiles),
    Grammar(GrammarFiles),
    /// The flex or ocamllex file of a grammar.
    Scanner(GrammarFiles),
    Project,
    /// It would be a C program, but a `rightmost.toml` that has never been right may say otherwise.
    Unknown,
    Foreign,
}

/// A document's role, and what that rests on.
pub(crate) struct Choice {
    pub(crate) role: Role,
    /// The last that had no mistake.
    pub(crate) project: Option<Project>,
    pub(crate) project_file: Option<PathBuf>,
    pub(crate) files: Arc<Snapshot>,
}

impl Choice {
    /// `flag` is the command's `--grammar`, which overrides the project.
    pub(crate) fn new(
        document: &Document,
        flag: Option<&GrammarFiles>,
        earlier: Option<Project>,
        world: World,
    ) -> Self {
        let World { session, files } = world;
        let project_file = document.path.parent().and_then(|folder| Project::find(&identity(folder), &*files));
        let project = match &project_file {
            Some(file) => guarded(|| Project::read(file, &*files).ok()).flatten().or(earlier),
            None => Some(Project::default()),
        };
        let role = match role(document, flag, project.as_ref()) {
            // The built-in headers are right only as the preprocessor reads them.
            Role::Program(_) if session.built_ins.holds(&document.identity) => Role::Foreign,
            role => role,
        };
        Self { role, project, project_file, files }
    }
}

fn role(document: &Document, flag: Option<&GrammarFiles>, project: Option<&Project>) -> Role {
    let Document { path, identity, language, .. } = document;
    let ending = path.extension().and_then(|ending| ending.to_str()).unwrap_or_default();
    let named: Vec<_> = flag.into_iter().chain(project.iter().flat_map(|it| it.grammars())).map(resolved).collect();
    let mapped = project.and_then(|project| project.grammar_of(path));
    // A document that is not yet saved has no ending, and the editor's name for its language stands in.
    let by_language = || project?.grammar_of(Path::new(&format!("untitled.{language}")));
    let is_grammar = GRAMMAR_ENDINGS.contains(&ending) || matches!(&**language, "grammar" | "rightmost-grammar");
    if path.ends_with(Project::FILE_NAME) {
        Role::Project
    } else if let Some(files) = named.iter().find(|files| files.grammar == *identity) {
        Role::Grammar(files.clone())
    } else if let Some(files) = named.iter().find(|files| files.lexer.as_ref() == Some(identity)) {
        Role::Scanner(files.clone())
    } else if is_grammar && mapped.is_none() {
        Role::Grammar(GrammarFiles::new(identity, None))
    } else if let Some(files) = flag.or(mapped).or_else(by_language) {
        Role::Program(resolved(files))
    } else if matches!(ending, "c" | "h") || language == "c" {
        if project.is_some() { Role::Program(GrammarFiles::new("c17", None)) } else { Role::Unknown }
    } else {
        Role::Foreign
    }
}

/// With one spelling of each path, all the programs of a grammar share its parser.
fn resolved(files: &GrammarFiles) -> GrammarFiles {
    let is_built_in = |name: &Path| name.to_str().and_then(Pipeline::built_in).is_some();
    let grammar = if is_built_in(&files.grammar) { files.grammar.clone() } else { identity(&files.grammar) };
    GrammarFiles::new(grammar, files.lexer.as_deref().map(identity))
}
