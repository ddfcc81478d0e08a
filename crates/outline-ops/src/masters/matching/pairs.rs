//! The contours of one more master, beside those of the masters that are matched so far.

use std::cell::OnceCell;
use std::rc::Rc;

use super::align::{CLEARLY, Gaps, NOTICEABLY, Path, SAME_POINTS, elastic};
use super::assign::{MOST_PARTS, assign};
use super::columns::Columns;
use super::doubt::Doubt;
use super::drawn::{Drawn, Gauge};
use super::shape::{Shape, stretch};
use crate::Direction;

/// A contour is also tried the other way round if its cost is above this share of both lengths.
const POOR: f64 = 0.15;
/// Above this share, contours that need different points are different drawings. Of the corpus's
/// masters, each freed of overlaps alone, 99% stay below it. An a of one storey and one of two have 0.35.
const UNLIKE: f64 = 0.2;
/// The same where the points agree, which says much for a match. The corpus reaches 0.32.
const UNLIKE_WITH_SAME_POINTS: f64 = 0.4;
/// The cost of a counter that is to become an outer contour.
const OTHER_ROLE: f64 = 200.0;
/// The cost of a side of a contour's box that moves is half of its way, and doubles at this one.
/// Without the square, a row of equal contours could shift along at no cost.
const FAR: f64 = 200.0;

/// How one contour corresponds to some columns.
#[derive(Clone)]
pub(super) struct Pairing {
    pub drawn: Rc<Drawn>,
    pub path: Path,
}

pub(super) struct Pairs<'a> {
    gauge: Gauge<'a>,
    columns: &'a [Columns],
    blends: &'a [Shape],
    own: &'a [Rc<Drawn>],
    prices: Vec<OnceCell<Vec<f64>>>,
    reversed: Vec<OnceCell<Rc<Drawn>>>,
    /// −1 if this master runs the other way round as a whole, and otherwise 1.
    sense: f64,
}

impl<'a> Pairs<'a> {
    pub fn new(
        gauge: Gauge<'a>,
        columns: &'a [Columns],
        blends: &'a [Shape],
        own: &'a [Rc<Drawn>],
    ) -> Self {
        let largest = |areas: &mut dyn Iterator<Item = f64>| Direction::of_largest(areas);
        let ways = [
            largest(&mut blends.iter().map(|shape| shape.area)),
            largest(&mut own.iter().map(|drawn| drawn.shape.area)),
        ];
        let (prices, reversed) =
            (vec![OnceCell::new(); own.len()], vec![OnceCell::new(); own.len()]);
        let sense = if ways[0] == ways[1] { 1.0 } else { -1.0 };
        Self { gauge, columns, blends, own, prices, reversed, sense }
    }

    /// For each of the columns, its contour. The master stays as drawn unless that is clearly wrong.
    pub fn best(&self) -> Result<Vec<Pairing>, Doubt> {
        let count = self.own.len();
        let as_drawn: Option<Vec<Pairing>> = (0..count).map(|index| self.as_drawn(index)).collect();
        if count > MOST_PARTS {
            return as_drawn.ok_or(Doubt::TooMany);
        }
        let mut found: Vec<Option<Pairing>> = vec![None; count * count];
        let mut cost = |row: usize, contour: usize| {
            let known = as_drawn.as_ref().filter(|_| row == contour).map(|all| &all[row]);
            let best = &mut found[row * count + contour];
            *best = self.pairing(row, contour, known);
            self.placing(row, contour) + best.as_ref().map_or(f64::INFINITY, |best| best.path.cost)
        };
        let order = assign(count, &|row, contour| self.bound(row, contour), &mut cost);
        let order = order.ok_or(Doubt::NoPartner)?;
        let take = |(row, contour): (usize, &usize)| found[row * count + contour].take();
        let best: Vec<Pairing> = order.iter().enumerate().filter_map(take).collect();

        if let Some(as_drawn) = as_drawn.filter(|drawn| !self.is_wrong(drawn, &order, &best)) {
            return Ok(as_drawn);
        }
        for (pairing, blend) in best.iter().zip(self.blends) {
            let size = blend.perimeter() + pairing.drawn.shape.perimeter();
            let most =
                if pairing.path.gaps == Gaps::Needed { UNLIKE } else { UNLIKE_WITH_SAME_POINTS };
            if pairing.path.cost > most * size + SAME_POINTS {
                return Err(Doubt::Unlike(pairing.drawn.contour.segments[0].start.at));
            }
        }
        Ok(best)
    }

    /// Whether some contour, or some that change places, are clearly better than as drawn.
    fn is_wrong(&self, as_drawn: &[Pairing], order: &[usize], best: &[Pairing]) -> bool {
        (0..order.len()).any(|first| {
            let next = |&row: &usize| Some(order[row]).filter(|&next| next != first);
            let (mut old, mut new) = (0.0, 0.0);
            for row in std::iter::successors(Some(first), next) {
                let moves = f64::from(u8::from(order[row] != row));
                old += as_drawn[row].path.cost + moves * self.placing(row, row);
                new += best[row].path.cost + moves * self.placing(row, order[row]);
            }
            old > CLEARLY * new + NOTICEABLY || (best[first].path.gaps != Gaps::None && old > new)
        })
    }

    /// The pairing that a compiler makes, if it can make one.
    fn as_drawn(&self, index: usize) -> Option<Pairing> {
        let drawn = self.own[index].clone();
        let path = (self.has_same_points(index, &drawn, 0)
            && self.placing(index, index).is_finite())
        .then_some(&drawn.shape)?;
        let path = Path::one_to_one(&self.blends[index], path, 0, f64::INFINITY)?;
        Some(Pairing { drawn, path })
    }

    fn has_same_points(&self, row: usize, drawn: &Drawn, offset: usize) -> bool {
        let default = &self.columns[row].tracks[0].drawn;
        self.blends[row].count == default.shape.count && default.has_points_of(drawn, offset)
    }

    /// The cost of where a contour lies, and of what it is there.
    fn placing(&self, row: usize, contour: usize) -> f64 {
        let (a, b) = (&self.blends[row], &self.own[contour].shape);
        let first = |drawn: &Drawn| drawn.contour.write().0.points.first().map(|point| point.kind);
        let is_other_point =
            || first(&self.columns[row].tracks[0].drawn) != first(&self.own[contour]);
        if a.is_closed != b.is_closed
            || (a.count.min(b.count) == 0 && (a.count != b.count || is_other_point()))
        {
            return f64::INFINITY;
        }
        let (p, q) = (a.bounds, b.bounds);
        let ways = [p.x0 - q.x0, p.y0 - q.y0, p.x1 - q.x1, p.y1 - q.y1].map(f64::abs);
        let role = if a.area * b.area * self.sense < 0.0 { OTHER_ROLE } else { 0.0 };
        ways.iter().map(|way| 0.5 * way * (1.0 + way / FAR)).sum::<f64>() + role
    }

    fn bound(&self, row: usize, contour: usize) -> f64 {
        let lengths = stretch(self.blends[row].perimeter(), self.own[contour].shape.perimeter());
        self.placing(row, contour) + lengths
    }

    /// The best pairing in either direction. `known` is the one as drawn.
    fn pairing(&self, row: usize, contour: usize, known: Option<&Pairing>) -> Option<Pairing> {
        let (blend, forward) = (&self.blends[row], &self.own[contour]);
        let backward = || self.reversed[contour].get_or_init(|| forward.reversed().into());
        let is_opposed = blend.area * forward.shape.area < 0.0;
        let first = if is_opposed { backward() } else { forward };
        let best = self.directed(row, first, known.filter(|_| !is_opposed), f64::INFINITY);
        let cost = best.as_ref().map_or(f64::INFINITY, |best| best.path.cost);
        if cost <= POOR * (blend.perimeter() + forward.shape.perimeter()) {
            return best;
        }
        let second = if is_opposed { forward } else { backward() };
        self.directed(row, second, None, cost / CLEARLY).or(best)
    }

    /// The best pairing in one direction, if it costs less than `limit`.
    fn directed(
        &self,
        row: usize,
        drawn: &Rc<Drawn>,
        known: Option<&Pairing>,
        mut limit: f64,
    ) -> Option<Pairing> {
        let (blend, shape) = (&self.blends[row], &drawn.shape);
        let mut best = known.map(|known| known.path.clone());
        let offsets = usize::from(best.is_some())..if shape.is_closed { shape.count } else { 1 };
        for offset in offsets.filter(|&offset| self.has_same_points(row, drawn, offset)) {
            // Of two starts that are equal but for noise, the earlier stays.
            limit = best.as_ref().map_or(limit, |best| best.cost - 1.0);
            best = Path::one_to_one(blend, shape, offset, limit).or(best);
        }
        let rigid = best.as_ref().map(|best| best.cost);
        let search = || {
            let ours = self.prices[row].get_or_init(|| self.columns[row].prices(self.gauge));
            let theirs = drawn.prices(self.gauge);
            elastic((blend, ours), (shape, &theirs), rigid, limit)
        };
        let is_sound = best.as_ref().is_some_and(|path| path.keeps_tangents(blend, shape));
        let looser = (!is_sound).then(search).flatten();
        Some(Pairing { drawn: drawn.clone(), path: looser.or(best)? })
    }
}
