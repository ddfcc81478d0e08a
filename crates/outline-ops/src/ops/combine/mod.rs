//! Union, difference, intersection and exclusion.

mod options;

use crate::arrangement::Role;
use crate::masters::boundary::select;
use crate::masters::first_mismatch;
use crate::overlaps::run_boolean;
use crate::{Edit, Error, Masters, Note, NoteKind, Outline, Settings};
pub use options::Combine;

/// Combines the ink of an outline with that of an operand.
///
/// The result has no overlaps. In [`Origin`](crate::Origin)s, the operand's contours are numbered
/// after the outline's; its open contours are ignored.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::InvalidOption`] for an
/// unusable operand or setting, [`Error::TooComplex`] beyond a stated limit, and
/// [`Error::Unsolved`] if no result passes the checks.
///
/// # Examples
///
/// ```
/// use outline_ops::{BooleanOp, Combine, Outline, Settings, combine, kurbo::BezPath};
///
/// let outline = |svg| BezPath::from_svg(svg).map(|path| Outline::from(&path));
/// let notch = Combine::new(BooleanOp::Difference, outline("M1,1 H3 V3 H1 Z")?);
/// let edit = combine(&outline("M0,0 H2 V2 H0 Z")?, &notch, &Settings::default())?;
/// assert_eq!(edit.outline(), Some(&outline("M0,0 H2 V1 H1 V2 H0 Z")?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn combine<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Combine,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    let masters = masters.into();
    options.operands.iter().try_for_each(Outline::validate)?;
    let count = masters.count();
    if options.operands.len() != 1 && options.operands.len() != count {
        return Err(Error::option("operands", "must hold one outline, or one for each master"));
    }
    masters.edit(settings, |job| {
        let operand = |master: usize| {
            options.operands.get(job.caller_index(master)).unwrap_or(&options.operands[0])
        };
        let joined = |(master, outline): (usize, &Outline)| {
            Outline::new([&outline.contours[..], &operand(master).contours].concat())
        };
        let inputs: Vec<Outline> = job.outlines.iter().enumerate().map(joined).collect();
        if let Some(mismatch) = first_mismatch(&inputs) {
            let message =
                "the operation was left out in all masters: their operands are not compatible";
            return Ok(Edit::left_out(Note::new(NoteKind::LeftOut, mismatch.at, message)));
        }
        let mut roles = select(job.outlines[0].contours.len(), options.contours.as_deref())?;
        roles.resize(inputs[0].contours.len(), Role::Operand);
        run_boolean(job, &inputs, roles, options.op.ink(options.fill))
    })
}
