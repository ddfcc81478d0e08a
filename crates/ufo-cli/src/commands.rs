//! The commands: one for each operation of the library that can run on a whole font.
//!
//! An operation needs no code here, unless some of its options differ from glyph to glyph and the
//! command must be told where to find them.

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Args, Command, FromArgMatches, value_parser};
use font_batch::{Action, Options, Task};
use outline_ops::describe::{OperationInfo, Options as _};
use outline_ops::{Operation, Settings, Severity};
use serde_json::json;

use crate::arguments::Common;
use crate::flags::{self, Given};
use crate::values;

/// The commands that the help lists first.
const FIRST: [&str; 2] = ["check", "clean"];

/// Operations with a required option that has no flag, for which `add_sources` makes up.
const COMPLETED: [&str; 2] = ["combine", "delete_points"];

/// The one command that runs no operation of the library.
const FLAG_OVERLAPS: &str = "flag-overlaps";

/// What the user asked for.
pub struct Work {
    pub fonts: Vec<PathBuf>,
    pub task: Task,
    pub options: Options,
    pub is_quiet: bool,
    pub is_verbose: bool,
    /// Whether findings are also printed for GitHub.
    pub annotates: bool,
    /// Whether the report goes to standard output.
    pub prints_json: bool,
}

pub fn all() -> Vec<Command> {
    let mut operations = Operation::describe();
    operations.retain(|operation| {
        let mut required = operation.options.iter().filter(|option| option.is_required);
        COMPLETED.contains(&operation.name) || required.all(|option| flags::flag(option).is_some())
    });
    operations
        .sort_by_key(|op| FIRST.iter().position(|name| *name == op.name).unwrap_or(FIRST.len()));
    operations.iter().map(command).chain([flag_overlaps()]).collect()
}

fn flag_overlaps() -> Command {
    let about = "Sets the TrueType overlap flag of the glyphs that overlap, and clears the others";
    with_common(Command::new(FLAG_OVERLAPS)).about(about)
}

fn command(operation: &OperationInfo) -> Command {
    let own = Command::new(Task::command_name(operation.name));
    let own =
        add_sources(own.args(operation.options.iter().filter_map(flags::flag)), operation.name);
    with_common(own).about(operation.help.trim_end_matches('.'))
}

fn with_common(own: Command) -> Command {
    let mut command = Common::augment_args(own);
    for setting in Settings::describe() {
        if command.get_arguments().any(|flag| flag.get_id() == setting.name) {
            command = command.mut_arg(setting.name, |flag| flag.help(flags::help(&setting)));
        }
    }
    command
}

/// Adds the flags that say where an operation finds what differs from glyph to glyph.
fn add_sources(command: Command, operation: &str) -> Command {
    let flag = |field, long, value, help| Arg::new(field).long(long).value_name(value).help(help);
    let path = |field, long, value, help| {
        flag(field, long, value, help).value_parser(value_parser!(PathBuf))
    };
    match operation {
        "check" => command.args([
            path("baseline", "baseline", "REPORT.json", "Fail only on findings that this earlier --json report lacks."),
            flag("fail_on", "fail-on", "SEVERITY", "The least severity that makes the check fail. Default: warning.")
                .value_parser(values::choice::<Severity>(&["error", "warning", "advice"])),
            flag("annotate", "annotate", "SERVICE", "Also print the findings for a pull request.").value_parser(["github"]),
            Arg::new("verbose").short('v').long("verbose").action(ArgAction::SetTrue)
                .help("List every finding, also advice and the overlaps of masters."),
        ]),
        "combine" => command
            .arg(flag(
                "with_layer",
                "with-layer",
                "NAME",
                "The layer that holds the second operands; a glyph that it lacks counts as empty.",
            ))
            .arg(path(
                "with_font",
                "with-font",
                "FONT",
                "Take the second operands from this font instead, as for a TTF, which has no layers.",
            ))
            .group(ArgGroup::new("operands").args(["with_layer", "with_font"]).required(true)),
        "delete_points" => command.args(points("Delete")).group(
            ArgGroup::new("points").args(["point_names", "places"]).multiple(true).required(true),
        ),
        "embolden" | "scale" | "slant" => command.arg(
            flag("as_master", "as-master", "AXIS=VALUE", "Add the result to the family as a new master, such as wght=700, and leave its source.").help_heading("Writing"),
        ),
        "balance" => command.args(points("Work only on the curves at")),
        "harmonize" => command.args(points("Work only on")),
        _ => command,
    }
}

/// The flags that choose on-curve points. Their help starts with `action`.
fn points(action: &str) -> [Arg; 2] {
    let flag = |field, long, value, which| {
        let help = format!("{action} the {which}; may be repeated.");
        Arg::new(field).long(long).value_name(value).action(ArgAction::Append).help(help)
    };
    [
        flag("point_names", "name", "NAME", "points of this name"),
        flag("places", "at", "X,Y", "point at this place in any master")
            .allow_hyphen_values(true)
            .value_parser(values::place),
    ]
}

/// The task of an operation's command, with its own options.
fn task(name: &str, matches: &ArgMatches) -> Result<Task, clap::Error> {
    let mut operations = Operation::describe().into_iter();
    let operation = operations.find(|operation| Task::command_name(operation.name) == name);
    let operation = operation.ok_or_else(|| clap::Error::new(ErrorKind::InvalidSubcommand))?;
    let mut given = Given::default();
    for option in operation.options.iter().filter(|option| flags::flag(option).is_some()) {
        given.read(option, matches);
    }
    let action = serde_json::from_value(json!({ operation.name: given.options }));
    let mut task =
        Task::new(action.map_err(|error| clap::Error::raw(ErrorKind::InvalidValue, error))?);
    task.by_master = given.by_master;
    Ok(task)
}

/// Reads the arguments of one of the commands.
pub fn parse(command: &Command, matches: &ArgMatches) -> Result<Work, clap::Error> {
    let mut task = match command.get_name() {
        FLAG_OVERLAPS => Task::new(Action::FlagOverlaps),
        name => task(name, matches)?,
    };
    task.baseline = every(matches, "baseline").pop();
    task.fail_on = every(matches, "fail_on").pop().unwrap_or_default();
    task.with_layer = every(matches, "with_layer").pop();
    task.with_font = every(matches, "with_font").pop();
    task.point_names = every(matches, "point_names");
    task.places = every(matches, "places");

    let common = Common::from_arg_matches(matches)?;
    let mut options = common.options();
    options.as_master = every(matches, "as_master").pop();
    for flag in command.get_arguments() {
        let spelled = flag.get_long().map(|long| (flag.get_id().to_string(), format!("--{long}")));
        options.option_names.extend(spelled);
    }
    options.option_names.insert("output".into(), "-o".into());
    options.option_names.insert("end_width".into(), "--width".into());
    let prints_json = options.json.take_if(|path| path.as_os_str() == "-").is_some();
    Ok(Work {
        fonts: common.fonts,
        task,
        options,
        is_quiet: common.quiet,
        is_verbose: every(matches, "verbose").contains(&true),
        annotates: !every::<String>(matches, "annotate").is_empty(),
        prints_json,
    })
}

/// The values of a flag that only some commands have.
fn every<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, id: &str) -> Vec<T> {
    matches.try_get_many(id).ok().flatten().into_iter().flatten().cloned().collect()
}
