//! The last resort: the contours as polygons on an integer grid, where every question is exact.
//!
//! Snap rounding (Greene and Yao, 1986; Hobby, 1999) bends each line through the centre of every
//! "hot" grid cell that it passes: one that holds a corner or a crossing. The pieces then coincide
//! or meet only at their ends. Each keeps its range on its source segment, so the result is still
//! cut from the curves.

use kurbo::{Line, Point, Rect, Vec2};

use super::edges::{Edge, Edges};
use super::failure::Failure;
use super::source::Source;
use crate::geometry::boxes::BoxTree;
use crate::geometry::limits::MAX_CONTACTS;
use crate::geometry::monotone::{MonotonePiece, point_at, raised};

/// Grid cells across the drawing. A cell's centre is on a line or 1 / CELLS² of the extent off it.
const CELLS: f64 = 65_536.0;
/// Below that least distance, and above the rounding of coordinates; in cells.
const MERGE_RADIUS: f64 = 0.1 / CELLS;

type Cell = (i64, i64);

struct Chord {
    from: Cell,
    to: Cell,
    edge: Edge,
}

/// The snapped edges, in units of cells, and the size of a cell.
pub(super) fn snapped_edges(source: &Source, extent: Rect) -> Result<(Edges, f64), Failure> {
    let cell = extent.width().max(extent.height()) / CELLS;
    let grid = Rect::new(0.0, 0.0, CELLS, CELLS);
    let chords = flatten(source, extent.origin(), cell);
    let boxes = BoxTree::new(chords.iter().map(Chord::bounds), grid);
    let mut hot: Vec<Cell> = chords.iter().map(|chord| chord.from).collect();
    boxes.pairs(|a, b| {
        hot.extend(chords[a].crossing(&chords[b]));
        if hot.len() > MAX_CONTACTS {
            Err(Failure::Limit("crossings", MAX_CONTACTS))
        } else {
            Ok(())
        }
    })?;
    fit_core::sort(&mut hot);
    hot.dedup();
    let cells = BoxTree::new(hot.iter().map(|&at| Rect::from_points(centre(at), centre(at))), grid);
    let mut edges = Vec::new();
    for chord in &chords {
        let mut route = Vec::new();
        cells.query(chord.bounds(), |index| route.extend(chord.passing(hot[index])));
        fit_core::sort(&mut route);
        let length = dot(chord.direction(), chord.direction()) as f64;
        for pair in route.windows(2) {
            let [t0, t1] =
                [pair[0].0, pair[1].0].map(|along| chord.edge.piece.outer(along as f64 / length));
            let curve = raised(Line::new(centre(pair[0].1), centre(pair[1].1)).into());
            edges.push(Edge { piece: MonotonePiece { curve, t0, t1 }, ..chord.edge });
        }
    }
    Ok((Edges::index(edges, source, grid, MERGE_RADIUS), cell))
}

/// Chords that stay within a cell of their curve, by Wang's bound on the number of even steps.
fn flatten(source: &Source, origin: Point, cell: f64) -> Vec<Chord> {
    let snap = |p: Point| {
        (((p.x - origin.x) / cell).round() as i64, ((p.y - origin.y) / cell).round() as i64)
    };
    let mut chords = Vec::new();
    for contour in 0..source.len() {
        for (&segment, index) in source.curves(contour).iter().zip(0..) {
            let curve = raised(segment);
            let bend = |a: Point, b: Point, c: Point| Vec2::length((c - b) - (b - a));
            let most = bend(curve.p0, curve.p1, curve.p2).max(bend(curve.p1, curve.p2, curve.p3));
            let steps = (0.75 * most / cell).sqrt().ceil().max(1.0);
            for step in 0..steps as u32 {
                let (t0, t1) = (f64::from(step) / steps, f64::from(step + 1) / steps);
                let (from, to) = (snap(point_at(&curve, t0)), snap(point_at(&curve, t1)));
                let edge = Edge {
                    piece: MonotonePiece { curve, t0, t1 },
                    contour: contour as u32,
                    segment: index,
                };
                chords.extend((from != to).then_some(Chord { from, to, edge }));
            }
        }
    }
    chords
}

impl Chord {
    fn direction(&self) -> Cell {
        minus(self.to, self.from)
    }

    fn bounds(&self) -> Rect {
        Rect::from_points(centre(self.from), centre(self.to))
    }

    /// The cell in which two chords cross.
    fn crossing(&self, other: &Self) -> Option<Cell> {
        let (u, v, gap) = (self.direction(), other.direction(), minus(other.from, self.from));
        let sign = cross(u, v).signum();
        let (whole, s, t) = (sign * cross(u, v), sign * cross(gap, v), sign * cross(gap, u));
        let nearest =
            |start: i64, delta: i64| start + (2 * delta * s + whole).div_euclid(2 * whole);
        (0 < s && s < whole && 0 < t && t < whole)
            .then(|| (nearest(self.from.0, u.0), nearest(self.from.1, u.1)))
    }

    /// How far along the chord a cell is, if the chord passes through it. A cell owns its lower
    /// and left sides, so of its corners only the lower left one.
    fn passing(&self, cell: Cell) -> Option<(i64, Cell)> {
        let (u, offset) = (self.direction(), minus(cell, self.from));
        let (twice_off, width) = (2 * cross(u, offset), u.0.abs() + u.1.abs());
        let in_box = offset.0 * (offset.0 - u.0) <= 0 && offset.1 * (offset.1 - u.1) <= 0;
        let passes = twice_off.abs() < width || twice_off == cross(u, (1, 1));
        (in_box && passes).then_some((dot(u, offset), cell))
    }
}

fn centre((x, y): Cell) -> Point {
    Point::new(x as f64, y as f64)
}

fn minus(a: Cell, b: Cell) -> Cell {
    (a.0 - b.0, a.1 - b.1)
}

fn cross(a: Cell, b: Cell) -> i64 {
    a.0 * b.1 - a.1 * b.0
}

fn dot(a: Cell, b: Cell) -> i64 {
    a.0 * b.0 + a.1 * b.1
}
