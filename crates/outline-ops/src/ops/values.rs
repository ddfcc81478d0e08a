//! The types from lower layers that options hold.

use crate::options::option_values;
#[cfg(feature = "serde")]
use crate::{Amount, BooleanOp, Cap, Direction, FillRule, Join, Kind, Outline, PointId, Taper};

option_values!(Amount, Outline, PointId);
option_values!(choices: BooleanOp, Cap, Direction, FillRule, Join, Kind, Taper);
