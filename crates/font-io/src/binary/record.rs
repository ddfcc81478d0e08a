//! One glyph's record in `glyf`, to and from points.

use kurbo::{Affine, Point, Rect};
use outline_ops::{Contour, ContourPoint, Outline, PointKind};
use read_fonts::tables::glyf::{self as read, Anchor, CompositeGlyphFlags as Flags, PointFlags};
use read_fonts::{FontData, FontRead};
use write_fonts::OtRound;
use write_fonts::tables::glyf as write;

use super::sfnt::{signed, word};

/// The number of contours and the box.
pub(super) const HEADER: usize = 10;
/// In the first flag byte of a glyph with contours.
const OVERLAP_SIMPLE: u16 = 0x40;
/// `maxp` counts a glyph's points in 16 bits, and `gvar` numbers four more.
pub(super) const MAX_POINTS: usize = u16::MAX as usize - 4;

pub(super) const TOO_FAR: &str = "a coordinate is beyond the 16 bits that a TTF has for it";

/// Left, bottom, right and top.
pub(super) type Bounds = [i32; 4];

/// A glyph as `gvar` sees it: contours or components, as one list of points.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Record {
    /// The points of the contours, or the offset of each component.
    pub points: Vec<Point>,
    /// For each point of the contours.
    pub on_curve: Vec<bool>,
    /// The index of each contour's last point.
    pub ends: Vec<usize>,
    pub components: Vec<read::Component>,
    pub has_instructions: bool,
    pub has_cubics: bool,
}

impl Record {
    pub fn decode(bytes: &[u8]) -> Result<Self, &'static str> {
        const CUT_SHORT: &str = "its data is cut short";
        match bytes {
            [] => return Ok(Self::default()),
            _ if bytes.len() < HEADER => return Err(CUT_SHORT),
            [0, 0, ..] => return Ok(Self::default()),
            _ => {}
        }
        match read::Glyph::read(FontData::new(bytes)).map_err(|_| CUT_SHORT)? {
            read::Glyph::Simple(glyph) => {
                // The library reads an array that is cut short as an empty one.
                let counts_end = HEADER + 2 * usize::from(word(bytes, 0)) + 2;
                if bytes.len() < counts_end || glyph.glyph_data().is_empty() {
                    return Err(CUT_SHORT);
                }
                let mut ends: Vec<usize> =
                    glyph.end_pts_of_contours().iter().map(|end| end.get().into()).collect();
                if !ends.is_sorted() {
                    return Err("its contours end in the wrong order");
                }
                ends.dedup();
                let mut points =
                    vec![read_fonts::types::Point::<i32>::default(); glyph.num_points()];
                let mut flags = vec![PointFlags::default(); points.len()];
                glyph.read_points_fast(&mut points, &mut flags).map_err(|_| CUT_SHORT)?;
                Ok(Self {
                    points: points.iter().map(|at| Point::new(at.x.into(), at.y.into())).collect(),
                    on_curve: flags.iter().map(|flag| flag.is_on_curve()).collect(),
                    ends,
                    components: Vec::new(),
                    has_instructions: glyph.instruction_length() > 0,
                    has_cubics: flags.iter().any(|flag| flag.is_off_curve_cubic()),
                })
            }
            read::Glyph::Composite(glyph) => {
                let components: Vec<_> = glyph.components().collect();
                let has = |flag| components.iter().any(|part| part.flags.contains(flag));
                let instructions = glyph.instructions();
                if components.last().is_none_or(|last| last.flags.contains(Flags::MORE_COMPONENTS))
                    || (has(Flags::WE_HAVE_INSTRUCTIONS) && instructions.is_none())
                {
                    return Err(CUT_SHORT);
                }
                let offset = |part: &read::Component| match part.anchor {
                    Anchor::Offset { x, y } => Point::new(x.into(), y.into()),
                    Anchor::Point { .. } => Point::ZERO,
                };
                Ok(Self {
                    points: components.iter().map(offset).collect(),
                    has_instructions: instructions.is_some_and(|code| !code.is_empty()),
                    components,
                    ..Self::default()
                })
            }
        }
    }

    /// The record of an outline. Its points are not rounded yet.
    pub fn from_outline(outline: &Outline) -> Result<Self, &'static str> {
        let mut record = Self::default();
        for contour in outline.contours.iter().filter(|contour| !contour.points.is_empty()) {
            if !contour.is_closed() && contour.points.len() > 1 {
                return Err("a TTF cannot hold an open contour");
            }
            if contour.points.iter().any(|point| point.kind == PointKind::Cubic)
                && contour.segments().any(|s| matches!(s.curve, kurbo::PathSeg::Cubic(_)))
            {
                return Err("a TTF cannot hold cubic curves; write a UFO instead");
            }
            record.points.extend(contour.points.iter().map(|point| point.at));
            record.on_curve.extend(contour.points.iter().map(ContourPoint::is_on_curve));
            record.ends.push(record.points.len() - 1);
        }
        Ok(record)
    }

    /// Its own contours.
    pub fn outline(&self) -> Outline {
        let mut start = 0;
        let contour = |&end: &usize| {
            let first = std::mem::replace(&mut start, end + 1);
            let point = |index: usize| {
                let before = if index == first { end } else { index - 1 };
                let kind = match (self.on_curve[before], self.on_curve[index]) {
                    (_, false) => PointKind::OffCurve,
                    (true, true) => PointKind::Line,
                    (false, true) => PointKind::Quadratic,
                };
                ContourPoint::new(self.points[index], kind)
            };
            Contour::new((first..=end).map(point).collect())
        };
        Outline::new(self.ends.iter().map(contour).collect())
    }

    /// The glyphs that it uses.
    pub fn bases(&self) -> impl Iterator<Item = usize> + '_ {
        self.components.iter().map(|part| part.glyph.to_u32() as usize)
    }

    /// The component whose metrics rasterisers use in place of the glyph's own.
    pub fn metrics_source(&self) -> Option<usize> {
        let part =
            self.components.iter().rfind(|part| part.flags.contains(Flags::USE_MY_METRICS))?;
        Some(part.glyph.to_u32() as usize)
    }

    /// Whether a component is placed by the numbers of two points.
    pub fn matches_points(&self) -> bool {
        self.components.iter().any(|part| matches!(part.anchor, Anchor::Point { .. }))
    }

    /// A component's scale and offset.
    pub fn transform(&self, component: usize) -> Affine {
        let read::Transform { xx, yx, xy, yy } = self.components[component].transform;
        let [xx, yx, xy, yy] = [xx, yx, xy, yy].map(|factor| f64::from(factor.to_f32()));
        Affine::new([xx, yx, xy, yy, self.points[component].x, self.points[component].y])
    }

    /// Whether the two differ in nothing but coordinates.
    pub fn is_compatible(&self, other: &Self) -> bool {
        let key = |part: &read::Component| (part.glyph, part.transform);
        (&self.on_curve, &self.ends) == (&other.on_curve, &other.ends)
            && self.components.iter().map(key).eq(other.components.iter().map(key))
    }

    /// The bytes, without instructions. A composite's box is left for when its parts are known.
    pub fn encode(&self, overlaps: bool) -> Result<Vec<u8>, &'static str> {
        if self.points.len() > MAX_POINTS || self.ends.len() >= i16::MAX as usize {
            return Err("it has more points or contours than a TTF can count");
        }
        let points = self.points.iter().map(|&at| short_pair(at).ok_or(TOO_FAR));
        let points: Vec<(i16, i16)> = points.collect::<Result<_, _>>()?;
        let glyph = if self.components.is_empty() {
            write::Glyph::Simple(self.simple(&points, overlaps)?)
        } else {
            write::Glyph::Composite(self.composite(&points, overlaps))
        };
        write_fonts::dump_table(&glyph).map_err(|_| "it does not fit into a TTF")
    }

    fn simple(
        &self,
        points: &[(i16, i16)],
        overlaps: bool,
    ) -> Result<write::SimpleGlyph, &'static str> {
        // What is stored is the step from each point to the next.
        if self.points.windows(2).any(|pair| short_pair((pair[1] - pair[0]).to_point()).is_none()) {
            return Err(TOO_FAR);
        }
        let mut start = 0;
        let contour = |&end: &usize| {
            let point =
                |i: usize| read::CurvePoint::new(points[i].0, points[i].1, self.on_curve[i]);
            (std::mem::replace(&mut start, end + 1)..=end).map(point).collect::<Vec<_>>().into()
        };
        let contours = self.ends.iter().map(contour).collect();
        let mut glyph = write::SimpleGlyph { contours, overlaps, ..Default::default() };
        glyph.recompute_bounding_box();
        Ok(glyph)
    }

    fn composite(&self, offsets: &[(i16, i16)], overlaps: bool) -> write::CompositeGlyph {
        let parts =
            self.components.iter().zip(offsets).enumerate().map(|(index, (part, &(x, y)))| {
                let mut flags = write::ComponentFlags::from(part.flags);
                // The offsets were scaled when they were read.
                flags.unscaled_component_offset |=
                    std::mem::take(&mut flags.scaled_component_offset);
                flags.overlap_compound = overlaps && index == 0;
                let part = write::Component::new(
                    part.glyph,
                    Anchor::Offset { x, y },
                    part.transform,
                    flags,
                );
                (part, write::Bbox::default())
            });
        write::CompositeGlyph::try_from_iter(parts).expect("a composite has components")
    }
}

/// The box in a record's header. An empty glyph has none.
pub(super) fn stored_bounds(bytes: &[u8]) -> Option<Bounds> {
    (bytes.len() >= HEADER && word(bytes, 0) != 0).then(|| [2, 4, 6, 8].map(|at| signed(bytes, at)))
}

/// The box of all points, handles included, as OpenType defines it.
pub(super) fn bounds(points: impl IntoIterator<Item = Point>) -> Option<Bounds> {
    let all = points.into_iter().map(|at| Rect::from_points(at, at)).reduce(|a, b| a.union(b))?;
    Some([all.x0, all.y0, all.x1, all.y1].map(|edge| whole(edge) as i32))
}

pub(super) fn union(a: Bounds, b: Bounds) -> Bounds {
    [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])]
}

/// The offsets of each component's flags in a record that decodes.
pub(super) fn component_flag_offsets(record: &Record) -> impl Iterator<Item = usize> + '_ {
    let start = |next: &mut usize, part| Some(std::mem::replace(next, *next + stored_size(part)));
    record.components.iter().scan(HEADER, start)
}

/// The offset after the last component.
pub(super) fn components_end(record: &Record) -> usize {
    HEADER + record.components.iter().map(stored_size).sum::<usize>()
}

fn stored_size(part: &read::Component) -> usize {
    let has = |flag| part.flags.contains(flag);
    let scale = [
        (Flags::WE_HAVE_A_SCALE, 2),
        (Flags::WE_HAVE_AN_X_AND_Y_SCALE, 4),
        (Flags::WE_HAVE_A_TWO_BY_TWO, 8),
    ];
    6 + usize::from(has(Flags::GID_IS_24_BIT))
        + 2 * usize::from(has(Flags::ARG_1_AND_2_ARE_WORDS))
        + scale.iter().find(|(flag, _)| has(*flag)).map_or(0, |(_, size)| *size)
}

/// The 16-bit field that holds the overlap flag of a glyph with contours, and its bit there.
pub(super) fn simple_overlap_flag(bytes: &[u8]) -> Option<(usize, u16)> {
    stored_bounds(bytes)?;
    let length = HEADER + 2 * usize::try_from(signed(bytes, 0)).ok()?;
    // The field ends with the first flag byte, which may be the record's last.
    Some((length + 1 + usize::from(word(bytes, length)), OVERLAP_SIMPLE))
}

/// Halves round upwards, as everywhere in OpenType.
pub(super) fn whole(value: f64) -> f64 {
    value.ot_round()
}

pub(super) fn rounded(at: Point) -> Point {
    Point::new(whole(at.x), whole(at.y))
}

/// A whole number in 16 bits, if it fits.
pub(super) fn short(value: f64) -> Option<i16> {
    (f64::from(i16::MIN)..=f64::from(i16::MAX)).contains(&value).then_some(value as i16)
}

fn short_pair(at: Point) -> Option<(i16, i16)> {
    short(at.x).zip(short(at.y))
}
