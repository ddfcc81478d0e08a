//! `ufo-cli.toml`: the flags that a project always wants, and the findings that it accepts.
//!
//! An option becomes the flag of its name, so both take the same values and get the same errors.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::ops::Range;
use std::path::{Path, PathBuf};

use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command};
use font_io::{Error, limits};
use outline_ops::Kind;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

const FILE_NAME: &str = "ufo-cli.toml";
/// The table of the kinds to skip in some glyphs.
const IGNORE: &str = "ignore";
/// Flags that only the command line may give. No file can make a command write a font.
const NOT_FROM_A_FILE: [&str; 6] = ["output", "in-place", "config", "no-config", "help", "version"];
/// Flags whose paths start at the file's folder.
const PATHS: [&str; 4] = ["baseline", "json", "proof", "with-font"];

#[derive(Default)]
pub struct Config {
    /// The arguments to add to those of the command line.
    pub flags: Vec<OsString>,
    pub ignore: BTreeMap<String, Vec<Kind>>,
}

impl Config {
    /// The options for one of the `commands`, less those that are `given` already.
    pub fn load(commands: &[Command], name: &str, given: &ArgMatches) -> Result<Self, Error> {
        let Some(path) = find(given)? else { return Ok(Self::default()) };
        let text = font_io::read_text(&path, limits::TEXT_BYTES)?;
        let file = File { path: &path, text: &text };
        let tables = DeTable::parse(&text)
            .map_err(|error| file.fault(error.span().unwrap_or(0..0), error.message()))?;
        let mut config = Self::default();
        for (heading, table) in tables.get_ref() {
            let command = commands.iter().find(|command| command.get_name() == heading.get_ref());
            let is_known = command.is_some() || heading.get_ref() == IGNORE;
            let Some(table) = table.get_ref().as_table().filter(|_| is_known) else {
                let error =
                    file.fault(heading.span(), format!("unknown key {}", heading.get_ref()));
                return Err(error.advise(
                    "put options under their command, as in [check], and glyphs under [ignore]",
                ));
            };
            for (key, value) in table {
                let Some(command) = command else {
                    config.ignore.insert(key.get_ref().to_string(), file.kinds(value)?);
                    continue;
                };
                let (flag, arguments) = file.flag(command, key, value)?;
                let is_given = given.try_contains_id(flag.get_id().as_str()).is_ok()
                    && given.value_source(flag.get_id().as_str()) == Some(ValueSource::CommandLine);
                if command.get_name() == name && !is_given && !is_displaced(command, flag, given) {
                    config.flags.extend(arguments);
                }
            }
        }
        Ok(config)
    }
}

/// Whether the command line gives another flag of a group of which only one may be given.
fn is_displaced(command: &Command, flag: &Arg, given: &ArgMatches) -> bool {
    let mut groups = command.get_groups().filter(|&group| !group.clone().is_multiple());
    groups.any(|group| {
        group.get_args().any(|id| id == flag.get_id())
            && group
                .get_args()
                .any(|id| given.value_source(id.as_str()) == Some(ValueSource::CommandLine))
    })
}

/// The file that is named, or else the nearest one beside the fonts or above them.
fn find(given: &ArgMatches) -> Result<Option<PathBuf>, Error> {
    let named = given.get_one::<PathBuf>("config").cloned();
    if named.is_some() || given.value_source("no_config") == Some(ValueSource::CommandLine) {
        return Ok(named);
    }
    // A font that is missing gets its error from the run.
    let fonts = given.get_many::<PathBuf>("fonts").into_iter().flatten();
    let nearest =
        |font: PathBuf| font.ancestors().map(|up| up.join(FILE_NAME)).find(|own| own.is_file());
    let mut found: Vec<_> =
        fonts.filter_map(|font| font.canonicalize().ok()).map(nearest).collect();
    found.dedup();
    match found.iter().flatten().next() {
        Some(first) if found.len() > 1 => {
            let error = Error::new("it holds for only some of the fonts").in_file(first);
            Err(error.advise("run on them apart, or pass --config or --no-config"))
        }
        first => Ok(first.cloned()),
    }
}

struct File<'a> {
    path: &'a Path,
    text: &'a str,
}

impl File<'_> {
    fn fault(&self, span: Range<usize>, cause: impl Into<String>) -> Error {
        let line = 1 + self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count();
        Error::new(cause).in_file(self.path).on_line(line)
    }

    fn kinds(&self, value: &Spanned<DeValue>) -> Result<Vec<Kind>, Error> {
        let kind = |name: String| {
            name.parse::<Kind>().map_err(|e| self.fault(value.span(), e.to_string()))
        };
        self.texts(value)?.into_iter().map(kind).collect()
    }

    /// A value as it would be typed, or each value of a list. A table gives amounts by master.
    fn texts(&self, value: &Spanned<DeValue>) -> Result<Vec<String>, Error> {
        Ok(match value.get_ref() {
            DeValue::String(text) => vec![text.to_string()],
            DeValue::Integer(number) => vec![number.to_string()],
            DeValue::Float(number) => vec![number.to_string()],
            DeValue::Array(items) => {
                items.iter().map(|item| self.texts(item)).collect::<Result<Vec<_>, _>>()?.concat()
            }
            DeValue::Table(amounts) => {
                let each = amounts.iter().map(|(master, amount)| {
                    Ok(format!("{}={}", master.get_ref(), self.texts(amount)?.join(":")))
                });
                vec![each.collect::<Result<Vec<_>, Error>>()?.join(",")]
            }
            _ => return Err(self.fault(value.span(), "it must be a text, a number or a list")),
        })
    }

    /// The flag for a key, and its arguments.
    fn flag<'c>(
        &self,
        command: &'c Command,
        key: &Spanned<std::borrow::Cow<str>>,
        value: &Spanned<DeValue>,
    ) -> Result<(&'c Arg, Vec<OsString>), Error> {
        let (long, name) = (key.get_ref().replace('_', "-"), command.get_name());
        if NOT_FROM_A_FILE.contains(&long.as_str()) {
            return Err(
                self.fault(key.span(), format!("--{long} can be given only on the command line"))
            );
        }
        let flag = command.get_arguments().find(|flag| flag.get_long() == Some(&long));
        let flag = flag.ok_or_else(|| {
            let error =
                self.fault(key.span(), format!("unknown key {} in [{name}]", key.get_ref()));
            error.advise(format!("ufo-cli {name} --help lists the options"))
        })?;
        if matches!(flag.get_action(), ArgAction::SetTrue) {
            let is_on = value.get_ref().as_bool();
            let is_on = is_on
                .ok_or_else(|| self.fault(value.span(), format!("{long} must be true or false")))?;
            return Ok((flag, is_on.then(|| format!("--{long}").into()).into_iter().collect()));
        }
        let argument = |text: String| {
            let mut argument = OsString::from(format!("--{long}="));
            match PATHS.contains(&long.as_str()) && text != "-" {
                true => argument.push(self.path.with_file_name(text)),
                false => argument.push(text),
            }
            argument
        };
        let arguments: Vec<_> = self.texts(value)?.into_iter().map(argument).collect();
        let alone = Command::new("").no_binary_name(true).arg(flag.clone().required(false));
        if let Err(error) = alone.try_get_matches_from(&arguments) {
            let text = error.to_string();
            let lines: Vec<_> =
                text.lines().map(str::trim).take_while(|line| !line.is_empty()).collect();
            return Err(self.fault(value.span(), lines.join(" ").trim_start_matches("error: ")));
        }
        Ok((flag, arguments))
    }
}
