//! Seeded outlines of the kinds that trip boolean engines.

use std::f64::consts::TAU;

use fastrand::Rng;
use kurbo::{Affine, BezPath, CubicBez, Line, ParamCurve, PathSeg, Point, QuadBez, Vec2};
use outline_ops::Outline;

type Ring = Vec<PathSeg>;
type Maker = fn(&mut Rng) -> Vec<Ring>;

const KINDS: [(&str, Maker); 10] = [
    ("pegboard", pegboard),
    ("shaken pegboard", shaken_pegboard),
    ("scrawl", scrawl),
    ("bricks", bricks),
    ("copies", copies),
    ("displaced copies", displaced_copies),
    ("snapped copy", snapped_copy),
    ("shared stretch", shared_stretch),
    ("tangent rings", tangent_rings),
    ("rosette", rosette),
];

/// Two operands in a box of about 1,000 units that share their degeneracies.
pub struct Case {
    /// The name of its kind.
    pub kind: &'static str,
    /// The first operand.
    pub subject: Outline,
    /// The second operand.
    pub operand: Outline,
}

impl Case {
    /// The case of a seed. Consecutive seeds go through the kinds.
    pub fn new(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let (kind, make) = KINDS[seed as usize % KINDS.len()];
        let mut rings = make(rng);
        if rng.u8(..4) == 0 {
            let turn = Affine::rotate_about(TAU * rng.f64(), Point::new(500.0, 500.0));
            rings = rings.iter().map(|ring| mapped(ring, turn)).collect();
        }
        let model = rings[rng.usize(..rings.len())].clone();
        let operand = if rings.len() > 2 && rng.bool() { rings.pop() } else { None };
        let operand = operand.unwrap_or_else(|| redrawn(rng, &model));
        Self { kind, subject: outline(&rings), operand: outline(&[operand]) }
    }
}

fn outline(rings: &[Ring]) -> Outline {
    let mut path = BezPath::new();
    for ring in rings {
        path.move_to(ring[ring.len() - 1].end());
        path.extend(ring.iter().map(PathSeg::as_path_el));
        path.close_path();
    }
    Outline::from(&path)
}

fn mapped(ring: &Ring, affine: Affine) -> Ring {
    ring.iter().map(|&segment| affine * segment).collect()
}

fn each_point(ring: &Ring, mut change: impl FnMut(Point) -> Point) -> Ring {
    let changed = |segment: &PathSeg| match *segment {
        PathSeg::Line(l) => Line::new(change(l.p0), change(l.p1)).into(),
        PathSeg::Quad(q) => QuadBez::new(change(q.p0), change(q.p1), change(q.p2)).into(),
        PathSeg::Cubic(c) => {
            CubicBez::new(change(c.p0), change(c.p1), change(c.p2), change(c.p3)).into()
        }
    };
    ring.iter().map(changed).collect()
}

fn either_way(rng: &mut Rng, ring: Ring) -> Ring {
    if rng.bool() { ring } else { ring.iter().rev().map(PathSeg::reverse).collect() }
}

/// The same shape with other points, another start and perhaps the other direction.
fn redrawn(rng: &mut Rng, ring: &Ring) -> Ring {
    let mut pieces = Ring::new();
    for &segment in ring {
        match (rng.u8(..3), 0.05 + 0.9 * rng.f64()) {
            (0, _) => pieces.push(segment),
            (_, t) => pieces.extend([segment.subsegment(0.0..t), segment.subsegment(t..1.0)]),
        }
    }
    let start = rng.usize(..pieces.len());
    pieces.rotate_left(start);
    either_way(rng, pieces)
}

/// A length of any order of magnitude from rounding noise to one unit.
fn small(rng: &mut Rng) -> f64 {
    10f64.powf(-12.0 * rng.f64())
}

fn doodle(rng: &mut Rng, point: fn(&mut Rng) -> Point) -> Ring {
    let corners: Vec<Point> = (0..rng.usize(2..6)).map(|_| point(rng)).collect();
    let side = |(&from, &to): (&Point, &Point)| match rng.u8(..4) {
        0 => Line::new(from, to).into(),
        1 => QuadBez::new(from, point(rng), to).into(),
        _ => CubicBez::new(from, point(rng), point(rng), to).into(),
    };
    corners.iter().zip(corners.iter().cycle().skip(1)).map(side).collect()
}

fn peg(rng: &mut Rng) -> Point {
    Point::new(250.0 * f64::from(rng.u8(..5)), 250.0 * f64::from(rng.u8(..5)))
}

fn polygon(corners: &[Point]) -> Ring {
    corners
        .iter()
        .zip(corners.iter().cycle().skip(1))
        .map(|(&a, &b)| Line::new(a, b).into())
        .collect()
}

/// A smooth contour round a centre, a circle if `wobble` is zero.
fn oval(rng: &mut Rng, centre: Point, radius: f64, wobble: f64) -> Ring {
    let count = if wobble == 0.0 { 4 } else { rng.u8(3..7) };
    let node = |index: u8| {
        let ray = Vec2::from_angle(TAU * f64::from(index) / f64::from(count));
        let reach = radius * (1.0 + wobble * (rng.f64() - 0.5));
        ((centre + reach * ray).round(), (2.2 * reach / f64::from(count) * ray.turn_90()).round())
    };
    let nodes: Vec<(Point, Vec2)> = (0..count).map(node).collect();
    let pairs = nodes.iter().zip(nodes.iter().cycle().skip(1));
    pairs.map(|(&(a, u), &(b, v))| CubicBez::new(a, a + u, b - v, b).into()).collect()
}

fn pebble(rng: &mut Rng) -> Ring {
    oval(rng, Point::new(500.0, 500.0), 300.0, 0.8)
}

fn pegboard(rng: &mut Rng) -> Vec<Ring> {
    (0..rng.usize(1..4)).map(|_| doodle(rng, peg)).collect()
}

fn shaken_pegboard(rng: &mut Rng) -> Vec<Ring> {
    let (rings, amount) = (pegboard(rng), small(rng));
    let mut shake = |point: Point| point + amount * Vec2::new(rng.f64() - 0.5, rng.f64() - 0.5);
    rings.iter().map(|ring| each_point(ring, &mut shake)).collect()
}

fn scrawl(rng: &mut Rng) -> Vec<Ring> {
    (0..2).map(|_| doodle(rng, |rng| Point::new(1000.0 * rng.f64(), 1000.0 * rng.f64()))).collect()
}

fn bricks(rng: &mut Rng) -> Vec<Ring> {
    let count = rng.usize(2..7);
    let brick = |_| {
        let slip = if rng.u8(..4) == 0 { small(rng) } else { 0.0 };
        let (a, b) = (peg(rng) + Vec2::new(slip, -slip), peg(rng));
        either_way(rng, polygon(&[a, Point::new(b.x, a.y), b, Point::new(a.x, b.y)]))
    };
    (0..count).map(brick).collect()
}

fn copies(rng: &mut Rng) -> Vec<Ring> {
    let model = if rng.u8(..3) == 0 { doodle(rng, peg) } else { pebble(rng) };
    (0..rng.usize(2..4)).map(|_| redrawn(rng, &model)).collect()
}

fn displaced_copies(rng: &mut Rng) -> Vec<Ring> {
    let (rings, amount) = (copies(rng), small(rng));
    let displace = |ring: &Ring| {
        let pivot = if rng.bool() { ring[0].start() } else { Point::new(500.0, 500.0) };
        let affine = match rng.u8(..3) {
            0 => Affine::translate(amount * Vec2::from_angle(TAU * rng.f64())),
            1 => Affine::rotate_about(amount * rng.f64() / 100.0, pivot),
            _ => Affine::scale_about(1.0 + amount * rng.f64() / 100.0, pivot),
        };
        mapped(ring, affine)
    };
    rings.iter().map(displace).collect()
}

fn snapped_copy(rng: &mut Rng) -> Vec<Ring> {
    let (model, steps) = (pebble(rng), 10f64.powi(rng.i32(0..8)));
    let copy =
        each_point(&redrawn(rng, &model), |p| ((p.to_vec2() * steps).round() / steps).to_point());
    vec![model, copy]
}

/// A contour that follows part of another and then cuts across.
fn shared_stretch(rng: &mut Rng) -> Vec<Ring> {
    let model = pebble(rng);
    let mut part = redrawn(rng, &model);
    part.truncate(rng.usize(1..part.len()));
    let (start, end) = (part[0].start(), part[part.len() - 1].end());
    part.push(CubicBez::new(end, peg(rng), peg(rng), start).into());
    vec![model, part]
}

fn tangent_rings(rng: &mut Rng) -> Vec<Ring> {
    let count = rng.usize(2..5);
    let ring = |_| {
        let (radius, gap) = (f64::from(rng.u8(20..240)), if rng.bool() { 0.0 } else { small(rng) });
        let side = if rng.bool() { radius } else { -radius };
        let ring = match rng.u8(..4) {
            0 => polygon(&[(500.0, 200.0), (500.0, 800.0), (500.0 + side, 500.0)].map(Point::from)),
            _ => oval(rng, Point::new(500.0 + side, 500.0), radius, 0.0),
        };
        let ring = mapped(&ring, Affine::translate((gap, 0.0)));
        if rng.bool() { redrawn(rng, &ring) } else { ring }
    };
    (0..count).map(ring).collect()
}

fn rosette(rng: &mut Rng) -> Vec<Ring> {
    let hub = Point::new(500.0, 500.0);
    let leaf = match rng.bool() {
        true => oval(rng, Point::new(680.0, 500.0), 180.0, 0.0),
        false => polygon(&[Point::new(150.0, 500.0), Point::new(850.0, 500.0), peg(rng)]),
    };
    let (count, slip) = (rng.u8(3..8), if rng.bool() { 0.0 } else { small(rng) });
    let turned = |index: u8| {
        let turn = Affine::rotate_about(TAU * f64::from(index) / f64::from(count), hub);
        mapped(&leaf, turn.then_translate(slip * Vec2::new(rng.f64(), rng.f64())))
    };
    (0..count).map(turned).collect()
}
