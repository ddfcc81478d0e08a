//! The reasons for leaving masters as they are.

use std::fmt;

use kurbo::Point;

use super::assign::MOST_PARTS;

/// Why a master was not matched.
pub(crate) enum Doubt {
    ContourCount(usize, usize),
    NoPartner,
    TooMany,
    /// The place is on the contour.
    Unlike(Point),
}

impl Doubt {
    pub fn place(&self) -> Option<Point> {
        if let Self::Unlike(at) = self { Some(*at) } else { None }
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ContourCount(default, own) => {
                write!(f, "its number of contours is {own}, and the default master's is {default}")
            }
            Self::NoPartner => f.write_str(
                "a contour has no partner: it is open in only one master, or has too many points",
            ),
            Self::TooMany => write!(f, "it has more than {MOST_PARTS} contours"),
            Self::Unlike(_) => f.write_str("a contour is too unlike that of the other masters"),
        }
    }
}
