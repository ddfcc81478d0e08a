//! The list of operations, and every operation as a value, so that front ends only translate.

#[cfg(feature = "serde")]
use crate::options::describe::{OperationInfo, Options};
use crate::{Edit, Error, Masters, Settings};

pub use super::clean::{Check, check};

/// Takes `folder(Options) with OtherPublicTypes;` for each operation, whose function has the name of
/// its folder. Exports them, and makes the operation known to every front end, with the comment
/// above it as its help.
macro_rules! operations {
    ($($(#[doc = $help:literal])+ $function:ident($options:ident) $(with $($other:ident),+)?;)+) => {
        $(pub use super::$function::{$function, $options $($(, $other)+)?};)+

        /// An operation with its options.
        ///
        /// With the `serde` feature it reads from `{"simplify": {"tolerance": 2}}`.
        #[derive(Clone, Debug, PartialEq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
        #[non_exhaustive]
        pub enum Operation {
            $(
                $(#[doc = $help])+
                #[doc = concat!(" See [`", stringify!($function), "()`].")]
                $options($options),
            )+
        }

        $(impl From<$options> for Operation {
            fn from(options: $options) -> Self {
                Self::$options(options)
            }
        })+

        impl Operation {
            /// Runs the operation.
            ///
            /// # Errors
            ///
            /// Those of the operation's own function.
            pub fn run<'a>(
                &self,
                masters: impl Into<Masters<'a>>,
                settings: &'a Settings,
            ) -> Result<Edit, Error> {
                let masters = masters.into();
                match self {
                    $(Self::$options(options) => $function(masters, options, settings),)+
                }
            }

            /// The name of the operation's function.
            pub fn name(&self) -> &'static str {
                match self {
                    $(Self::$options(_) => stringify!($function),)+
                }
            }

            /// Every operation with its options, and last [`check()`], which edits nothing.
            #[cfg(feature = "serde")]
            pub fn describe() -> Vec<OperationInfo> {
                vec![
                    $(info::<$options>(stringify!($function), concat!($($help),+)),)+
                    info::<Check>("check", "Lists faults, and changes nothing."),
                ]
            }
        }
    };
}

#[cfg(feature = "serde")]
fn info<T: Options>(name: &'static str, help: &'static str) -> OperationInfo {
    OperationInfo { name, help: help.trim(), options: T::describe() }
}

// A new operation goes last, since compact serde formats store a variant by its number.
operations! {
    /// Redraws the closed contours as the edge of their ink.
    remove_overlap(RemoveOverlap);
    /// Unites, subtracts or intersects with a second outline.
    combine(Combine);
    /// Cuts the ink apart along a path.
    knife(Knife);
    /// Fixes the faults that need no designer's eye, and lists them as findings.
    clean(Clean);
    /// Deletes on-curve points, and keeps the shape.
    delete_points(DeletePoints) with Keep;
    /// Splits a segment.
    insert_point(InsertPoint);
    /// Redraws with the fewest segments that stay within the tolerance.
    simplify(Simplify);
    /// Adds the points that are missing at extrema.
    add_extrema(AddExtrema);
    /// Converts all curves to one degree.
    convert(Convert) with Degree;
    /// Moves every edge outward or inward.
    offset(Offset);
    /// Thickens stems, and keeps heights and side bearings.
    embolden(Embolden);
    /// Draws along open and closed contours with a nib.
    stroke(Stroke) with Side, WidthAt;
    /// Draws a traced or imported outline again, as a designer would.
    redraw(Redraw);
    /// Evens the tension of each curve's two handles.
    balance(Balance);
    /// Makes the curvature continuous at smooth points.
    harmonize(Harmonize);
    /// Matches the contours and points of all masters to the default's, and keeps their ink.
    make_compatible(MakeCompatible);
    /// Scales, and keeps the stems and the points.
    scale(Scale);
    /// Slants, and keeps the weight of curves and the points.
    slant(Slant);
}
