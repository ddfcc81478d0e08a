//! Drawing along contours with a nib.

use kurbo::{Rect, Vec2};

use super::options::{Side, Stroke};
use crate::arrangement::nesting;
use crate::geometry::area::signed_area;
use crate::geometry::lengths::arc_length;
use crate::geometry::nearby::hull;
use crate::masters::{EditMasters, Job};
use crate::outline::{EditContour, EditPoint, EditSegment, Handles};
use crate::sweep::amounts::Amounts;
use crate::sweep::grow::is_swallowed;
use crate::sweep::pen::Pen;
use crate::sweep::pipeline::{Part, Sweep};
use crate::sweep::spine::{Spine, extent};
use crate::{Cap, Edit, Error, Join, Origin, PointId, Report, Taper};

/// The widths of one master.
struct Widths {
    start: f64,
    end: f64,
    at_points: Vec<(PointId, f64)>,
}

impl Widths {
    fn widest(&self) -> f64 {
        self.at_points.iter().fold(self.start.max(self.end), |most, (_, width)| most.max(*width))
    }
}

pub(crate) fn run(job: &Job, options: &Stroke, amounts: Amounts) -> Result<Edit, Error> {
    /// The share of a thin stroke's width that the default tolerance is, or the stroke would be a sliver.
    const THIN: f64 = 0.1;
    // A flat nib turns a corner by sliding along itself, and a miter has no meaning for it.
    let join = if options.nib_ratio == 0.0 { Join::Round } else { options.join };
    let mut sweep = Sweep::new(job, join, options.miter_limit, options.tolerance)?;
    (sweep.style.taper, sweep.style.is_stroke) = (options.taper, true);
    let (pen, widths) = (nib(options)?, widths(job, options, amounts)?);
    for widest in
        widths.iter().map(Widths::widest).filter(|own| *own > 0.0 && options.tolerance.is_none())
    {
        sweep.tolerance.fit = sweep.tolerance.fit.min(THIN * widest);
    }
    let cap = if options.nib_ratio == 0.0 { Cap::Round } else { options.cap };
    if widths.iter().all(|widths| widths.widest() == 0.0) {
        return Ok(Edit::default());
    }
    let masters = EditMasters::of(job.outlines);
    let tolerances =
        masters.iter().zip(&widths).map(|(contours, w)| sweep.tolerances(contours, w.widest()));
    let tolerances: Vec<Vec<f64>> = tolerances.collect();
    sweep.edit(&|_| {
        let mut parts = Vec::new();
        for index in masters.contours() {
            let contours = masters.across(index).cloned();
            if masters[0][index].segments.is_empty() {
                parts.push(Part::Kept(contours.collect()));
                continue;
            }
            let spine = |((contour, widths), tolerances): ((EditContour, &Widths), &Vec<f64>)| {
                let scales = graduated(&contour, &masters[0][index], widths, options.taper);
                Spine {
                    scales,
                    is_one_sided: options.side != Side::Both,
                    ..Spine::new(contour, pen, tolerances[index])
                }
            };
            let spines = contours.zip(&widths).zip(&tolerances).map(spine).collect();
            parts.extend(both_sides(spines, cap, options.side)?);
        }
        Ok((parts, Report::default()))
    })
}

fn nib(options: &Stroke) -> Result<Pen, Error> {
    /// A thinner nib draws the same to any tolerance, and would all but divide by zero.
    const THINNEST: f64 = 1e-4;
    let Stroke { nib_ratio: ratio, nib_angle: angle, .. } = *options;
    if !(0.0..=1.0).contains(&ratio) {
        return Err(Error::option("nib_ratio", format!("must be from 0 to 1, not {ratio}")));
    } else if !angle.is_finite() {
        return Err(Error::option("nib_angle", format!("must be a finite number, not {angle}")));
    }
    let axis = Vec2::from_angle(angle.to_radians());
    let axis = if angle % 90.0 == 0.0 { axis.round() } else { axis };
    Ok(if ratio == 1.0 { Pen::circle(1.0) } else { Pen::Nib { axis, ratio: ratio.max(THINNEST) } })
}

fn widths(job: &Job, options: &Stroke, amounts: Amounts) -> Result<Vec<Widths>, Error> {
    let starts = amounts.widths(job, "width", &options.width)?;
    let ends =
        amounts.widths(job, "end_width", options.end_width.as_ref().unwrap_or(&options.width))?;
    let both = |(start, end)| Widths { start, end, at_points: Vec::new() };
    let mut widths: Vec<Widths> = starts.into_iter().zip(ends).map(both).collect();
    for given in &options.widths {
        let PointId { contour, point } = given.point;
        if !job.outlines[0].point(given.point).is_some_and(|point| point.is_on_curve()) {
            let cause =
                format!("names contour {contour}, point {point}, which is no on-curve point");
            return Err(Error::option("widths", cause));
        }
        for (all, width) in widths.iter_mut().zip(amounts.widths(job, "widths", &given.width)?) {
            all.at_points.push((given.point, width));
        }
    }
    Ok(widths)
}

/// Half the width at the start and end of each segment. The widths name points of `first`, which is
/// the same contour in the first master.
///
/// A closed contour that tapers is widest or narrowest at the point nearest to halfway round.
fn graduated(
    contour: &EditContour,
    first: &EditContour,
    widths: &Widths,
    taper: Taper,
) -> Vec<[f64; 2]> {
    let count = contour.segments.len();
    if widths.start == widths.end && widths.at_points.is_empty() {
        return vec![[0.5 * widths.start; 2]; count];
    }
    let mut places = vec![0.0; count + 1];
    for (segment, curve) in contour.curves().enumerate() {
        places[segment + 1] =
            places[segment] + if taper == Taper::Length { arc_length(curve) } else { 1.0 };
    }
    let total = places[count];
    let points = first.segments.iter().map(|segment| &segment.start).chain(&first.end);
    let given = |(point, &place): (&EditPoint, &f64)| {
        let found = widths.at_points.iter().rfind(|(id, _)| point.origin == Origin::Point(*id));
        found.map(|(_, width)| (place, *width))
    };
    let mut stops: Vec<(f64, f64)> = points.zip(&places).filter_map(given).collect();
    match (contour.is_closed(), stops.first().copied(), stops.last().copied()) {
        (true, Some(first), Some(last)) => {
            stops.insert(0, (last.0 - total, last.1));
            stops.push((first.0 + total, first.1));
        }
        (true, ..) => {
            let away = |place: &f64| (place - 0.5 * total).abs();
            let half =
                places.iter().copied().min_by(|a, b| away(a).total_cmp(&away(b))).unwrap_or(0.0);
            stops = vec![(0.0, widths.start), (half, widths.end), (total, widths.start)];
        }
        (false, first, last) => {
            if first.is_none_or(|(place, _)| place > 0.0) {
                stops.insert(0, (0.0, widths.start));
            }
            if last.is_none_or(|(place, _)| place < total) {
                stops.push((total, widths.end));
            }
        }
    }
    let half_width = |place: f64| {
        let next = stops.partition_point(|stop| stop.0 < place).min(stops.len() - 1);
        let ((from, a), (to, b)) = (stops[next.saturating_sub(1)], stops[next]);
        0.5 * if place < to && from < to { a + (b - a) * (place - from) / (to - from) } else { b }
    };
    places.windows(2).map(|pair| [half_width(pair[0]), half_width(pair[1])]).collect()
}

/// The two sides of one contour in all masters. The source's points go to the outer side of a
/// closed contour, and to the right side of an open one.
fn both_sides(mut spines: Vec<Spine>, cap: Cap, side: Side) -> Result<Vec<Part>, Error> {
    // What the right side and the left side have, in half widths.
    let mut shares = match side {
        Side::Both => [1.0, 1.0],
        Side::Left => [0.0, 2.0],
        Side::Right => [2.0, 0.0],
    };
    if !spines[0].contour.is_closed() {
        return Ok(vec![Part::Swept(
            spines.into_iter().map(|s| there_and_back(s, cap, shares)).collect(),
        )]);
    }
    if signed_area(spines[0].contour.curves()) < 0.0 {
        spines.iter_mut().for_each(reverse);
        shares.reverse();
    }
    let mut inner: Vec<Spine> = spines.iter().map(other_side).collect();
    for (all, share) in [&mut spines, &mut inner].into_iter().zip(shares) {
        all.iter_mut().for_each(|spine| widen(spine, share));
    }
    let mut is_scribble = false;
    for spine in &mut inner {
        let scale = spine.scales.iter().flatten().copied().fold(f64::INFINITY, f64::min);
        let is_small = |extent: Rect| extent.width().max(extent.height()) <= 2.0 * scale;
        if is_swallowed(&spine.contour, spine.pen, scale)
            || extent([&spine.contour]).is_some_and(is_small)
        {
            let found = nesting(std::slice::from_ref(&spine.contour))?[0];
            spine.is_swallowed = !found.touches
                && found.area < 0.0
                && is_swallowed(&spine.contour, spine.pen, scale);
            is_scribble |= !spine.is_swallowed && extent([&spine.contour]).is_some_and(is_small);
        }
    }
    // The two sides of a closed contour that lies wholly under the nib cancel. An open one's do not.
    if is_scribble && side == Side::Both {
        for spine in &mut spines {
            spine.contour.end = Some(EditPoint::new(spine.contour.segments[0].start.at));
        }
        return both_sides(spines, Cap::Round, side);
    }
    Ok(vec![Part::Swept(spines), Part::Swept(inner)])
}

fn widen(spine: &mut Spine, factor: f64) {
    spine.scales.iter_mut().flatten().for_each(|scale| *scale *= factor);
}

fn reverse(spine: &mut Spine) {
    spine.contour.reverse();
    spine.scales.reverse();
    spine.scales.iter_mut().for_each(|scales| scales.reverse());
}

/// The spine the other way round, with points that are all new.
fn other_side(spine: &Spine) -> Spine {
    let mut other = spine.clone();
    reverse(&mut other);
    (other.contour.tag, other.contour.source) = (None, None);
    let renew = |point: &mut EditPoint| {
        *point = EditPoint { smooth: point.smooth, ..EditPoint::new(point.at) }
    };
    for segment in &mut other.contour.segments {
        renew(&mut segment.start);
        match &mut segment.handles {
            Handles::None => {}
            Handles::One(a) => renew(a),
            Handles::Two(a, b) => [a, b].into_iter().for_each(renew),
        }
    }
    other
}

/// An open contour as a closed one that runs along it and back.
fn there_and_back(mut spine: Spine, cap: Cap, shares: [f64; 2]) -> Spine {
    /// A contour below this share of the tolerance is a dot, whose directions are only rounding.
    const DOT: f64 = 1e-6;
    /// A dot has caps, so it becomes a horizontal line of this share of the tolerance: too short to see.
    const DASH: f64 = 0.02;
    let (start, scale) = (spine.contour.segments[0].start.at, spine.scales[0][0]);
    if hull(&spine.contour).size().max_side() <= DOT * spine.tolerance {
        let step = Vec2::new(DASH * spine.tolerance, 0.0);
        let last = spine.contour.segments.len() - 1;
        let line = kurbo::Line::new(start, start + step);
        spine.contour.segments[last] =
            EditSegment::new(spine.contour.segments[last].start, line.into());
        spine.contour.end = spine.contour.end.map(|end| end.moved(line.p1));
        spine.scales[last] = [scale; 2];
    }
    let mut back = other_side(&spine);
    widen(&mut spine, shares[0]);
    widen(&mut back, shares[1]);
    if let Some(end) = spine.contour.end.take() {
        back.contour.segments[0].start = end;
    }
    spine.contour.segments.extend(back.contour.segments);
    spine.scales.extend(back.scales);
    Spine { cap: Some(cap), ..spine }
}
