//! Drawing along contours with a nib.

use kurbo::{Rect, Vec2};

use super::amounts::Amounts;
use super::grow::is_swallowed;
use super::pen::Pen;
use super::spine::{Spine, arc_length, extent, hull};
use super::sweep::{Part, Sweep};
use super::{Cap, Stroke, Taper};
use crate::boolean::{nesting, signed_area};
use crate::family::Job;
use crate::outline::chain::{Chain, Handles, Link, Node};
use crate::{Edit, Error, Origin, PointId, Report};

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

pub(super) fn run(job: &Job, options: &Stroke, amounts: Amounts) -> Result<Edit, Error> {
    let mut sweep = Sweep::new(job, options.join, options.miter_limit, options.tolerance)?;
    sweep.style.taper = options.taper;
    let (pen, widths) = (nib(options)?, widths(job, options, amounts)?);
    if widths.iter().all(|widths| widths.widest() == 0.0) {
        return Ok(Edit::default());
    }
    let masters: Vec<Vec<Chain>> = job.outlines.iter().map(Chain::all).collect();
    let tolerances =
        masters.iter().zip(&widths).map(|(chains, w)| sweep.tolerances(chains, w.widest()));
    let tolerances: Vec<Vec<f64>> = tolerances.collect();
    sweep.edit(&|_| {
        let mut parts = Vec::new();
        for index in 0..masters[0].len() {
            let chains = masters.iter().map(|chains| chains[index].clone());
            if masters[0][index].links.is_empty() {
                parts.push(Part::Kept(chains.collect()));
                continue;
            }
            let spine = |((chain, widths), tolerances): ((Chain, &Widths), &Vec<f64>)| {
                let scales = graduated(&chain, widths, options.taper);
                Spine { scales, ..Spine::new(chain, pen, tolerances[index]) }
            };
            let spines = chains.zip(&widths).zip(&tolerances).map(spine).collect();
            parts.extend(both_sides(spines, options.cap)?);
        }
        Ok((parts, Report::default()))
    })
}

fn nib(options: &Stroke) -> Result<Pen, Error> {
    /// A thinner nib draws the same to any tolerance, and would all but divide by zero.
    const THINNEST: f64 = 1e-4;
    let Stroke { nib_ratio: ratio, nib_angle: angle, .. } = *options;
    if !(ratio > 0.0 && ratio <= 1.0) {
        return Err(Error::option(
            "nib_ratio",
            format!("must be above 0 and at most 1, not {ratio}"),
        ));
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

/// Half the width at the start and end of each link.
///
/// A closed contour that tapers is widest or narrowest at the point nearest to halfway round.
fn graduated(chain: &Chain, widths: &Widths, taper: Taper) -> Vec<[f64; 2]> {
    let count = chain.links.len();
    if widths.start == widths.end && widths.at_points.is_empty() {
        return vec![[0.5 * widths.start; 2]; count];
    }
    let mut places = vec![0.0; count + 1];
    for (link, curve) in chain.curves().enumerate() {
        places[link + 1] =
            places[link] + if taper == Taper::Length { arc_length(curve) } else { 1.0 };
    }
    let total = places[count];
    let nodes = chain.links.iter().map(|link| &link.start).chain(&chain.end);
    let given = |(node, &place): (&Node, &f64)| {
        let found = widths.at_points.iter().rfind(|(id, _)| node.origin == Origin::Point(*id));
        found.map(|(_, width)| (place, *width))
    };
    let mut stops: Vec<(f64, f64)> = nodes.zip(&places).filter_map(given).collect();
    match (chain.is_closed(), stops.first().copied(), stops.last().copied()) {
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
fn both_sides(mut spines: Vec<Spine>, cap: Cap) -> Result<Vec<Part>, Error> {
    if !spines[0].chain.is_closed() {
        return Ok(vec![Part::Swept(spines.into_iter().map(|s| there_and_back(s, cap)).collect())]);
    }
    if signed_area(spines[0].chain.curves()) < 0.0 {
        spines.iter_mut().for_each(reverse);
    }
    let mut inner: Vec<Spine> = spines.iter().map(other_side).collect();
    let mut is_scribble = false;
    for spine in &mut inner {
        let scale = spine.scales.iter().flatten().copied().fold(f64::INFINITY, f64::min);
        let is_small = |extent: Rect| extent.width().max(extent.height()) <= 2.0 * scale;
        if is_swallowed(&spine.chain, spine.pen, scale)
            || extent([&spine.chain]).is_some_and(is_small)
        {
            let found = nesting(std::slice::from_ref(&spine.chain))?[0];
            spine.is_swallowed =
                !found.touches && found.area < 0.0 && is_swallowed(&spine.chain, spine.pen, scale);
            is_scribble |= !spine.is_swallowed && extent([&spine.chain]).is_some_and(is_small);
        }
    }
    // The two sides of a closed contour that lies wholly under the nib cancel. An open one's do not.
    if is_scribble {
        for spine in &mut spines {
            spine.chain.end = Some(Node::new(spine.chain.links[0].start.at));
        }
        return both_sides(spines, Cap::Round);
    }
    Ok(vec![Part::Swept(spines), Part::Swept(inner)])
}

fn reverse(spine: &mut Spine) {
    spine.chain.reverse();
    spine.scales.reverse();
    spine.scales.iter_mut().for_each(|scales| scales.reverse());
}

/// The spine the other way round, with points that are all new.
fn other_side(spine: &Spine) -> Spine {
    let mut other = spine.clone();
    reverse(&mut other);
    (other.chain.tag, other.chain.source) = (None, None);
    let renew = |node: &mut Node| *node = Node { smooth: node.smooth, ..Node::new(node.at) };
    for link in &mut other.chain.links {
        renew(&mut link.start);
        match &mut link.handles {
            Handles::None => {}
            Handles::One(a) => renew(a),
            Handles::Two(a, b) => [a, b].into_iter().for_each(renew),
        }
    }
    other
}

/// An open contour as a closed one that runs along it and back.
fn there_and_back(mut spine: Spine, cap: Cap) -> Spine {
    /// A contour below this share of the tolerance is a dot, whose directions are only rounding.
    const DOT: f64 = 1e-6;
    /// A dot has caps, so it becomes a level line of this share of the tolerance: too short to see.
    const DASH: f64 = 0.02;
    let (start, scale) = (spine.chain.links[0].start.at, spine.scales[0][0]);
    if hull(&spine.chain).size().max_side() <= DOT * spine.tolerance {
        let step = Vec2::new(DASH * spine.tolerance, 0.0);
        let last = spine.chain.links.len() - 1;
        let line = kurbo::Line::new(start, start + step);
        spine.chain.links[last] = Link::new(spine.chain.links[last].start, line.into());
        spine.chain.end = spine.chain.end.map(|end| end.moved(line.p1));
        spine.scales[last] = [scale; 2];
    }
    let mut back = other_side(&spine);
    if let Some(end) = spine.chain.end.take() {
        back.chain.links[0].start = end;
    }
    spine.chain.links.extend(back.chain.links);
    spine.scales.extend(back.scales);
    Spine { cap: Some(cap), ..spine }
}
