//! The working form of a contour: a list of segments, each point with its origin.
//!
//! Operations edit contours and hand them to the [`finish`](crate::finish). Segments that they
//! leave alone are written back bit for bit, with tags, implied points and the start point.

use kurbo::{Affine, CubicBez, Line, ParamCurve, PathSeg, Point, QuadBez};

use crate::{Contour, ContourPoint, Origin, Outline, PointId, PointKind, Tag};

/// A point and where it came from. Its type follows from its place in the contour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct EditPoint {
    pub at: Point,
    pub smooth: bool,
    pub named: bool,
    pub tag: Option<Tag>,
    pub origin: Origin,
}

impl EditPoint {
    pub fn new(at: Point) -> Self {
        Self { at, smooth: false, named: false, tag: None, origin: Origin::New }
    }

    /// The same point of the drawing, somewhere else.
    pub fn moved(self, at: Point) -> Self {
        Self { at, ..self }
    }

    /// Whether it is a point of the source, which may have moved.
    pub fn is_drawn(&self) -> bool {
        matches!(self.origin, Origin::Point(_))
    }

    /// Whether it is a point of this drawing, and has not moved.
    pub fn is_as_in(&self, source: &Outline) -> bool {
        matches!(self.origin, Origin::Point(id) if source.point(id).is_some_and(|p| p.at == self.at))
    }

    fn written(&self, kind: PointKind) -> ContourPoint {
        let Self { at, smooth, named, tag, .. } = *self;
        ContourPoint { at, kind, smooth, named, tag }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Handles {
    None,
    One(EditPoint),
    Two(EditPoint, EditPoint),
}

impl Handles {
    pub fn points(self) -> impl Iterator<Item = EditPoint> {
        let (first, second) = match self {
            Self::None => (None, None),
            Self::One(a) => (Some(a), None),
            Self::Two(a, b) => (Some(a), Some(b)),
        };
        first.into_iter().chain(second)
    }
}

/// A segment, without its end: that is the next segment's start.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct EditSegment {
    pub start: EditPoint,
    /// Leave `start` unwritten. [`finish`](crate::finish) clears this where, in any master, it
    /// is not midway between two quadratic handles.
    pub implied: bool,
    pub handles: Handles,
    /// The type that the source gave the end point, which may be a curve with too few handles.
    pub declared_kind: PointKind,
}

impl EditSegment {
    /// A segment of this shape with new handles.
    pub fn new(start: EditPoint, curve: PathSeg) -> Self {
        let (handles, declared_kind) = match curve {
            PathSeg::Line(_) => (Handles::None, PointKind::Line),
            PathSeg::Quad(quad) => (Handles::One(EditPoint::new(quad.p1)), PointKind::Quadratic),
            PathSeg::Cubic(c) => {
                (Handles::Two(EditPoint::new(c.p1), EditPoint::new(c.p2)), PointKind::Cubic)
            }
        };
        Self { start, implied: false, handles, declared_kind }
    }

    pub fn curve_to(&self, end: Point) -> PathSeg {
        match self.handles {
            Handles::None => Line::new(self.start.at, end).into(),
            Handles::One(a) => QuadBez::new(self.start.at, a.at, end).into(),
            Handles::Two(a, b) => CubicBez::new(self.start.at, a.at, b.at, end).into(),
        }
    }

    /// Makes it a line.
    pub fn straighten(&mut self) {
        (self.handles, self.declared_kind) = (Handles::None, PointKind::Line);
    }

    /// Puts its start and its handles on one point.
    pub fn shrink_to(&mut self, at: Point) {
        self.start.at = at;
        match &mut self.handles {
            Handles::None => {}
            Handles::One(a) => a.at = at,
            Handles::Two(a, b) => (a.at, b.at) = (at, at),
        }
    }

    pub fn has_named_handle(&self) -> bool {
        self.handles.points().any(|handle| handle.named)
    }

    /// Lets `new` segments take the place of `old` ones: they get their first point, and the tags and
    /// names of their first and last handles.
    pub fn inherit_points_from(new: &mut [Self], old: &[Self]) {
        let (Some(first), Some(last)) = (old.first(), old.last()) else { return };
        if let Some(segment) = new.last_mut()
            && let Handles::One(heir) | Handles::Two(_, heir) = &mut segment.handles
            && let Handles::One(point) | Handles::Two(_, point) = last.handles
            && !(old.len() == 1 && matches!(last.handles, Handles::One(_)))
        {
            *heir = point.moved(heir.at);
        }
        let Some(segment) = new.first_mut() else { return };
        (segment.start, segment.implied) = (first.start, first.implied);
        if let Handles::One(heir) | Handles::Two(heir, _) = &mut segment.handles
            && let Handles::One(point) | Handles::Two(point, _) = first.handles
        {
            *heir = point.moved(heir.at);
        }
    }

    fn point_count(&self) -> usize {
        usize::from(!self.implied) + self.handles.points().count()
    }

    fn end_kind(&self) -> PointKind {
        match self.handles {
            Handles::Two(..) => PointKind::Cubic,
            Handles::One(_) if self.implied || self.declared_kind == PointKind::Line => {
                PointKind::Quadratic
            }
            _ => self.declared_kind,
        }
    }
}

/// A contour as segments. Until it is edited, they have the indices of [`Contour::segments`].
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct EditContour {
    pub segments: Vec<EditSegment>,
    /// The last point of an open contour, or a lone point; `None` if the contour is closed.
    pub end: Option<EditPoint>,
    pub tag: Option<Tag>,
    /// The source contour that this one continues. If that one's first point is still here, it is
    /// written first; otherwise the first segment's start is.
    pub source: Option<usize>,
    /// How a lone point is typed.
    lone_kind: Option<PointKind>,
}

impl EditContour {
    pub fn new(contour: &Contour, index: usize) -> Self {
        let count = contour.points.len();
        let edit_point = |point: usize| {
            let ContourPoint { at, smooth, named, tag, .. } = contour.points[point];
            EditPoint {
                at,
                smooth,
                named,
                tag,
                origin: Origin::Point(PointId { contour: index, point }),
            }
        };
        let mut segments = Vec::with_capacity(count);
        for segment in contour.segments() {
            segments.push(EditSegment {
                start: match segment.start {
                    Some(point) => edit_point(point),
                    None => EditPoint {
                        smooth: true,
                        origin: Origin::Segment { contour: index, segment: segments.len(), t: 0.0 },
                        ..EditPoint::new(segment.curve.start())
                    },
                },
                implied: segment.start.is_none(),
                handles: match segment.curve {
                    PathSeg::Line(_) => Handles::None,
                    PathSeg::Quad(_) => Handles::One(edit_point(segment.handle)),
                    PathSeg::Cubic(_) => Handles::Two(
                        edit_point(segment.handle),
                        edit_point(if segment.handle + 1 == count {
                            0
                        } else {
                            segment.handle + 1
                        }),
                    ),
                },
                declared_kind: segment
                    .end
                    .map_or(PointKind::Quadratic, |end| contour.points[end].kind),
            });
        }
        let has_end = count == 1 || (count > 0 && !contour.is_closed());
        Self {
            segments,
            end: has_end.then(|| edit_point(count - 1)),
            tag: contour.tag,
            source: Some(index),
            lone_kind: (count == 1).then(|| contour.points[0].kind),
        }
    }

    /// A closed contour that continues no source contour.
    pub fn closed(segments: Vec<EditSegment>) -> Self {
        Self { segments, ..Self::default() }
    }

    pub fn all(outline: &Outline) -> Vec<Self> {
        outline.contours.iter().enumerate().map(|(index, c)| Self::new(c, index)).collect()
    }

    /// Whether it can enclose ink. Lone points cannot.
    pub fn is_closed(&self) -> bool {
        self.end.is_none() && !self.segments.is_empty()
    }

    /// The point at which a segment ends.
    pub fn end_of(&self, segment: usize) -> &EditPoint {
        match (self.segments.get(segment + 1), &self.end) {
            (Some(next), _) => &next.start,
            (None, Some(end)) => end,
            (None, None) => &self.segments[0].start,
        }
    }

    /// The segment that ends where this one starts.
    pub fn before(&self, segment: usize) -> Option<usize> {
        segment.checked_sub(1).or_else(|| self.is_closed().then(|| self.segments.len() - 1))
    }

    pub fn curve(&self, segment: usize) -> PathSeg {
        self.segments[segment].curve_to(self.end_of(segment).at)
    }

    pub fn curves(&self) -> impl Iterator<Item = PathSeg> + Clone + '_ {
        (0..self.segments.len()).map(|segment| self.curve(segment))
    }

    /// Whether a segment's start lies where TrueType would imply it.
    pub fn starts_midway(&self, segment: usize) -> bool {
        /// A share of the handles' distance: far above the rounding of a split, far below a grid.
        const SLACK: f64 = 1e-12;
        let before = self.before(segment).map(|before| self.segments[before].handles);
        let (Some(Handles::One(a)), Handles::One(b)) = (before, self.segments[segment].handles)
        else {
            return false;
        };
        let off = a.at.midpoint(b.at).distance_squared(self.segments[segment].start.at);
        off <= SLACK * SLACK * a.at.distance_squared(b.at)
    }

    /// Moves every point.
    pub fn transform(&mut self, affine: Affine) {
        for segment in &mut self.segments {
            segment.start.at = affine * segment.start.at;
            match &mut segment.handles {
                Handles::None => {}
                Handles::One(a) => a.at = affine * a.at,
                Handles::Two(a, b) => (a.at, b.at) = (affine * a.at, affine * b.at),
            }
        }
        self.end = self.end.map(|end| end.moved(affine * end.at));
    }

    /// Puts each implied point midway between its handles, after those have moved.
    pub fn center_implied_points(&mut self) {
        for segment in 0..self.segments.len() {
            let before = self.before(segment).map(|before| self.segments[before].handles);
            let own = &mut self.segments[segment];
            if let (true, Some(Handles::One(a)), Handles::One(b)) =
                (own.implied, before, own.handles)
            {
                own.start.at = a.at.midpoint(b.at);
            }
        }
    }

    /// Turns it round. A closed contour still starts at the same point.
    pub fn reverse(&mut self) {
        let Some(&first) = self.segments.first() else { return };
        let (mut start, mut implied) = match &mut self.end {
            Some(end) => (std::mem::replace(end, first.start), false),
            None => (first.start, first.implied),
        };
        self.segments.reverse();
        for segment in &mut self.segments {
            std::mem::swap(&mut segment.start, &mut start);
            std::mem::swap(&mut segment.implied, &mut implied);
            if let Handles::Two(a, b) = segment.handles {
                segment.handles = Handles::Two(b, a);
            }
        }
    }

    /// The segment at whose start a compiler starts the written contour, which is closed.
    pub fn first_compiled_segment(&self) -> usize {
        let count = self.segments.len();
        let first = self.source.map(|contour| Origin::Point(PointId { contour, point: 0 }));
        let holds_first = |(index, segment): (usize, &EditSegment)| {
            let in_handles = segment.handles.points().any(|handle| Some(handle.origin) == first);
            let is_start = !segment.implied && Some(segment.start.origin) == first;
            (is_start || in_handles).then_some((index, usize::from(!is_start)))
        };
        let (index, skip) =
            self.segments.iter().enumerate().find_map(holds_first).unwrap_or((0, 0));
        let mut onward = (index + skip..index + skip + count).map(|segment| segment % count);
        onward.find(|&segment| !self.segments[segment].implied).unwrap_or(index)
    }

    /// The contour, and the origin of each of its points.
    pub fn write(&self) -> (Contour, Vec<Origin>) {
        let count = self.segments.iter().map(EditSegment::point_count).sum::<usize>()
            + usize::from(self.end.is_some());
        let (mut points, mut origins) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut kind = match self.segments.last() {
            Some(last) if self.end.is_none() => last.end_kind(),
            Some(_) => PointKind::Move,
            None => self.lone_kind.unwrap_or(PointKind::Move),
        };
        let mut push = |point: &EditPoint, kind| {
            points.push(point.written(kind));
            origins.push(point.origin);
        };
        for segment in &self.segments {
            if !segment.implied {
                push(&segment.start, kind);
            }
            if let Handles::One(a) | Handles::Two(a, _) = &segment.handles {
                push(a, PointKind::OffCurve);
            }
            if let Handles::Two(_, b) = &segment.handles {
                push(b, PointKind::OffCurve);
            }
            kind = segment.end_kind();
        }
        if let Some(end) = &self.end {
            push(end, kind);
        }
        if let (Some(source), true) = (self.source, self.is_closed()) {
            let first = Origin::Point(PointId { contour: source, point: 0 });
            let start = origins.iter().position(|origin| *origin == first).unwrap_or(0);
            points.rotate_left(start);
            origins.rotate_left(start);
        }
        (Contour { points, tag: self.tag }, origins)
    }
}

impl Contour {
    /// The same contour the other way round. A closed one keeps its first point.
    pub fn reversed(&self) -> Self {
        let mut contour = EditContour::new(self, 0);
        contour.reverse();
        contour.write().0
    }
}
