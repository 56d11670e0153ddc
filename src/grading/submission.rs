//! From whatever is handed in to a compiler that can be tested, or to the reason why there is none.

use std::path::{self, Component, Path, PathBuf};
use std::sync::Arc;

use rightmost_diagnostics::{Color, Format, Root, Source, listed, quote, render};
use rightmost_parsergen::Definition;

use super::assignment::{Assignment, is_link};
use super::scanner::Scanner;
use crate::files::cannot_read;
use crate::golden::{self, CommandLine, Compiler, Program, Venue};
use crate::language::Need;
use crate::outcome::Failure;

/// The largest grammars in use have about half as many bytes.
const MAX_SIZE: u64 = 1 << 20;

/// The endings of grammar files. Those of a later group count only in a folder with none of an earlier one.
const ENDINGS: [&[&str]; 3] = [&["grammar"], &["y", "yy", "ypp", "yacc", "mly", "bnf", "ebnf"], &["txt"]];

/// The most grammars in a folder that are read to see which extends which, and the most that a message names.
const MAX_CANDIDATES: usize = 8;

/// A submission that can be tested.
pub(super) struct Answer {
    pub(super) compiler: Compiler,
    /// `None` for a command.
    pub(super) definition: Option<Arc<Definition>>,
    /// The lines of the warnings about the grammar.
    pub(super) warnings: Vec<String>,
}

pub(super) fn open(path: &Path, assignment: &Assignment) -> Result<Answer, Failure> {
    let submission = Submission::at(path, assignment)?;
    match &assignment.flags.run {
        Some(line) => submission.as_command(line),
        None => submission.as_grammar(),
    }
}

struct Submission<'a> {
    path: &'a Path,
    canonical: PathBuf,
    /// Itself, or the folder that it is in.
    root: Root,
    assignment: &'a Assignment,
}

impl<'a> Submission<'a> {
    fn at(path: &'a Path, assignment: &'a Assignment) -> Result<Self, Failure> {
        let cannot_read = |error| cannot_read(path, error);
        let canonical = path.canonicalize().map_err(cannot_read)?;
        let parent = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let root = Root::new(if path.is_dir() { path } else { parent }).map_err(cannot_read)?;
        if is_link(path) {
            let is_another = assignment.files.contains(&canonical)
                || canonical.ancestors().any(|above| assignment.submissions.contains(above));
            if is_another || !Root::new(parent).map_err(cannot_read)?.holds(path) {
                return refuse(format!("`{}` is a link to what is not its own", path.display()));
            }
        }
        Ok(Self { path, canonical, root, assignment })
    }

    fn as_command(&self, line: &CommandLine) -> Result<Answer, Failure> {
        if !self.path.is_dir() {
            return refuse(format!("`{}` is no folder, so the command cannot run in it", self.path.display()));
        }
        let is_within =
            |word: &Path| word.components().all(|it| matches!(it, Component::CurDir | Component::Normal(_)));
        for word in line.words().iter().map(Path::new).filter(|word| is_within(word)) {
            self.require_own(&self.path.join(word))?;
        }
        let folder = path::absolute(self.path).map_err(|error| cannot_read(self.path, error))?;
        let venue = Venue::Submission { folder, others: Arc::clone(&self.assignment.others) };
        let compiler = Compiler::Command(self.assignment.flags.external(line, venue), None);
        Ok(Answer { compiler, definition: None, warnings: Vec::new() })
    }

    fn as_grammar(&self) -> Result<Answer, Failure> {
        let Assignment { flags, need, headers, scanner, c_settings, .. } = self.assignment;
        let file = match flags.language.named_grammar() {
            _ if !self.path.is_dir() => self.path.to_owned(),
            Some(name) => self.path.join(name),
            None => self.find_grammar()?,
        };
        let mut definition = self.load(&file)?;
        if let Some(scanner) = scanner.as_ref().filter(|_| !definition.has_lexer()) {
            definition = definition.with_scanner(match scanner {
                Scanner::Beside(_) => self.read(&scanner.path_for(&file))?,
                Scanner::Shared(_, source) => source.clone(),
            })?;
        }
        let (pipeline, mut warnings) =
            flags.language.build(&definition, |path| golden::file_name(Path::new(path)), *need)?;
        let pipeline = flags.language.choose(pipeline, &file, c_settings, headers.clone(), *need)?;
        if *need != Need::Lexer && pipeline.dialect().is_none() {
            warnings.extend(definition.unmade_tokens());
        }
        let rendered = warnings.iter().map(|warning| render(warning, definition.sources(), Format::Human, Color::Off));
        let warnings = rendered.collect::<String>().trim_end().lines().map(str::to_owned).collect();
        let compiler = Compiler::Grammar(flags.front_end(pipeline, self.assignment.grammar_timeout()));
        Ok(Answer { compiler, definition: Some(Arc::new(definition)), warnings })
    }

    /// The folder's one grammar, not counting those that another extends.
    fn find_grammar(&self) -> Result<PathBuf, Failure> {
        let files = golden::files_under(self.path, "").map_err(|error| cannot_read(self.path, error))?;
        let of_group = |endings: &[&str]| {
            let fits = |ending: &str| endings.iter().any(|wanted| wanted.eq_ignore_ascii_case(ending));
            files.iter().filter(|file| file.extension().is_some_and(fits)).collect::<Vec<&Program>>()
        };
        let Some(mut candidates) = ENDINGS.into_iter().map(of_group).find(|group| !group.is_empty()) else {
            return refuse(format!(
                "`{}` holds no grammar, such as a file that ends in `.grammar`",
                self.path.display()
            ));
        };
        if (2..=MAX_CANDIDATES).contains(&candidates.len()) {
            let loaded: Vec<_> = candidates.iter().map(|file| self.load(&file.path)).collect();
            let bases: Vec<_> =
                loaded.iter().flat_map(bases).flat_map(|base| Path::new(base.name()).canonicalize()).collect();
            let is_top = |file: &&Program| !file.path.canonicalize().is_ok_and(|path| bases.contains(&path));
            if candidates.iter().any(is_top) {
                candidates.retain(is_top);
            }
        }
        if let [only] = candidates[..] {
            return Ok(only.path.clone());
        }
        let mut names: Vec<_> = candidates.iter().take(MAX_CANDIDATES).map(|file| quote(&file.name)).collect();
        names.extend((candidates.len() > MAX_CANDIDATES).then(|| "more".to_owned()));
        refuse(format!("`{}` holds several grammars, {}; hand in one", self.path.display(), listed(&names, "and")))
    }

    fn read(&self, file: &Path) -> Result<Source, Failure> {
        self.require_own(file)?;
        let (name, metadata) = (file.display(), file.metadata().map_err(|error| cannot_read(file, error))?);
        if !metadata.is_file() {
            return refuse(format!("`{name}` is not a regular file"));
        }
        if metadata.len() > MAX_SIZE {
            return refuse(format!("`{name}` is larger than the limit of {} MiB", MAX_SIZE >> 20));
        }
        let source = Source::read(file)?;
        if source.text().trim().is_empty() {
            return refuse(format!("`{name}` is empty"));
        }
        Ok(source)
    }

    fn load(&self, file: &Path) -> Result<Definition, Failure> {
        let (name, notation) = (file.display(), &self.assignment.flags.language.reading().notation);
        let loaded = notation.load(self.read(file)?, file.parent().unwrap_or(file), Some(&self.root));
        // Even a failure would quote a base.
        match bases(&loaded).iter().find_map(|base| self.owner(base)) {
            Some(owner) => refuse(format!("`{name}` extends {owner}")),
            None => loaded,
        }
    }

    fn require_own(&self, file: &Path) -> Result<(), Failure> {
        if self.root.holds(file) { Ok(()) } else { refuse(format!("`{}` leads out of its own folder", file.display())) }
    }

    /// What a base is, if it is not the submission's to use. A folder of submissions is the root of each file in it.
    fn owner(&self, base: &Source) -> Option<&'static str> {
        let Assignment { submissions, files, model, .. } = self.assignment;
        if model.as_ref().is_some_and(|model| model.is(base)) {
            return Some("the model answer");
        }
        let path = Path::new(base.name()).canonicalize().ok()?;
        let nearest = path.ancestors().find(|above| submissions.contains(*above));
        if files.contains(&path) {
            Some("a file of the tests")
        } else {
            nearest.filter(|other| !self.canonical.starts_with(other)).map(|_| "another submission")
        }
    }
}

fn bases(loaded: &Result<Definition, Failure>) -> &[Source] {
    let sources = match loaded {
        Ok(definition) => definition.sources(),
        Err(Failure::Invalid { sources, .. }) => sources,
        Err(_) => &[],
    };
    sources.get(1..).unwrap_or_default()
}

fn refuse<T>(reason: String) -> Result<T, Failure> {
    Err(Failure::Message(reason))
}
