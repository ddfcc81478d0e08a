//! Booleans as skia-pathops and booleanOperations do them, for the modules that stand in for those.

use std::collections::HashMap;

use outline_ops::{BooleanOp, Combine, Contour, ContourPoint, Outline, Settings};
use pyo3::prelude::*;

use crate::waiting::{QUICK_POINTS, interruptible};
use crate::{contours, failure, options};

type Object<'py> = Bound<'py, PyAny>;
/// Where contours started, each place with the index of the first contour that did.
type Starts = HashMap<[u64; 2], usize>;

/// The edge of one ink, or of two combined: unrounded, and with all outer contours running one way.
#[pyfunction]
pub fn oriented<'py>(
    keywords: &Object<'py>,
    subject: Object<'py>,
    clip: Option<Object<'py>>,
    clockwise: bool,
) -> PyResult<Vec<Vec<Object<'py>>>> {
    let (py, settings) = (keywords.py(), Settings::unrounded());
    let mut options: Combine = options::read(keywords)?;
    let (mut ink, objects) = contours::read(&subject)?;
    let clip = clip.as_ref().map(contours::read).transpose()?;
    let clip = clip.map(|(outline, _)| contours::untagged(outline));
    let all = ink.contours.iter().chain(clip.iter().flat_map(|clip| &clip.contours));
    let is_quick = all.map(|contour| contour.points.len()).sum::<usize>() <= QUICK_POINTS;
    let edge = interruptible(py, is_quick, move || {
        let starts = starts(ink.contours.iter().chain(clip.iter().flat_map(|clip| &clip.contours)));
        if let Some(clip) = clip {
            options.operands = vec![clip];
            outline_ops::combine(&ink, &options, &settings)?.apply([&mut ink]);
        }
        // An untouched contour keeps its direction. As an operand none is untouched, and with no
        // subject to follow, all outer contours come out counter-clockwise.
        (options.op, options.operands) = (BooleanOp::Union, vec![ink]);
        let mut edge = Outline::default();
        outline_ops::combine(&edge, &options, &settings)?.apply([&mut edge]);
        for contour in &mut edge.contours {
            if clockwise {
                *contour = contour.reversed();
            }
            restart(contour, &starts);
        }
        Ok(edge)
    })?;
    objects.list(py, &edge.map_err(failure::of_operation)?)
}

fn place(point: &ContourPoint) -> Option<[u64; 2]> {
    // Adding zero takes the sign from a negative zero.
    point.is_on_curve().then(|| [point.at.x, point.at.y].map(|x| (x + 0.0).to_bits()))
}

fn starts<'a>(contours: impl Iterator<Item = &'a Contour>) -> Starts {
    let mut starts = Starts::new();
    for (index, start) in contours.filter_map(|one| one.points.iter().find_map(place)).enumerate() {
        starts.entry(start).or_insert(index);
    }
    starts
}

/// Starts a closed contour where one of the input did, if it passes through such a place.
fn restart(contour: &mut Contour, starts: &Starts) {
    let ranked = |(index, point)| Some((starts.get(&place(point)?)?, index));
    if let Some((_, first)) = contour.points.iter().enumerate().filter_map(ranked).min() {
        contour.points.rotate_left(first);
    }
}
