//! `rightmost completions`.

use clap::Args;
use clap_complete::Shell;

use crate::files;
use crate::outcome::{Outcome, Status};

/// Print a shell's completion script
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  rightmost completions bash > ~/.local/share/bash-completion/completions/rightmost")]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(crate) fn run(self, mut cli: clap::Command) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut cli, "rightmost", &mut script);
        files::emit(&String::from_utf8_lossy(&script), None)?;
        Ok(Status::Fine)
    }
}
