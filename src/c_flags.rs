//! The flags of a C compiler, which `c17` and its extensions take.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, ValueEnum};
use rightmost_frontend::{Options, Standard};
use rightmost_pipeline::CSettings;

#[derive(Args, Debug, Default)]
#[command(next_help_heading = "C")]
pub(crate) struct CFlags {
    /// Look for headers in this folder too; may be repeated
    #[arg(short = 'I', value_name = "DIR")]
    folders: Vec<PathBuf>,
    #[command(flatten)]
    macros: MacroFlags,
    /// Whose verdict to give: that of `gcc -std=c17 -pedantic-errors`, or of plain gcc [default: c17]
    #[arg(long, value_name = "STANDARD")]
    std: Option<StandardName>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum StandardName {
    C17,
    Gnu17,
}

/// `-D` and `-U`, in the order that they are given. A derived struct would keep the two apart.
#[derive(Debug, Default)]
struct MacroFlags(Vec<MacroFlag>);

#[derive(Debug)]
enum MacroFlag {
    Define(String),
    Undefine(String),
}

impl CFlags {
    /// One of the flags, if any is given.
    pub(crate) fn any(&self) -> Option<&'static str> {
        let of_macro = self.macros.0.first().map(|flag| if matches!(flag, MacroFlag::Define(_)) { "-D" } else { "-U" });
        self.folders.first().map(|_| "-I").or(of_macro).or(self.std.map(|_| "--std"))
    }

    /// The flags over a project's settings: their folders come first, and their standard and macros take its place.
    pub(crate) fn over(&self, project: &CSettings) -> CSettings {
        let mut settings = project.clone();
        settings.standard = match self.std {
            Some(StandardName::C17) => Some(Standard::C17),
            Some(StandardName::Gnu17) => Some(Standard::Gnu17),
            None => project.standard,
        };
        settings.folders.splice(..0, self.folders.iter().cloned());
        for MacroFlag::Define(given) | MacroFlag::Undefine(given) in &self.macros.0 {
            settings.defined.retain(|own| own.split(['=', '(']).next() != given.split(['=', '(']).next());
        }
        settings
    }

    pub(crate) fn options(&self, project: &CSettings) -> Options {
        let options = self.over(project).options();
        self.macros.0.iter().fold(options, |options, flag| match flag {
            MacroFlag::Define(definition) => options.define(definition),
            MacroFlag::Undefine(name) => options.undefine(name),
        })
    }
}

impl Args for MacroFlags {
    fn augment_args(command: Command) -> Command {
        let flag = |id, short, value| Arg::new(id).short(short).value_name(value).action(ArgAction::Append);
        command
            .arg(flag("define", 'D', "NAME[=TEXT]").help("Define a macro, as 1 if it has no text"))
            .arg(flag("undefine", 'U', "NAME").help("Undo an earlier `-D`, or a predefined macro"))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for MacroFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let placed = |id, flag: fn(String) -> MacroFlag| {
            let values = matches.get_many::<String>(id).into_iter().flatten().cloned().map(flag);
            matches.indices_of(id).into_iter().flatten().zip(values)
        };
        let mut flags: Vec<_> =
            placed("define", MacroFlag::Define).chain(placed("undefine", MacroFlag::Undefine)).collect();
        flags.sort_by_key(|&(index, _)| index);
        Ok(Self(flags.into_iter().map(|(_, flag)| flag).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|new| *self = new)
    }
}
