//! A monotone curve that parts the plane.
//!
//! Beyond its ends it goes on along the diagonal of its own quadrant. Curves that keep clear of it on
//! opposite sides cannot meet, however their boxes overlap.

use kurbo::{CubicBez, Line, Point, Rect, Vec2};

use crate::geometry::clip::find_hits;
use crate::geometry::monotone::{
    bounds, diagonal, part, point_at, raised, reach_along, size, split,
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    /// Not clearly on either side.
    Across,
    Left,
    Right,
}

impl Side {
    pub const ALL: [Self; 3] = [Self::Across, Self::Left, Self::Right];

    pub fn is_opposite(self, other: Self) -> bool {
        matches!((self, other), (Self::Left, Self::Right) | (Self::Right, Self::Left))
    }
}

pub(super) struct Wall {
    /// It runs upwards.
    curve: CubicBez,
    diagonal: Vec2,
}

impl Wall {
    pub fn new(piece: CubicBez) -> Self {
        let curve = if piece.p3.y < piece.p0.y { part(&piece, 1.0, 0.0) } else { piece };
        Self { curve, diagonal: diagonal(curve.p3 - curve.p0) }
    }

    pub fn leans_right(&self) -> bool {
        self.diagonal.x > 0.0
    }

    /// How far a point lies to the left: from √2 to 2 times its distance.
    pub fn gap(&self, at: Point) -> f64 {
        self.diagonal.cross(at - point_at(&self.curve, reach_along(&self.curve, self.diagonal, at)))
    }

    pub fn side_of_box(&self, rect: Rect) -> Side {
        let (near, far) = if self.leans_right() { (rect.y0, rect.y1) } else { (rect.y1, rect.y0) };
        if self.gap(Point::new(rect.x1, near)) > 0.0 {
            Side::Left
        } else if self.gap(Point::new(rect.x0, far)) < 0.0 {
            Side::Right
        } else {
            Side::Across
        }
    }

    /// The side on which all of a curve that lies in `room` keeps more than `margin` away.
    pub fn side_of_curve(&self, curve: CubicBez, margin: f64, room: Rect) -> Side {
        let mut found = None;
        split(curve.into(), 0.0, |piece| {
            if let Some(inside) = within(&piece.curve, room).filter(|_| found != Some(Side::Across))
            {
                let side = self.side_of_piece(&inside, margin, room);
                found =
                    Some(if found.is_none_or(|other| other == side) { side } else { Side::Across });
            }
        });
        found.unwrap_or(Side::Across)
    }

    fn side_of_piece(&self, piece: &CubicBez, margin: f64, room: Rect) -> Side {
        let (start, end) = (self.gap(piece.p0), self.gap(piece.p3));
        let (nearest, side) =
            (start.abs().min(end.abs()), if start > 0.0 { Side::Left } else { Side::Right });
        if start * end <= 0.0 || nearest <= margin {
            return Side::Across;
        } else if nearest > 2.0 * (size(piece) + margin) {
            return side;
        }
        let (ray, mut hits) = (2.0 * room.size().max_side() * self.diagonal, Vec::new());
        let CubicBez { p0, p3, .. } = self.curve;
        let mut is_clear =
            |part: CubicBez| find_hits(piece, &part, margin, &mut hits).is_ok() && hits.is_empty();
        let line = |from: Point, to: Point| raised(Line::new(from, to).into());
        match is_clear(self.curve) && is_clear(line(p0 - ray, p0)) && is_clear(line(p3, p3 + ray)) {
            true => side,
            false => Side::Across,
        }
    }
}

/// The part of a monotone piece that lies in a box.
fn within(piece: &CubicBez, room: Rect) -> Option<CubicBez> {
    if room.contains_rect(bounds(piece)) {
        return Some(*piece);
    }
    let (Vec2 { x, y }, middle) = (diagonal(piece.p3 - piece.p0), room.center());
    let half = Vec2::new(0.5 * x * room.width(), 0.5 * y * room.height());
    let reach = |to: Point| [(x, 0.0), (0.0, y)].map(|axis| reach_along(piece, axis.into(), to));
    let ([a, b], [c, d]) = (reach(middle - half), reach(middle + half));
    // A piece along one axis is nowhere short of the other.
    let to = |t: f64, is_level: bool| if is_level { 1.0 } else { t };
    let (from, to) =
        (a.max(b), to(c, piece.p0.x == piece.p3.x).min(to(d, piece.p0.y == piece.p3.y)));
    (bounds(piece).overlaps(room) && from <= to).then(|| part(piece, from, to))
}
