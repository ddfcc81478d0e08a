//! What a run does to each glyph.

use std::collections::BTreeMap;
use std::path::PathBuf;

use kurbo::Point;
use outline_ops::{Check, Clean, Kind, Operation, Severity};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

/// An amount for each master, by a part of its name. The longest part that fits decides, so the
/// empty one stands for all other masters.
pub type ByMaster = BTreeMap<String, f64>;

const FLAG_OVERLAPS: &str = "flag_overlaps";

/// A check or an edit. As data it is `{"check": {…}}`, `{"flag_overlaps": {}}` or an [`Operation`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Action {
    /// List faults, and change nothing.
    Check(Check),
    /// Run an operation.
    Edit(Operation),
    /// Set the TrueType overlap flag of the glyphs that overlap anywhere, and clear that of the others.
    FlagOverlaps,
}

/// Written out because an untagged enum would hide which option is wrong.
impl<'de> Deserialize<'de> for Action {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = serde_json::Value::deserialize(deserializer)?;
        let action = match value.get("check") {
            Some(options) => Check::deserialize(options).map(Self::Check),
            None if value == serde_json::json!({ FLAG_OVERLAPS: {} }) => Ok(Self::FlagOverlaps),
            None => Operation::deserialize(&value).map(Self::Edit),
        };
        action.map_err(D::Error::custom)
    }
}

/// An action, and how to find those of its options that differ from glyph to glyph.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Task {
    /// What is done to each glyph.
    pub action: Action,
    /// Amounts that differ between masters, by the name of their option.
    #[serde(default)]
    pub by_master: BTreeMap<String, ByMaster>,
    /// For `combine`: the layer that holds the second operands. A glyph that it lacks is empty.
    pub with_layer: Option<String>,
    /// For `combine`: the font that holds them instead.
    pub with_font: Option<PathBuf>,
    /// For `delete_points`, `balance` and `harmonize`: the names of the points.
    #[serde(default)]
    pub point_names: Vec<String>,
    /// For the same: their places, in any master.
    #[serde(default)]
    pub places: Vec<Point>,
    /// For a check: an earlier report, whose findings do not make this one fail.
    pub baseline: Option<PathBuf>,
    /// For a check: the least severity that makes it fail.
    #[serde(default)]
    pub fail_on: Severity,
    /// For a check and for cleaning: the kinds to skip, by the names of the glyphs. `*` and `?` are
    /// wildcards.
    #[serde(default)]
    pub ignore: BTreeMap<String, Vec<Kind>>,
}

impl Task {
    /// The same action for every glyph.
    pub fn new(action: Action) -> Self {
        Self {
            action,
            by_master: BTreeMap::new(),
            with_layer: None,
            with_font: None,
            point_names: Vec::new(),
            places: Vec::new(),
            baseline: None,
            fail_on: Severity::default(),
            ignore: BTreeMap::new(),
        }
    }

    /// The same operation for every glyph.
    pub fn edit(operation: impl Into<Operation>) -> Self {
        Self::new(Action::Edit(operation.into()))
    }

    /// Its operation, if it runs one.
    pub fn operation(&self) -> Option<&Operation> {
        match &self.action {
            Action::Edit(operation) => Some(operation),
            Action::Check(_) | Action::FlagOverlaps => None,
        }
    }

    /// Whether it only lists faults.
    pub fn is_check(&self) -> bool {
        matches!(self.action, Action::Check(_))
    }

    pub(crate) fn name(&self) -> String {
        let other = if self.is_check() { "check" } else { FLAG_OVERLAPS };
        Self::command_name(self.operation().map_or(other, Operation::name))
    }

    /// What reports and the command line call the operation of this [name](Operation::name).
    pub fn command_name(operation: &str) -> String {
        match operation {
            "delete_points" => "delete-point".into(),
            other => other.replace('_', "-"),
        }
    }

    /// Whether it is a check or a cleaning that looks for this kind.
    pub(crate) fn wants(&self, kind: Kind) -> bool {
        let (Action::Check(Check { only, skip, .. })
        | Action::Edit(Operation::Clean(Clean { only, skip, .. }))) = &self.action
        else {
            return false;
        };
        only.as_ref().is_none_or(|only| only.contains(&kind)) && !skip.contains(&kind)
    }

    /// Whether it looks for points by name or by place.
    pub(crate) fn seeks_points(&self) -> bool {
        !self.point_names.is_empty() || !self.places.is_empty()
    }
}
