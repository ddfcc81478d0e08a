//! Outlines to and from norad's glyphs.

use norad::{Glyph, PointType};

use crate::{Contour, ContourPoint, Outline, PointKind, Tag};

/// Reads a glyph's contours, but not its components. Contours and points are each tagged with
/// their number in the glyph, by which [`Outline::to_norad`] finds them again.
impl From<&Glyph> for Outline {
    fn from(glyph: &Glyph) -> Self {
        let mut tags = 0..;
        let contour = |(contour, tag): (&norad::Contour, Tag)| {
            let points = contour.points.iter().map(|point| ContourPoint {
                at: (point.x, point.y).into(),
                kind: kind_of(&point.typ),
                smooth: point.smooth,
                named: point.name.is_some(),
                tag: tags.next(),
            });
            Contour { points: points.collect(), tag: Some(tag) }
        };
        Self::new(glyph.contours.iter().zip(0..).map(contour).collect())
    }
}

impl Outline {
    /// The contours for a norad glyph. Needs the feature `norad`.
    ///
    /// `source` is the glyph as it was when this outline, or the one that it was edited from, was
    /// read. Contours and points take their names, identifiers and libs from it by their tags.
    ///
    /// ```
    /// use outline_ops::{Outline, RemoveOverlap, Settings, kurbo::BezPath, remove_overlap};
    ///
    /// let mut glyph = norad::Glyph::new("step");
    /// let squares = BezPath::from_svg("M0,0 H2 V2 H0 Z M1,1 H3 V3 H1 Z")?;
    /// glyph.contours = Outline::from(&squares).to_norad(&glyph);
    /// glyph.contours[1].points[2].name = Some(norad::Name::new("top")?);
    ///
    /// let edit = remove_overlap(&Outline::from(&glyph), &RemoveOverlap::default(), &Settings::default())?;
    /// if let Some(merged) = edit.outline() {
    ///     glyph.contours = merged.to_norad(&glyph);
    /// }
    /// let top = glyph.contours[0].points.iter().find(|point| point.name.is_some());
    /// assert_eq!(top.map(|point| (point.x, point.y)), Some((3.0, 3.0)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_norad(&self, source: &Glyph) -> Vec<norad::Contour> {
        let mut contours: Vec<_> = source.contours.iter().map(Some).collect();
        let mut points: Vec<_> = source.contours.iter().flat_map(|c| &c.points).map(Some).collect();
        let mut point = |point: &ContourPoint| {
            let (x, y, typ) = (point.at.x, point.at.y, type_of(point.kind));
            let Some(mut old) = claim(&mut points, point.tag) else {
                return norad::ContourPoint::new(x, y, typ, point.smooth, None, None);
            };
            (old.x, old.y, old.typ, old.smooth) = (x, y, typ, point.smooth);
            old
        };
        let contour = |contour: &Contour| {
            let mut written = claim(&mut contours, contour.tag).unwrap_or_default();
            written.points = contour.points.iter().map(&mut point).collect();
            written
        };
        self.contours.iter().map(contour).collect()
    }
}

/// A copy of the item with this tag, only once: a glyph's identifiers must be unique.
fn claim<T: Clone>(items: &mut [Option<&T>], tag: Option<Tag>) -> Option<T> {
    items.get_mut(tag? as usize)?.take().cloned()
}

fn kind_of(typ: &PointType) -> PointKind {
    match typ {
        PointType::Move => PointKind::Move,
        PointType::Line => PointKind::Line,
        PointType::Curve => PointKind::Cubic,
        PointType::QCurve => PointKind::Quadratic,
        PointType::OffCurve => PointKind::OffCurve,
    }
}

fn type_of(kind: PointKind) -> PointType {
    match kind {
        PointKind::Move => PointType::Move,
        PointKind::Line => PointType::Line,
        PointKind::Cubic => PointType::Curve,
        PointKind::Quadratic => PointType::QCurve,
        PointKind::OffCurve => PointType::OffCurve,
    }
}
