//! A master that a run adds to a family, as a copy of one that it has.

use std::str::FromStr;

use crate::Error;

/// The registered axes: their tags, their usual names and their values in an upright regular font.
const REGISTERED: [(&str, &str, f64); 5] = [
    ("wght", "Weight", 400.0),
    ("wdth", "Width", 100.0),
    ("slnt", "Slant", 0.0),
    ("ital", "Italic", 0.0),
    ("opsz", "Optical size", 12.0),
];

/// Where a new master lies: at this value of one axis, and with its source on the others.
///
/// ```
/// let master: font_io::NewMaster = "wght=700".parse()?;
/// assert_eq!((&master.axis[..], master.value), ("wght", 700.0));
/// # Ok::<(), font_io::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NewMaster {
    /// The tag or the name of the axis.
    pub axis: String,
    /// A design coordinate; but in a designspace, a user coordinate if `axis` is a tag.
    pub value: f64,
}

impl FromStr for NewMaster {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parts = text.rsplit_once('=').and_then(|(axis, value)| {
            Some((axis.trim(), value.trim().parse::<f64>().ok().filter(|v| v.is_finite())?))
        });
        match parts {
            Some((axis, value)) if !axis.is_empty() => {
                Ok(Self { axis: axis.into(), value: value + 0.0 })
            }
            _ => Err(Error::new("`as_master` needs an axis and a number, such as wght=700")),
        }
    }
}

/// An axis that a family does not have yet.
pub(crate) struct NewAxis {
    pub tag: String,
    pub name: String,
    /// Where an upright regular font lies on it.
    pub regular: f64,
}

impl NewMaster {
    /// Which of these axes it names, by their names and tags, and whether by the tag.
    pub(crate) fn find<'a>(
        &self,
        axes: impl Iterator<Item = (&'a str, &'a str)> + Clone,
    ) -> Option<(usize, bool)> {
        let by_name = || axes.clone().position(|(name, _)| name.eq_ignore_ascii_case(&self.axis));
        let by_tag = |wanted: &str| axes.clone().position(|(_, tag)| tag == wanted);
        let by_usual_name = || by_tag(&self.new_axis().ok()?.tag);
        let by_other = || by_name().or_else(by_usual_name).map(|axis| (axis, false));
        by_tag(&self.axis).map(|axis| (axis, true)).or_else(by_other)
    }

    pub(crate) fn new_axis(&self) -> Result<NewAxis, Error> {
        let axis = self.axis.as_str();
        let is_own_tag =
            axis.len() == 4 && axis.bytes().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit());
        match REGISTERED
            .into_iter()
            .find(|(tag, name, _)| *tag == axis || name.eq_ignore_ascii_case(axis))
        {
            Some((tag, name, regular)) => {
                Ok(NewAxis { tag: tag.into(), name: name.into(), regular })
            }
            None if is_own_tag => Ok(NewAxis { tag: axis.into(), name: axis.into(), regular: 0.0 }),
            None => Err(Error::new(format!("it has no axis {axis}"))
                .advise("a new one is wght, wdth, slnt, ital, opsz, or a tag of four capitals")),
        }
    }

    /// What tells its name from its source's. It needs no escape in a file or in a file's name.
    pub(crate) fn suffix(&self) -> String {
        let axis: String = self.axis.chars().filter(char::is_ascii_alphanumeric).collect();
        format!("{axis}{}", self.value)
    }

    pub(crate) fn taken(&self) -> Error {
        Error::new(format!("it has a master at {}={} already", self.axis, self.value))
            .advise("choose another value")
    }
}
