//! The places at which shapes are checked and masters are added.
//!
//! An axis has a knot wherever interpolation bends. Halving the stretches between knots, again and
//! again, gives each coordinate a level and the two coarser coordinates between which it lies:
//!
//! ```text
//!   0       2       1   3   2       0
//!   ├───────┼───────┼───┼───┼───────┤
//! ```

use crate::Tent;

/// The finest level. Masters may lie so close that a compiled font has no coordinate between them,
/// and a shape can jump there.
const FINEST: u32 = 15;
/// A compiled font stores a coordinate as a multiple of one over this.
const STORED: f64 = 16_384.0;
/// The level of the scattered places, and how many there are for each axis after the first.
const SCATTER: (u32, usize) = (3, 20);
/// The same for each master that has been added: their regions cross in ways that no rule foresees.
const FINE_SCATTER: (u32, usize) = (6, 8);
/// Beyond this many axes, more scattered places would only cost time.
const MOST_AXES: usize = 6;

pub(super) type Place = Vec<f64>;

pub(super) struct Lattice {
    /// For each axis, in rising order. An axis along which the glyph does not vary has one.
    knots: Vec<Vec<f64>>,
}

impl Lattice {
    pub fn new(supports: &[Vec<Tent>]) -> Self {
        let knots = |axis: usize| {
            let tents = supports.iter().map(|own| own[axis]).filter(|tent| tent.peak != 0.0);
            let ends = tents.flat_map(|tent| [tent.start, tent.peak, tent.end]).chain([0.0]);
            let mut knots: Vec<f64> = ends.map(|x| x.clamp(-1.0, 1.0) + 0.0).collect();
            fit_core::sort_by(&mut knots, f64::total_cmp);
            knots.dedup();
            knots
        };
        Self { knots: (0..supports[0].len()).map(knots).collect() }
    }

    /// The level of a coordinate, and the coordinates on both sides that are no finer.
    fn around(&self, axis: usize, x: f64) -> (u32, [f64; 2]) {
        let knots = &self.knots[axis];
        let below = knots.iter().rfind(|&&knot| knot < x);
        let above = knots.iter().find(|&&knot| knot > x);
        let mut sides = [below, above].map(|side| side.copied().unwrap_or(x));
        if knots.contains(&x) {
            return (0, sides);
        }
        for level in 1..FINEST {
            match halfway(sides[0], sides[1]) {
                middle if middle == x => return (level, sides),
                middle => sides[usize::from(middle > x)] = middle,
            }
        }
        (FINEST, sides)
    }

    pub fn takes_master(&self, place: &[f64]) -> bool {
        place.iter().enumerate().all(|(axis, &x)| self.around(axis, x).0 < FINEST)
    }

    /// The region of a master here. It reaches no coarser place on the same axes.
    pub fn support(&self, place: &[f64]) -> Vec<Tent> {
        let tent = |(axis, &peak): (usize, &f64)| {
            let [start, end] = if peak == 0.0 { [0.0; 2] } else { self.around(axis, peak).1 };
            Tent { start, peak, end }
        };
        place.iter().enumerate().map(tent).collect()
    }

    /// The places that differ on one axis, where `choose` gives their coordinates.
    fn beside(&self, place: &[f64], choose: impl Fn(f64, u32, f64) -> Option<f64>) -> Vec<Place> {
        let mut found = Vec::new();
        for (axis, &x) in place.iter().enumerate() {
            let (level, sides) = self.around(axis, x);
            for other in sides.into_iter().filter_map(|side| choose(x, level, side)) {
                if other != x {
                    found.push(place.to_vec());
                    found.last_mut().into_iter().for_each(|new| new[axis] = other);
                }
            }
        }
        found
    }

    /// The places halfway to the neighbours on each axis.
    pub fn finer(&self, place: &[f64]) -> Vec<Place> {
        self.beside(place, |x, level, side| (level < FINEST).then(|| halfway(x, side)))
    }

    /// The places whose masters would reach this one.
    pub fn coarser(&self, place: &[f64]) -> Vec<Place> {
        self.beside(place, |x, level, side| {
            (level > 0 || (side == 0.0 && x != 0.0)).then_some(side)
        })
    }

    /// The places that show how well the shapes around these masters are kept, the coarse ones first.
    pub fn surroundings(&self, masters: &[Place]) -> Vec<Place> {
        let on_knots = |place| self.beside(place, |_, level, side| (level == 0).then_some(side));
        let mut places: Vec<Place> = masters.iter().flat_map(|own| on_knots(own)).collect();
        places.extend(masters.iter().flat_map(|own| self.finer(own)));
        places
    }

    /// The places at which a glyph with these masters is searched for overlaps.
    pub fn lookouts(&self, masters: &[Place]) -> Vec<Place> {
        [self.surroundings(masters), self.scattered(SCATTER)].concat()
    }

    /// More such places, for a glyph that has gained this many masters.
    pub fn fine_lookouts(&self, added: usize) -> Vec<Place> {
        self.scattered((FINE_SCATTER.0, FINE_SCATTER.1 * added))
    }

    /// The places a quarter of the way from these masters to their neighbours. An error that peaks
    /// near a master may be half as large halfway.
    pub fn quarters(&self, masters: &[Place]) -> Vec<Place> {
        let quarter = |x, level, side| (level + 1 < FINEST).then(|| halfway(x, halfway(x, side)));
        masters.iter().flat_map(|own| self.beside(own, quarter)).collect()
    }

    /// The middle, and places spread evenly over the whole space, by the sequence of the generalised
    /// golden ratio. Its faces get their share, as shapes change most there.
    fn scattered(&self, (level, count): (u32, usize)) -> Vec<Place> {
        let axes = self.knots.iter().filter(|knots| knots.len() > 1).count();
        let ratio = (0..20).fold(2.0, |x: f64, _| (1.0 + x).powf(1.0 / (axes + 1) as f64));
        let place = |index: usize| {
            let mut step = 1.0;
            let coordinate = |knots: &Vec<f64>| {
                let [_, _, ..] = knots[..] else { return 0.0 };
                step /= ratio;
                let steps = (knots.len() - 1) << level;
                let at = ((0.5 + index as f64 * step).fract() * (steps + 1) as f64) as usize;
                let first = at >> level;
                let mut sides = [knots[first], *knots.get(first + 1).unwrap_or(&knots[first])];
                for bit in (0..level).rev() {
                    sides[1 - (at >> bit & 1)] = halfway(sides[0], sides[1]);
                }
                sides[0]
            };
            self.knots.iter().map(coordinate).collect()
        };
        (0..count * (axes.clamp(1, MOST_AXES) - 1)).map(place).collect()
    }
}

fn halfway(a: f64, b: f64) -> f64 {
    ((a + b) / 2.0 * STORED).round() / STORED + 0.0
}
