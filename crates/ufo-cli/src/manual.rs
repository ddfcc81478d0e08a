//! Shell completions and manual pages, generated from the argument definitions.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Command, Subcommand};
use clap_complete::Shell;
use clap_mangen::Man;
use font_batch::{DONE, NOTHING_DONE};
use font_io::Error;

use crate::terminal;

#[derive(Subcommand)]
pub enum Manual {
    /// Prints the completions for a shell
    Completions {
        /// The shell
        shell: Shell,
    },
    /// Prints the manual page
    Man {
        /// The command to describe [default: the overview]
        command: Option<String>,
        /// Write the overview and every command's page into this folder instead
        #[arg(short, long, value_name = "FOLDER", conflicts_with = "command")]
        output: Option<PathBuf>,
    },
}

impl Manual {
    pub fn run(self, definition: Command) -> u8 {
        match self.text(definition) {
            Ok(text) => {
                io::stdout().write_all(&text).ok();
                DONE
            }
            Err(error) => {
                terminal::complain("error", &error, None);
                NOTHING_DONE
            }
        }
    }

    fn text(self, definition: Command) -> Result<Vec<u8>, Error> {
        let mut definition = definition.disable_help_subcommand(true);
        definition.build();
        let mut text = Vec::new();
        match self {
            Self::Completions { shell } => {
                clap_complete::generate(shell, &mut definition, "ufo-cli", &mut text);
            }
            Self::Man { output: Some(folder), .. } => std::fs::create_dir_all(&folder)
                .and_then(|()| clap_mangen::generate_to(definition, &folder))
                .map_err(|error| Error::io("write to", &folder, &error))?,
            Self::Man { command, .. } => {
                let page = match &command {
                    Some(name) => definition.find_subcommand(name).cloned(),
                    None => Some(definition),
                };
                let unknown = || format!("there is no command {}", command.unwrap_or_default());
                let rendered =
                    Man::new(page.ok_or_else(|| Error::new(unknown()))?).render(&mut text);
                rendered.map_err(|error| Error::io("write", Path::new("-"), &error))?;
            }
        }
        Ok(text)
    }
}
