//! What the operations share that change the weight and keep the points.

use fit_core::curve::{end_arm, start_arm};
use fit_core::vector::{angle, length};
use kurbo::{ParamCurveArea, PathSeg, Point, Vec2};

use crate::arrangement::Ink;
use crate::finish::slivers::is_sliver;
use crate::finish::{Draft, Overlaps, Rules, curves_of, finish};
use crate::geometry::departure::departure;
use crate::geometry::nearby::hull;
use crate::geometry::tangents::tangents_agree;
use crate::masters::drift::{between, blend_curve};
use crate::masters::{EditMasters, Job};
use crate::outline::{EditContour, Handles};
use crate::overlaps::resolve;
use crate::{Edit, Error, Note, NoteKind, Report, Settings};

/// For 1,000 units per em, the default of how thin a stroke or a gap may get.
pub(super) const MIN_STROKE: f64 = 8.0;
/// For 1,000 units per em, what keeps two edges from crossing when each is rounded.
pub(super) const APART: f64 = 2.0;

/// The edge of the ink of one master.
pub(super) fn ink(contours: &[EditContour]) -> Result<Vec<EditContour>, Error> {
    let mut ink = resolve(contours, Ink::NonZero)?.unwrap_or_else(|| contours.to_vec());
    ink.retain(EditContour::is_closed);
    Ok(ink)
}

/// How far the edges of two inks are apart.
pub(super) fn distance(a: &[EditContour], b: &[EditContour], settings: &Settings) -> f64 {
    /// For 1,000 units per em: far below what rounding adds.
    const PRECISION: f64 = 0.02;
    departure(&curves_of(a), &curves_of(b), settings.scaled(PRECISION)).distance
}

/// The middle of a piece or a counter that only one of two inks has, if their numbers differ.
pub(super) fn lost_part(inks: [&[EditContour]; 2], settings: &Settings) -> Option<Point> {
    /// For 1,000 units per em, a speck this thin is no part: rounding makes and takes such ones.
    const THINNEST: f64 = 0.5;
    let [before, after] = inks.map(|ink| {
        let parts = ink
            .iter()
            .filter(|own| own.is_closed() && !is_sliver(own.curves(), settings.scaled(THINNEST)));
        parts.collect::<Vec<_>>()
    });
    let size =
        |own: &&EditContour| own.curves().map(|curve| curve.signed_area()).sum::<f64>().abs();
    let more = if before.len() > after.len() { &before } else { &after };
    let smallest = more.iter().copied().min_by(|a, b| size(a).total_cmp(&size(b)));
    smallest.filter(|_| before.len() != after.len()).map(|own| hull(own).center())
}

/// Says if parts of a master have broken or fused in spite of the limits.
pub(super) fn note_lost_part(
    master: usize,
    inks: [&[EditContour]; 2],
    settings: &Settings,
    report: &mut Report,
) {
    let is_noted = report.notes.iter().any(|note| note.kind == NoteKind::Topology);
    if let Some(at) = lost_part(inks, settings).filter(|_| !is_noted) {
        let message = "a stroke broke or a gap closed, as it could not be kept open";
        report.notes.push(Note::new(NoteKind::Topology, Some(at), message).in_master(master));
    }
}

/// Rounds and writes masters that have the points of the job's.
pub(super) fn finish_with_points(
    job: &Job,
    masters: EditMasters,
    report: Report,
) -> Result<Edit, Error> {
    // Hidden edges cross elsewhere once they have moved, which is no fault.
    let rules = Rules { keeps_segments: true, ..Rules::new(Overlaps::AsDrafted) };
    finish(job, Draft { masters, report, rules })
}

/// The radians by which a join is sharper between the masters than in any of them, at most.
fn kink_between(places: &[Vec<f64>], masters: &EditMasters, contour: usize, segment: usize) -> f64 {
    let Some(before) = masters[0][contour].before(segment) else { return 0.0 };
    let turn =
        |curve: &dyn Fn(usize) -> PathSeg| angle(end_arm(curve(before)), start_arm(curve(segment)));
    let drawn =
        masters.across(contour).map(|own| turn(&|index| own.curve(index))).fold(0.0, f64::max);
    let blended = |weights: &Vec<f64>| {
        turn(&|index| blend_curve(weights, &|master| masters[master][contour].curve(index)))
    };
    places.iter().map(blended).fold(drawn, f64::max) - drawn
}

/// Keeps the joins smooth between the masters that were so, and returns how far a curve moved for that.
///
/// A join stays smooth if its two arms have one ratio in all masters. Where the edit has changed that
/// ratio differently in each, the handles get the mean change.
pub(super) fn keep_joins_smooth(job: &Job, source: &EditMasters, moved: &mut EditMasters) -> f64 {
    /// A kink grows visibly by this many radians: 1°.
    const VISIBLE: f64 = 0.017;
    /// The most by which a handle lengthens or shortens, as a logarithm: by half. More would be lopsided.
    const MOST: f64 = 0.4;
    /// The share of a handle's move that its curve follows at most.
    const FOLLOWS: f64 = 4.0 / 9.0;
    let (places, mut furthest) = (between(job), 0.0_f64);
    for index in source.contours().filter(|&index| source.len() > 1 && source[0][index].is_closed())
    {
        for segment in 0..source[0][index].segments.len() {
            let before = source[0][index].before(segment).unwrap_or(segment);
            let is_smooth = |own: &EditContour| {
                tangents_agree(own.curve(before), own.curve(segment), job.settings)
            };
            let kink = |all: &EditMasters| kink_between(&places, all, index, segment);
            if !source.across(index).all(is_smooth) || kink(moved) <= kink(source) + VISIBLE {
                continue;
            }
            let ratio = |own: &EditContour| {
                (length(end_arm(own.curve(before))) / length(start_arm(own.curve(segment)))).ln()
            };
            let changes: Vec<f64> = moved
                .across(index)
                .zip(source.across(index))
                .map(|(a, b)| ratio(a) - ratio(b))
                .collect();
            let mean = changes.iter().sum::<f64>() / changes.len() as f64;
            moved.edit_contour(index, |contours| {
                for (contour, change) in
                    contours.iter_mut().zip(&changes).filter(|_| mean.is_finite())
                {
                    let centre = contour.segments[segment].start.at;
                    let is_free = [before, segment]
                        .map(|own| matches!(contour.segments[own].handles, Handles::Two(..)));
                    let each = (mean - change) / if is_free == [true; 2] { 2.0 } else { 1.0 };
                    let mut stretch = |handle: &mut Point, by: f64| {
                        let step: Vec2 = (by.clamp(-MOST, MOST).exp() - 1.0) * (*handle - centre);
                        (*handle, furthest) =
                            (*handle + step, furthest.max(FOLLOWS * length(step)));
                    };
                    if let Handles::Two(_, handle) = &mut contour.segments[before].handles {
                        stretch(&mut handle.at, each);
                    }
                    if let Handles::Two(handle, _) = &mut contour.segments[segment].handles {
                        stretch(&mut handle.at, -each);
                    }
                }
            });
        }
    }
    furthest
}
