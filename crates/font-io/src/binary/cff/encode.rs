//! The edited masters of a glyph as a charstring.

use kurbo::{Affine, PathSeg, Point, Vec2};
use outline_ops::Outline;

use super::charstring::{ENDCHAR, ONE, Step, Writer};
use super::read::{tight_bounds, to_font_units, without_noise};
use crate::Master;
use crate::binary::encode::{Encoded, Variation};
use crate::binary::error::Result;
use crate::binary::font::Binary;
use crate::binary::regions::Region;

/// The bytes that a charstring may have, less those of the index of its regions.
const MAX_BYTES: usize = u16::MAX as usize - 4;
const TOO_FAR: &str = "a coordinate is beyond the 16 bits that an OTF has for it";

/// An outline as a charstring draws it.
#[derive(Default)]
struct Path {
    points: Vec<Point>,
    verbs: Vec<Verb>,
}

#[derive(Clone, Copy, PartialEq)]
enum Verb {
    Move,
    Line,
    Curve,
}

impl Path {
    fn of(outline: &Outline, transform: Affine) -> Result<Self, &'static str> {
        outline.validate().map_err(|_| "its points do not form an outline")?;
        let mut path = Self::default();
        for contour in outline.contours.iter().filter(|contour| contour.points.len() > 1) {
            if !contour.is_closed() {
                return Err("an OTF cannot hold an open contour");
            }
            let mut segments =
                contour.segments().map(|own| transform * own.curve).enumerate().peekable();
            while let Some((index, curve)) = segments.next() {
                let cubic = curve.to_cubic();
                if index == 0 {
                    path.push(Verb::Move, &[cubic.p0]);
                }
                match curve {
                    // A contour closes by itself.
                    PathSeg::Line(_) if segments.peek().is_none() => {}
                    PathSeg::Line(line) => path.push(Verb::Line, &[line.p1]),
                    _ => path.push(Verb::Curve, &[cubic.p1, cubic.p2, cubic.p3]),
                }
            }
        }
        Ok(path)
    }

    fn push(&mut self, verb: Verb, points: &[Point]) {
        self.verbs.push(verb);
        self.points.extend(points);
    }
}

impl Binary {
    /// Like [`Binary::encode`]. The glyph loses its hints.
    pub(in crate::binary) fn encode_cff(
        &self,
        tag: &[u8; 4],
        id: usize,
        masters: &[Master],
    ) -> Result<Option<Encoded>> {
        let refuse = |cause| self.fault(tag, id, cause);
        let (basis, masters) = self.with_added(id, masters)?;
        let locations = self.locations(&basis);
        let growth = self.growth(id, &masters, &locations)?;
        let old = self.drawing(tag, id, &locations)?;
        let mut pairs = masters.iter().zip(&old.outlines).zip(&growth);
        if pairs.all(|(((new, _), outline), grown)| {
            new.outline == *outline && *grown == Some(0.0) && (new.hinted || !old.has_hints)
        }) {
            return Ok(None);
        }
        if masters.iter().any(|(glyph, _)| !glyph.components.is_empty()) {
            return Err(refuse("an OTF cannot hold components"));
        }
        let cff = self.cff(tag)?;
        let subfont = self.subfont(&cff, tag, id)?;
        let inverse = to_font_units(&cff, subfont).inverse();
        let paths = masters.iter().map(|(glyph, _)| Path::of(&glyph.outline, inverse));
        let paths: Vec<Path> = paths.collect::<Result<_, _>>().map_err(refuse)?;
        if paths.iter().any(|path| path.verbs != paths[0].verbs) {
            return Err(refuse(
                "its masters would no longer interpolate, as a variable OTF's must",
            ));
        }
        let is_new: Vec<bool> = masters.iter().map(|(_, is_new)| *is_new).collect();
        let (regions, columns) = deltas(&basis, &paths, &is_new);
        let steps = steps(&columns).ok_or_else(|| refuse(TOO_FAR))?;

        let grown = growth[0].unwrap_or(0.0) * inverse.as_coeffs()[0];
        let width = old.width.map(|width| width + grown).filter(|_| tag == b"CFF ");
        let stated =
            width.filter(|&width| Some(width) != subfont.default_width().map(|w| w.to_f64()));
        let stated = stated.map(|width| fixed(width - subfont.nominal_width().to_f64()));
        let mut writer =
            Writer::new(stated.map(|own| own.ok_or_else(|| refuse(TOO_FAR))).transpose()?);
        let mut operands = steps.chunks(columns.len());
        let mut step = || -> Step { [(); 2].map(|()| operands.next().unwrap_or_default()) };
        for verb in &paths[0].verbs {
            match verb {
                Verb::Move => writer.move_by(step()),
                Verb::Line => writer.line_by(step()),
                Verb::Curve => writer.curve_by([step(), step(), step()]),
            }
        }
        let code = writer.finish().filter(|code| code.len() < MAX_BYTES);
        let mut code =
            code.ok_or_else(|| refuse("it has more points or masters than a charstring holds"))?;
        code.extend((tag == b"CFF ").then_some(ENDCHAR));
        let variation = Variation::Blends {
            regions: regions.into(),
            bounds: tight_bounds(&masters[0].0.outline),
        };
        Ok(Some(Encoded::new(code, variation, &basis, &growth)))
    }
}

/// The regions in which a point moves; and the default's points, then their deltas in each of those.
/// The deltas of a new master are whole numbers, which are stored in a fifth of the room.
fn deltas(basis: &[Region], paths: &[Path], is_new: &[bool]) -> (Vec<Region>, Vec<Vec<Vec2>>) {
    let places = |path: &Path| Vec::from_iter(path.points.iter().map(|at| at.to_vec2()));
    let (mut regions, mut columns) = (Vec::<Region>::new(), vec![places(&paths[0])]);
    for (master, region) in (1..).zip(basis) {
        let (mut rest, peak) = (places(&paths[master]), region.peak());
        let strengths = [1.0].into_iter().chain(regions.iter().map(|own| own.strength(&peak)));
        for (strength, column) in strengths.zip(&columns) {
            rest.iter_mut().zip(column).for_each(|(rest, given)| *rest -= strength * *given);
        }
        let round = if is_new[master] { f64::round } else { without_noise };
        rest.iter_mut().for_each(|delta| *delta = Vec2::new(round(delta.x), round(delta.y)));
        if rest.iter().any(|delta| *delta != Vec2::ZERO) {
            regions.push(region.clone());
            columns.push(rest);
        }
    }
    (regions, columns)
}

/// For each point, and for x and y, the step from the point before in each column. Places are
/// rounded and not steps, so that no error adds up along a contour.
fn steps(columns: &[Vec<Vec2>]) -> Option<Vec<i32>> {
    let mut steps = Vec::with_capacity(2 * columns.len() * columns[0].len());
    for point in 0..columns[0].len() {
        for along in [|at: Vec2| at.x, |at: Vec2| at.y] {
            for column in columns {
                let before = point.checked_sub(1).map_or(Vec2::ZERO, |before| column[before]);
                steps.push(fixed(along(column[point]))?.checked_sub(fixed(along(before))?)?);
            }
        }
    }
    Some(steps)
}

fn fixed(value: f64) -> Option<i32> {
    (value.abs() < f64::from(i16::MAX)).then(|| (value * f64::from(ONE)).round() as i32)
}
