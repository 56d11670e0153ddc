//! Standard error: diagnostics and failures, in the format that the user chose.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;

use clap::error::ErrorKind;
use clap::{Args, ColorChoice, ValueEnum};
use rightmost_diagnostics::{Color, Diagnostic, Format, Source, escape, escape_json, render};

use crate::outcome::{Failure, Status};

#[derive(Args, Clone, Copy, Debug)]
#[command(next_help_heading = "Diagnostics")]
pub(crate) struct ConsoleArgs {
    /// How to print errors and warnings
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human", display_order = 100)]
    error_format: ErrorFormat,
    /// When to use colour; `auto` means on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 101)]
    color: When,
}

impl ConsoleArgs {
    /// What can be made out of these flags among arguments that may not parse.
    pub(crate) fn among(args: &[OsString]) -> Self {
        fn value<T: ValueEnum>(args: &[OsString], flag: &str) -> Option<T> {
            let args = &args[..args.iter().position(|arg| arg == "--").unwrap_or(args.len())];
            (0..args.len()).rev().find_map(|index| {
                let value = match args[index].to_str()?.strip_prefix(flag)? {
                    "" => args.get(index + 1)?.to_str()?,
                    joined => joined.strip_prefix('=')?,
                };
                T::from_str(value, false).ok()
            })
        }
        Self {
            error_format: value(args, "--error-format").unwrap_or(ErrorFormat::Human),
            color: value(args, "--color").unwrap_or(When::Auto),
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum ErrorFormat {
    Human,
    Fancy,
    Short,
    Json,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum When {
    Auto,
    Always,
    Never,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Console {
    format: Format,
    color: When,
}

impl Console {
    pub(crate) fn new(args: ConsoleArgs) -> Self {
        let format = match args.error_format {
            ErrorFormat::Human => Format::Human,
            ErrorFormat::Fancy => Format::Fancy,
            ErrorFormat::Short => Format::Short,
            ErrorFormat::Json => Format::Json,
        };
        Self { format, color: args.color }
    }

    /// Whether what goes to `stream` is coloured.
    pub(crate) fn color_for<S: anstream::stream::RawStream>(&self, stream: &S) -> Color {
        let is_on = match self.color {
            When::Auto => anstream::AutoStream::choice(stream) != anstream::ColorChoice::Never,
            When::Always => true,
            When::Never => false,
        };
        if is_on { Color::On } else { Color::Off }
    }

    /// Prints diagnostics, and returns the status that they call for.
    pub(crate) fn report(&self, diagnostics: &[Diagnostic], sources: &[Source]) -> Status {
        self.print(&self.render(diagnostics, sources));
        Status::of(diagnostics)
    }

    /// Prints why a command failed.
    pub(crate) fn fail(&self, failure: &Failure) -> Status {
        if matches!(failure, Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe) {
            // The reader has all that it wants, as with `| head`.
            return Status::Fine;
        }
        self.print(&self.render_failure(failure));
        Status::CannotRun
    }

    pub(crate) fn render(&self, diagnostics: &[Diagnostic], sources: &[Source]) -> String {
        if diagnostics.is_empty() {
            return String::new();
        }
        let color = self.color_for(&io::stderr());
        diagnostics.iter().map(|diagnostic| render(diagnostic, sources, self.format, color)).collect()
    }

    fn render_failure(&self, failure: &Failure) -> String {
        match failure {
            Failure::Invalid { sources, diagnostics } => self.render(diagnostics, sources),
            _ => self.render_line(&failure.explained().0, None),
        }
    }

    /// A remark for people. The formats that programs read leave it out.
    pub(crate) fn render_remark(&self, remark: &str) -> String {
        match self.format {
            Format::Short | Format::Json => String::new(),
            _ => format!("note: {}\n", escape(remark)),
        }
    }

    /// An error with no place in a text.
    pub(crate) fn render_line(&self, message: &str, file: Option<&Path>) -> String {
        self.render_placeless("error", message, file, &[])
    }

    /// Prints a warning with no place in a text.
    pub(crate) fn warn(&self, message: &str) {
        self.print(&self.render_placeless("warning", message, None, &[]));
    }

    /// As JSON it has a diagnostic's keys, so that a script can read every line alike.
    fn render_placeless(&self, severity: &str, message: &str, file: Option<&Path>, notes: &[&str]) -> String {
        if self.format != Format::Json {
            return format!("{severity}: {}\n", escape(message));
        }
        let line = serde_json::json!({
            "severity": severity, "code": null, "message": message, "file": file.map(Path::to_string_lossy), "start": null, "end": null,
            "line": null, "column": null, "caption": null, "labels": [], "notes": notes, "fixes": [], "expected": [],
        });
        format!("{}\n", escape_json(&line.to_string()))
    }

    /// Prints what clap has to say in place of running a command: a mistake in the arguments, the help or the version.
    pub(crate) fn answer(&self, answer: &clap::Error) -> Status {
        let is_mistake = answer.use_stderr() && answer.kind() != ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand;
        if is_mistake && matches!(self.format, Format::Short | Format::Json) {
            // Its paragraphs are the error, any tips, and the usage.
            let text = answer.to_string();
            let lines = text.trim_start_matches("error: ").lines().map(str::trim);
            let message: Vec<_> = lines.clone().take_while(|line| !line.is_empty()).collect();
            let tips: Vec<_> = lines.filter_map(|line| line.strip_prefix("tip: ")).collect();
            self.print(&self.render_placeless("error", &message.join(" "), None, &tips));
        } else {
            let _ = answer.print();
        }
        if answer.use_stderr() { Status::CannotRun } else { Status::Fine }
    }

    /// The colours of that.
    pub(crate) fn color_choice(&self) -> ColorChoice {
        match self.color {
            When::Auto => ColorChoice::Auto,
            When::Always => ColorChoice::Always,
            When::Never => ColorChoice::Never,
        }
    }

    /// Writes rendered text to standard error. If that fails there is nowhere left to say so.
    pub(crate) fn print(&self, text: &str) {
        // Colour is already chosen; this only makes the codes work on old Windows consoles.
        let _ = anstream::AutoStream::always(io::stderr().lock()).write_all(text.as_bytes());
    }
}
