//! `c17` or an extension of it, ready to read programs.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, OnceLock};

use rightmost_diagnostics::{Diagnostic, Source};
use rightmost_runtime::tables::{Build, Production, ProductionId, Symbol};
use rightmost_runtime::{Language, Lowered};

use crate::files::Files;
use crate::marks::Marks;
use crate::options::{Options, Standard, within_limit};
use crate::preprocess::{Job, Target, preprocess};
use crate::program::Program;
use crate::size::Size;
use crate::typedefs::Rules;
use crate::{c, c17};

/// The plain parser reads about this much in the time that the tuned one's table takes to make.
const BYTES_BEFORE_TUNING: usize = 40_000;

/// A language with C's preprocessor and `typedef`.
///
/// ```
/// use rightmost_diagnostics::Source;
/// use rightmost_frontend::{Dialect, Options};
///
/// let files = [("list.h", "typedef struct node { int value; } Node;")];
/// let source = Source::new("list.c", "#include \"list.h\"\nint first(Node *list) { return list->vlaue; }\n");
/// let options = Options::default();
/// let program = Dialect::c17().read(source, "list.c", &options, &files);
/// let errors = program.check(&program.parse());
/// assert_eq!(errors[0].message, "`Node` (`struct node`) has no member `vlaue`");
/// assert_eq!(program.sources()[errors[0].labels[0].location.file.index()].name(), "list.h");
/// ```
pub struct Dialect {
    language: Language,
    pub(crate) rules: Rules,
    pub(crate) is_extension: bool,
    pub(crate) marks: Marks,
    without_context: OnceLock<Language>,
    bytes_parsed: AtomicUsize,
}

/// A program as `cc -E -P` prints it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expanded {
    /// The text, with its headers and with no macro left.
    pub text: String,
    /// The errors and warnings of the preprocessor.
    pub diagnostics: Vec<Diagnostic>,
    /// The files that they point into, by [`FileId`](rightmost_diagnostics::FileId).
    pub sources: Vec<Source>,
}

impl Dialect {
    /// `c17` itself.
    pub fn c17() -> &'static Dialect {
        static C17: LazyLock<Dialect> = LazyLock::new(|| {
            let language =
                Language::new(c17::language().tables().clone()).with_mistakes(c17::language().mistakes().to_vec());
            let rules = Rules::of(&language).expect("c17 has its own rules");
            Dialect::new(language, rules, false)
        });
        &C17
    }

    /// The dialect of a language whose grammar extends `c17`, or is a copy of it. `None` for any other.
    pub fn of(language: &Language) -> Option<Dialect> {
        let language = Rules::apply_to(language).then(|| Size::C17.align(language))??;
        let rules = Rules::of(&language)?;
        Some(Self::new(language, rules, true))
    }

    fn new(language: Language, rules: Rules, is_extension: bool) -> Self {
        let productions = language.tables().productions.iter().enumerate();
        let rare: Vec<_> =
            productions.filter(|(_, it)| is_rare(&language, it)).map(|it| ProductionId::new(it.0)).collect();
        let marks = if is_extension { Marks::of(&language) } else { Marks::default() };
        Self {
            language: language.watching(rules.watched()).with_rare(rare),
            rules,
            is_extension,
            marks,
            without_context: OnceLock::new(),
            bytes_parsed: AtomicUsize::new(0),
        }
    }

    /// Its lexer and parser, numbered so that the views of [`c17`] and of [`c`] read its trees.
    pub fn language(&self) -> &Language {
        &self.language
    }

    /// Preprocesses a program for the parser. The headers beside it are looked for beside `path`.
    pub fn read<'a>(
        &'a self,
        source: Source,
        path: impl AsRef<Path>,
        options: &'a Options,
        files: &'a dyn Files,
    ) -> Program<'a> {
        Program::new(self, source, path.as_ref(), options, files, &[])
    }

    /// What [`Program::check`] says of a program, and the files that it points into. Where there is nothing to say this
    /// is quicker than making a tree, and takes less memory.
    pub fn check(
        &self,
        source: Source,
        path: impl AsRef<Path>,
        options: &Options,
        files: &dyn Files,
    ) -> (Vec<Diagnostic>, Vec<Source>) {
        Program::check_source(self, source, path.as_ref(), options, files)
    }

    /// The same for [`Program::check_syntax`].
    #[doc(hidden)]
    pub fn check_syntax(
        &self,
        source: Source,
        path: impl AsRef<Path>,
        options: &Options,
        files: &dyn Files,
    ) -> (Vec<Diagnostic>, Vec<Source>) {
        self.read(source, path, options, files).check_only_syntax()
    }

    /// Preprocesses a program that has been [lowered](Program::lower) from a language: this one, or an extension of a
    /// smaller C. Its errors are told in the terms of that language's constructs.
    pub fn read_lowered<'a>(
        &'a self,
        from: &'a Language,
        lowered: Lowered,
        path: impl AsRef<Path>,
        options: &'a Options,
        files: &'a dyn Files,
    ) -> Program<'a> {
        Program::of_lowered(self, from.meanings(), lowered, path.as_ref(), options, files)
    }

    /// Preprocesses a program for a compiler.
    pub fn preprocess(&self, source: Source, path: impl AsRef<Path>, options: &Options, files: &dyn Files) -> Expanded {
        let done = preprocess(&source, self.job(path.as_ref(), options, files, Target::Compiler));
        let diagnostics =
            within_limit(done.diagnostics.into_iter().map(|(_, diagnostic)| diagnostic), options.max_errors);
        Expanded { text: done.text.text().to_owned(), diagnostics, sources: [vec![source], done.headers].concat() }
    }

    /// Counts a text that is to be parsed, and says whether the tuned parser will by now repay the making of its table.
    pub(crate) fn is_worth_tuning(&self, text: &str) -> bool {
        self.bytes_parsed.fetch_add(text.len(), Ordering::Relaxed) + text.len() > BYTES_BEFORE_TUNING
    }

    /// Whether a program has been parsed before.
    pub(crate) fn has_parsed(&self) -> bool {
        self.bytes_parsed.load(Ordering::Relaxed) > 0
    }

    /// A quicker parser, for a text with no `typedef` and no GNU form. It refuses any other.
    pub(crate) fn without_context(&self) -> &Language {
        self.without_context.get_or_init(|| self.rules.without_context(&self.language))
    }

    pub(crate) fn job<'a>(
        &'a self,
        path: &'a Path,
        options: &'a Options,
        files: &'a dyn Files,
        target: Target,
    ) -> Job<'a> {
        let base = if self.is_extension { c17::language() } else { &self.language };
        let has_trigraphs = options.standard == Standard::C17 && !self.marks.rules_out_trigraphs;
        Job {
            language: &self.language,
            base,
            has_trigraphs,
            path,
            options,
            files,
            target,
            left_out: &[],
            is_lowered: false,
            abridgement: None,
        }
    }
}

impl std::fmt::Debug for Dialect {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Dialect").field("is_extension", &self.is_extension).finish_non_exhaustive()
    }
}

/// All that `c17` adds to `c` but `typedef` is seldom meant, least of all by someone who has made a slip.
fn is_rare(language: &Language, production: &Production) -> bool {
    let is_new_word = |symbol: &Symbol| {
        let Symbol::Terminal(terminal) = symbol else { return false };
        let name = &language.tables().terminals[terminal.index()].name;
        name.starts_with('_') && c17::language().terminal(name).is_some() && c::language().terminal(name).is_none()
    };
    let new_kinds = c::language().tables().kinds.len()..c17::language().tables().kinds.len();
    matches!(production.build, Build::Node { kind, .. } if new_kinds.contains(&kind.index()))
        || production.body.iter().any(is_new_word)
}
