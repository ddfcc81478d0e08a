//! Overlap removal, the four booleans and the knife.

use kurbo::ParamCurve;

use super::drawing::{Drawing, select};
use super::engine::{Ink, Role, Source, solve};
use super::family::within_drift;
use super::task::Task;
use super::{BooleanOp, Combine, FillRule, Knife, RemoveOverlap};
use crate::family::{Job, first_mismatch};
use crate::outline::chain::{Chain, Link, Node};
use crate::{Edit, Error, Masters, Outline, Report, Settings, finish};

/// Redraws the closed contours as the edge of their ink, so that none overlaps another or itself.
///
/// New segments are cut from the source's, so the shape is true to about a billionth of the glyph's
/// size before rounding. Contours that touch nothing keep their bits. In a family, an overlap whose
/// removal would move the shapes between the masters beyond the drift stays, with a note.
///
/// ```
/// use outline_ops::{Outline, RemoveOverlap, Settings, kurbo::BezPath, remove_overlap};
///
/// let squares = BezPath::from_svg("M0,0 H1 V1 H0 Z M1,0 H2 V1 H1 Z")?;
/// let edit = remove_overlap(&Outline::from(&squares), &RemoveOverlap::default(), &Settings::default())?;
/// let rectangle = BezPath::from_svg("M0,0 H2 V1 H0 Z")?;
/// assert_eq!(edit.outline(), Some(&Outline::from(&rectangle)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn remove_overlap<'a>(
    masters: impl Into<Masters<'a>>,
    options: &RemoveOverlap,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    let ink = match options.fill {
        FillRule::NonZero => Ink::NonZero,
        fill => Ink::Combined(BooleanOp::Union, fill),
    };
    masters.into().edit(settings, |job| {
        let roles = select(job.outlines[0].contours.len(), options.contours.as_deref())?;
        run(job, job.outlines, roles, ink)
    })
}

/// Combines the ink of an outline with that of an operand.
///
/// The result has no overlaps. In [`Origin`](crate::Origin)s, the operand's contours are numbered
/// after the outline's; its open contours are ignored.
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
    let count = masters.job(settings)?.outlines.len();
    if options.operands.len() != 1 && options.operands.len() != count {
        return Err(Error::option("operands", "must hold one outline, or one for each master"));
    }
    masters.edit(settings, |job| {
        let operand = |master: usize| {
            options.operands.get(job.first_master + master).unwrap_or(&options.operands[0])
        };
        let joined = |(master, outline): (usize, &Outline)| {
            Outline::new([&outline.contours[..], &operand(master).contours].concat())
        };
        let inputs: Vec<Outline> = job.outlines.iter().enumerate().map(joined).collect();
        if let Some(mismatch) = first_mismatch(&inputs) {
            let message =
                "the operation was left out in all masters: their operands are not compatible";
            let notes = vec![crate::Note::new(crate::NoteKind::LeftOut, mismatch.at, message)];
            return Ok(Edit { changes: Vec::new(), report: Report { notes, ..Report::default() } });
        }
        let mut roles = select(job.outlines[0].contours.len(), options.contours.as_deref())?;
        roles.resize(inputs[0].contours.len(), Role::Operand);
        run(job, &inputs, roles, Ink::Combined(options.op, options.fill))
    })
}

/// Cuts the ink along a path, into closed contours that meet there.
///
/// The ink stays the same. An end of the path that lies in the ink cuts nothing beyond its last
/// crossing. If the path cuts anything, overlaps among the chosen contours are removed too.
///
/// ```
/// use outline_ops::{Knife, Outline, Settings, knife, kurbo::BezPath};
///
/// let square = Outline::from(&BezPath::from_svg("M0,0 H4 V4 H0 Z")?);
/// let edit = knife(&square, &Knife::line((1.0, -1.0), (1.0, 5.0)), &Settings::default())?;
/// assert_eq!(edit.outline().map(|halves| halves.contours.len()), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn knife<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Knife,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    options.path.validate()?;
    // There and back, a path is a closed contour that encloses nothing.
    let blade = |contour: &crate::Contour| {
        let out: Vec<_> = contour.segments().map(|segment| segment.curve).collect();
        let back = out.iter().rev().filter(|_| !contour.is_closed()).map(|curve| curve.reverse());
        let links =
            out.iter().copied().chain(back).map(|curve| Link::new(Node::new(curve.start()), curve));
        Chain::closed(links.collect())
    };
    masters.into().edit(settings, |job| {
        let mut roles = select(job.outlines[0].contours.len(), options.contours.as_deref())?;
        let chains = |outline| {
            Chain::all(outline).into_iter().chain(options.path.contours.iter().map(blade)).collect()
        };
        let masters: Vec<Vec<Chain>> = job.outlines.iter().map(chains).collect();
        roles.resize(masters[0].len(), Role::Knife);
        let drawing = Drawing { masters, roles, is_pristine: true };
        let task = Task { rounding: None, ..Task::rounded(Ink::NonZero, job.outlines, settings) };
        let (sources, mut report) = (drawing.sources(), Report::default());
        let solutions = task
            .solve(&sources)?
            .filter(|all| all.iter().zip(&sources).any(|(one, source)| one.follows_knife(source)));
        let Some(solutions) = solutions else { return Ok(Edit::default()) };
        let cut =
            task.redraw(&drawing, &sources, &solutions, &mut report).ok_or(super::TOO_LARGE)?;
        // The pieces are meant to meet, so rounding must not be followed by overlap removal.
        Ok(finish::finish_in_structure(job, cut.masters, report))
    })
}

fn run(job: &Job, inputs: &[Outline], roles: Vec<Role>, ink: Ink) -> Result<Edit, Error> {
    let task = Task::rounded(ink, inputs, job.settings);
    let mut report = Report::default();
    let drawing = |roles| Drawing {
        masters: inputs.iter().map(Chain::all).collect(),
        roles,
        is_pristine: true,
    };
    // Most glyphs have no overlap, so the engine reads the outlines before any chain is built.
    let mut changed = None;
    for outline in inputs {
        let source = source_of(outline, |contour| roles[contour]);
        let solution = solve(&source, ink)?;
        if !solution.is_source(&source, ink) {
            changed = Some(([source], [solution]));
            break;
        }
        // An operand's hairline may have been welded away.
        if roles.contains(&Role::Operand) {
            report.distance = report.distance.max(solution.distance);
        }
    }
    let Some((sources, solutions)) = changed else {
        return Ok(Edit { changes: Vec::new(), report });
    };
    let drawing = drawing(roles);
    let result = match inputs {
        [_] => match task.redraw(&drawing, &sources, &solutions, &mut report) {
            Some(result) => Some(task.finished(result, &solutions, &mut report)?),
            None => None,
        },
        _ => within_drift(&task, job, &drawing, &mut report)?,
    };
    Ok(finish::write(job, result.as_ref().map_or(&[], |result| &result.masters), report))
}

pub(super) fn source_of(outline: &Outline, role: impl Fn(usize) -> Role) -> Source {
    let points = outline.contours.iter().map(|contour| contour.points.len()).sum();
    let mut source = Source::with_capacity(outline.contours.len(), points);
    for (index, contour) in outline.contours.iter().enumerate() {
        let role = if contour.is_closed() { role(index) } else { Role::Bystander };
        source.push(role, contour.segments().map(|segment| segment.curve));
    }
    source
}
