//! The types from lower layers that options hold.

#[cfg(feature = "serde")]
use crate::options::describe::{Value, ValueType};
use crate::options::option_values;
#[cfg(feature = "serde")]
use crate::{Amount, BooleanOp, Cap, Direction, FillRule, Join, Kind, Outline, PointId, Taper};

#[cfg(feature = "serde")]
impl Value for Amount {
    fn value_type() -> ValueType {
        ValueType::Amount
    }

    fn text(&self) -> Option<String> {
        self.of(0).filter(|amount| *amount != 0.0).map(|amount| amount.to_string())
    }
}

option_values!(Outline, PointId);
option_values!(choices: BooleanOp, Cap, Direction, FillRule, Join, Kind, Taper);
