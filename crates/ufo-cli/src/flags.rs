//! The flag for each option of an operation, made from the library's description of it.

use std::collections::BTreeMap;

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, ArgMatches};
use font_batch::ByMaster;
use outline_ops::describe::{OptionInfo, ValueType};
use serde_json::{Map, Value, json};

use crate::values;

/// Options without a flag: the font gives the first three, and `--width` the last.
const HIDDEN: [&str; 4] = ["advance", "x_height", "cap_height", "end_width"];

/// Options that the command asks for, though the library has an unstated default.
const REQUIRED: [&str; 3] = ["op", "x", "y"];

/// The option whose flag takes a pair, and the option that gets its second number.
const PAIR: [&str; 2] = ["width", "end_width"];

/// How the command spells an option. One that is on by default gets a flag that turns it off.
pub fn long_name(option: &OptionInfo) -> String {
    match option.name {
        "keep_heights" => "free-heights".into(),
        name if is_on_by_default(option) => format!("no-{}", name.replace('_', "-")),
        name => name.replace('_', "-"),
    }
}

fn is_on_by_default(option: &OptionInfo) -> bool {
    option.value == ValueType::Flag && option.default.is_some()
}

/// The option's help, with the options that it names spelled as flags.
pub fn help(option: &OptionInfo) -> String {
    let spelled = |(index, part): (usize, &str)| match index % 2 {
        0 => part.to_owned(),
        _ => format!("--{}", part.replace('_', "-")),
    };
    let help = match is_on_by_default(option) {
        true => format!("Turn this off: {}", option.help),
        false => option.help_with_default(),
    };
    help.split('`').enumerate().map(spelled).collect::<String>().replace('"', "")
}

/// The flag for an option, unless its value differs from glyph to glyph.
pub fn flag(option: &OptionInfo) -> Option<Arg> {
    let name = option.name;
    let flag = Arg::new(name).long(long_name(option)).help(help(option));
    let flag =
        flag.required(option.is_required || (REQUIRED.contains(&name) && option.default.is_none()));
    let by_master = |example| format!("{} By master, as in {example}.", help(option));
    Some(match &option.value {
        _ if HIDDEN.contains(&name) => return None,
        ValueType::Flag => flag.action(ArgAction::SetTrue),
        ValueType::Number if name == "tolerance" => {
            flag.value_name("D").value_parser(values::positive)
        }
        ValueType::Number => {
            flag.value_name("N").allow_hyphen_values(true).value_parser(values::finite)
        }
        ValueType::Amount if name == PAIR[0] => flag
            .help(by_master("Light=4,Bold=10:30") + " A second number is the width at the end.")
            .value_name("W[:W2]")
            .allow_hyphen_values(true)
            .value_parser(values::widths),
        ValueType::Amount => flag
            .help(by_master("Light=4,Bold=10"))
            .value_name("D")
            .allow_hyphen_values(true)
            .value_parser(values::amounts),
        ValueType::Choice { values, .. } => {
            flag.value_name(name.to_uppercase()).value_parser(PossibleValuesParser::new(*values))
        }
        ValueType::List(item) => {
            let ValueType::Choice { name, values } = **item else { return None };
            flag.value_name(name.to_uppercase() + "S")
                .action(ArgAction::Append)
                .value_delimiter(',')
                .value_parser(PossibleValuesParser::new(values))
        }
        _ => return None,
    })
}

/// What the flags of one operation say.
#[derive(Default)]
pub struct Given {
    /// The options as the library reads them from data.
    pub options: Map<String, Value>,
    pub by_master: BTreeMap<String, ByMaster>,
}

impl Given {
    /// Reads an option that has a [`flag`], if that was given.
    pub fn read(&mut self, option: &OptionInfo, matches: &ArgMatches) {
        let name = option.name;
        let value = match &option.value {
            ValueType::Flag => matches.get_flag(name).then(|| json!(!is_on_by_default(option))),
            ValueType::Number => matches.get_one::<f64>(name).map(|number| json!(number)),
            ValueType::Amount if name == PAIR[0] => {
                let ends = matches.get_one::<[ByMaster; 2]>(name).into_iter().flatten();
                return PAIR
                    .into_iter()
                    .zip(ends)
                    .for_each(|(name, end)| self.set_amount(name, end));
            }
            ValueType::Amount => {
                return matches
                    .get_one(name)
                    .into_iter()
                    .for_each(|all| self.set_amount(name, all));
            }
            ValueType::List(_) => {
                matches.get_many::<String>(name).map(|all| all.cloned().collect())
            }
            _ => matches.get_one::<String>(name).map(|choice| json!(choice)),
        };
        self.options.extend(value.map(|value| (name.to_owned(), value)));
    }

    fn set_amount(&mut self, option: &str, amounts: &ByMaster) {
        // Where the masters differ, any of their amounts stands in until the run knows the master.
        self.options.insert(option.into(), json!(amounts.values().next()));
        if amounts.keys().any(|master| !master.is_empty()) {
            self.by_master.insert(option.into(), amounts.clone());
        }
    }
}
