//! The values that flags take, read from their text.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use font_batch::ByMaster;
use kurbo::Point;
use outline_ops::Rounding;

/// One of these names, as the library reads it from data.
pub fn choice<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: serde::de::DeserializeOwned + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| serde_json::from_value(name.into()))
}

pub fn finite(text: &str) -> Result<f64, String> {
    let number = text.trim().parse::<f64>().ok().filter(|number| number.is_finite());
    number.ok_or_else(|| "it must be a finite number, such as 0.5".into())
}

pub fn positive(text: &str) -> Result<f64, String> {
    finite(text).and_then(|n| if n > 0.0 { Ok(n) } else { Err("it must be above zero".into()) })
}

pub fn rounding(text: &str) -> Result<Rounding, String> {
    match text {
        "auto" => Ok(Rounding::Auto),
        "none" => Ok(Rounding::None),
        _ => positive(text)
            .map(Rounding::Grid)
            .map_err(|_| "it must be auto, none or a grid step above zero".into()),
    }
}

pub fn place(text: &str) -> Result<Point, String> {
    let (x, y) = text.split_once(',').ok_or("it must be two numbers with a comma between them")?;
    Ok(Point::new(finite(x)?, finite(y)?))
}

/// Reads `10`, `Light=4,Bold=10` or `10,Light=4`.
pub fn amounts(text: &str) -> Result<ByMaster, String> {
    by_master(text, finite)
}

/// Reads amounts of which each may be a pair, as in `10:30`: the widths at the start and the end.
pub fn widths(text: &str) -> Result<[ByMaster; 2], String> {
    let at = |end: usize| {
        by_master(text, |pair| {
            let ends: [&str; 2] = pair.split_once(':').unwrap_or((pair, pair)).into();
            let width = finite(ends[end])?;
            if width >= 0.0 { Ok(width) } else { Err("a width cannot be negative".into()) }
        })
    };
    Ok([at(0)?, at(1)?])
}

fn by_master(text: &str, value: impl Fn(&str) -> Result<f64, String>) -> Result<ByMaster, String> {
    let mut amounts = ByMaster::new();
    for entry in text.split(',') {
        let (name, number) = entry.rsplit_once('=').unwrap_or(("", entry));
        let is_repeated = amounts.insert(name.trim().into(), value(number)?).is_some();
        if name.trim().is_empty() && (is_repeated || entry.contains('=')) {
            return Err("give one number, or name the masters, as in Light=4,Bold=10".into());
        }
    }
    Ok(amounts)
}
