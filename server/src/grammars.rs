//! Loading a grammar from the editor's texts, and building its parser.

use std::path::Path;
use std::sync::Arc;

use rightmost_diagnostics::{Diagnostic, Source, Span, quote};
use rightmost_frontend::{BUILT_IN, Files};
use rightmost_parsergen::{Definition, InvalidGrammar, LoadError, Loader, codes, conflicts, lr};
use rightmost_pipeline::{Findings, GrammarFiles, Pipeline};

use crate::snapshot::Snapshot;

/// As much as a grammar gives.
#[derive(Clone, Default)]
pub(crate) struct Built {
    /// A grammar with conflicts has this, and no parser.
    pub(crate) definition: Option<Arc<Definition>>,
    pub(crate) pipeline: Option<Pipeline>,
}

pub(crate) fn load(files: &GrammarFiles, snapshot: &Snapshot) -> Result<Definition, Findings> {
    let unreadable = |path: &Path, message: String| {
        let error = Diagnostic::new(codes::BAD_BASE, Span::default(), message);
        Findings::new(vec![Source::new(path.to_string_lossy(), "")], vec![error])
    };
    let cannot_read =
        |path: &Path, cause| unreadable(path, format!("cannot read {}: {cause}", quote(&path.to_string_lossy())));
    // A pipe may never end, and standard input is the editor's.
    for path in files.lexer.iter().chain([&files.grammar]).filter(|path| path.is_absolute()) {
        snapshot.identify(path).map_err(|cause| cannot_read(path, cause))?;
    }
    let unsaved = |path: &Path| snapshot.unsaved(path);
    let definition =
        Loader::new().built_ins(BUILT_IN).unsaved(&unsaved).open(&files.grammar).map_err(|error| match error {
            LoadError::Invalid(invalid) => findings(&invalid),
            other => unreadable(&files.grammar, other.to_string()),
        })?;
    let Some(path) = &files.lexer else { return Ok(definition) };
    let scanner = snapshot.read(path).map_err(|cause| cannot_read(path, cause))?;
    definition.with_scanner(scanner).map_err(|invalid| findings(&invalid))
}

/// What a grammar gives, and what `grammar check` would say of it.
pub(crate) fn build(files: &GrammarFiles, snapshot: &Snapshot) -> (Built, Vec<Findings>) {
    let definition = match load(files, snapshot) {
        Ok(definition) => Arc::new(definition),
        Err(findings) => return (Built::default(), vec![findings]),
    };
    let (grammar, method) = (definition.grammar(), lr::Method::default_for(definition.grammar()));
    let (pipeline, mut diagnostics) = match definition.compile(method) {
        Ok(compiled) => (Some(Pipeline::new(compiled.clone().into_language())), compiled.warnings),
        Err(invalid) => (None, invalid.diagnostics().to_vec()),
    };
    // A yacc file runs with its conflicts, and one warning counts them. Here each is wanted, with its cure.
    if diagnostics.extract_if(.., |it| it.code == codes::LEFTOVER_CONFLICTS).count() > 0
        && let Ok(automaton) = lr::Automaton::build(grammar, method)
    {
        diagnostics.extend(conflicts::explain_with_fixes(&definition, &lr::Table::new(grammar, &automaton)));
    }
    // A dialect's preprocessor makes tokens too.
    if pipeline.as_ref().is_none_or(|pipeline| pipeline.dialect().is_none()) {
        diagnostics.extend(definition.unmade_tokens());
    }
    let mut found = vec![Findings::new(definition.sources().to_vec(), diagnostics)];
    found.extend(pipeline.as_ref().filter(|_| definition.has_meanings()).and_then(Pipeline::check_prelude));
    (Built { definition: Some(definition), pipeline }, found)
}

fn findings(invalid: &InvalidGrammar) -> Findings {
    Findings::new(invalid.sources().to_vec(), invalid.diagnostics().to_vec())
}
