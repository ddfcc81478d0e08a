//! A smooth part of an offset, and where to divide it.

use fit_core::curve::{end_arm, start_arm};
use fit_core::vector::angle;
use fit_core::vector::length;
use kurbo::{ParamCurve, PathSeg, Vec2};

use super::spine::Slot;
use crate::geometry::extrema::extrema;
use crate::geometry::lengths::polygon_length;

/// An extremum closer to an end than this angle would leave a stub: 20°.
pub(crate) const CLEAR: f64 = 0.35;
/// A parameter this close to a joint is at the joint, as a shorter piece would have no direction.
const AT_JOINT: f64 = 1e-4;

/// Pieces that run on smoothly, and that one segment might replace.
#[derive(Clone, Debug, Default)]
pub(crate) struct SmoothRun {
    pub slot: Slot,
    pub curves: Vec<PathSeg>,
    /// How far the curves may be from the true offset.
    pub slack: f64,
    /// Whether it is a chord that runs back inside the ink.
    pub is_back: bool,
    /// Whether its start and its end are corners, at which no tangent has to match.
    pub corners: [bool; 2],
}

impl SmoothRun {
    pub fn new(slot: Slot, curve: PathSeg) -> Self {
        /// Room for the pieces that most curves are traced in, which saves growing twice.
        const PIECES: usize = 8;
        let mut curves = Vec::with_capacity(if let PathSeg::Line(_) = curve { 1 } else { PIECES });
        curves.push(curve);
        Self { slot, curves, ..Self::default() }
    }

    pub fn first(&self) -> PathSeg {
        self.curves[0]
    }

    pub fn last(&self) -> PathSeg {
        self.curves[self.curves.len() - 1]
    }

    /// A bound on its length.
    pub fn size(&self) -> f64 {
        self.curves.iter().copied().map(polygon_length).sum()
    }

    /// How far each curve turns.
    pub fn turns(&self) -> impl Iterator<Item = f64> + '_ {
        self.curves.iter().map(|curve| match start_arm(*curve) {
            Vec2::ZERO => 0.0,
            arm => angle(arm, end_arm(*curve)),
        })
    }

    /// The place nearest to the middle where it is horizontal or vertical, well away from its ends.
    /// The whole part of a place counts curves, and the rest lies on one.
    /// On an arc it also leaves the length `shortest` on both sides.
    pub fn extremum(&self, shortest: f64) -> Option<f64> {
        let (mut places, mut total) = (Vec::new(), 0.0);
        for ((index, curve), whole) in self.curves.iter().enumerate().zip(self.turns()) {
            let arm = start_arm(*curve);
            let joint = (index > 0 && is_axis_aligned(arm)).then_some(0.0);
            let inside = extrema(*curve)
                .into_iter()
                .map(|own| own.t)
                .filter(|t| (AT_JOINT..1.0 - AT_JOINT).contains(t));
            for t in inside.chain(joint) {
                let turned = angle(arm, start_arm(curve.subsegment(t..1.0)));
                places.push((index as f64 + t, total + turned));
            }
            total += whole;
        }
        let clearances =
            places.into_iter().map(|(place, turned)| (place, turned.min(total - turned)));
        let least = CLEAR.max(shortest * total / self.size());
        let clear = clearances.filter(|(_, clearance)| *clearance > least);
        clear.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(place, _)| place)
    }

    /// The place at which both halves are equally hard to fit. A chord strays in proportion to its
    /// length times its turn, so the root of that product adds up evenly.
    pub fn middle(&self) -> f64 {
        /// The turn that a straight piece counts as having.
        const LEAST_TURN: f64 = 0.02;
        let effort =
            |(curve, turn): (&PathSeg, f64)| (polygon_length(*curve) * (turn + LEAST_TURN)).sqrt();
        let efforts: Vec<f64> = self.curves.iter().zip(self.turns()).map(effort).collect();
        let mut rest = 0.5 * efforts.iter().sum::<f64>();
        for (index, effort) in efforts.into_iter().enumerate() {
            if rest < effort {
                return index as f64 + rest / effort;
            }
            rest -= effort;
        }
        0.5
    }

    /// The parts before and after a place.
    pub fn split(&self, place: f64) -> (Self, Self) {
        let (curves, joint) = (&self.curves, place.round() as usize);
        let is_at_joint =
            (place - place.round()).abs() < AT_JOINT && (1..curves.len()).contains(&joint);
        let (mut first, mut second) = if is_at_joint {
            (curves[..joint].to_vec(), curves[joint..].to_vec())
        } else {
            let index = (place as usize).min(curves.len() - 1);
            let (mut first, mut second) = (curves[..=index].to_vec(), curves[index..].to_vec());
            first[index] = curves[index].subsegment(0.0..place - index as f64);
            second[0] = curves[index].subsegment(place - index as f64..1.0);
            (first, second)
        };
        if let (Some(PathSeg::Cubic(a)), PathSeg::Cubic(b)) = (first.last_mut(), &mut second[0])
            && is_axis_aligned(a.p3 - a.p2)
            && is_axis_aligned(b.p1 - b.p0)
        {
            b.p0 = a.p3;
            match (b.p1.x - b.p0.x).abs() < (b.p1.y - b.p0.y).abs() {
                true => (a.p2.x, b.p1.x) = (b.p0.x, b.p0.x),
                false => (a.p2.y, b.p1.y) = (b.p0.y, b.p0.y),
            }
        }
        (
            Self { curves: first, corners: [self.corners[0], false], ..*self },
            Self { curves: second, corners: [false, self.corners[1]], ..*self },
        )
    }
}

/// Whether a direction is horizontal or vertical but for rounding.
fn is_axis_aligned(arm: Vec2) -> bool {
    arm.x.abs().min(arm.y.abs()) < 1e-9 * length(arm)
}

/// Whether the short way from one direction to another passes no horizontal or vertical one.
pub(crate) fn keeps_quadrant(from: Vec2, to: Vec2) -> bool {
    from.x * to.x >= 0.0 && from.y * to.y >= 0.0 && from.dot(to) >= 0.0
}
