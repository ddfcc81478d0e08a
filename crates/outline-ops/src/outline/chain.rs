//! The working form of a contour: one link for each segment, each point with its origin.
//!
//! Operations edit chains and hand them to [`finish`](crate::finish). Links that they leave alone
//! are written back bit for bit, with tags, implied points and the start point.

use kurbo::{CubicBez, Line, ParamCurve, PathSeg, Point, QuadBez};

use super::{Contour, ContourPoint, Outline, PointId, PointKind, Tag};
use crate::Origin;

/// A point and where it came from. Its type follows from its place in the chain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Node {
    pub at: Point,
    pub smooth: bool,
    pub named: bool,
    pub tag: Option<Tag>,
    pub origin: Origin,
}

impl Node {
    pub fn new(at: Point) -> Self {
        Self { at, smooth: false, named: false, tag: None, origin: Origin::New }
    }

    /// The same point of the drawing, somewhere else.
    pub fn moved(self, at: Point) -> Self {
        Self { at, ..self }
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
    One(Node),
    Two(Node, Node),
}

impl Handles {
    pub fn nodes(self) -> impl Iterator<Item = Node> {
        let (first, second) = match self {
            Self::None => (None, None),
            Self::One(a) => (Some(a), None),
            Self::Two(a, b) => (Some(a), Some(b)),
        };
        first.into_iter().chain(second)
    }
}

/// A segment, without its end: that is the next link's start.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Link {
    pub start: Node,
    /// Leave `start` unwritten. [`finish`](crate::finish) clears this where, in any master, it
    /// is not midway between two quadratic handles.
    pub implied: bool,
    pub handles: Handles,
    /// The type that the source gave the end point, which may be a curve with too few handles.
    pub spelling: PointKind,
}

impl Link {
    /// A link of this shape with new handles.
    pub fn new(start: Node, curve: PathSeg) -> Self {
        let (handles, spelling) = match curve {
            PathSeg::Line(_) => (Handles::None, PointKind::Line),
            PathSeg::Quad(quad) => (Handles::One(Node::new(quad.p1)), PointKind::Quadratic),
            PathSeg::Cubic(c) => (Handles::Two(Node::new(c.p1), Node::new(c.p2)), PointKind::Cubic),
        };
        Self { start, implied: false, handles, spelling }
    }

    pub fn curve_to(&self, end: Point) -> PathSeg {
        match self.handles {
            Handles::None => Line::new(self.start.at, end).into(),
            Handles::One(a) => QuadBez::new(self.start.at, a.at, end).into(),
            Handles::Two(a, b) => CubicBez::new(self.start.at, a.at, b.at, end).into(),
        }
    }

    pub fn has_named_handle(&self) -> bool {
        self.handles.nodes().any(|handle| handle.named)
    }

    /// Lets `new` links take the place of `old` ones: they get their first point, and the tags and
    /// names of their first and last handles.
    pub fn succeed(new: &mut [Self], old: &[Self]) {
        let (Some(first), Some(last)) = (old.first(), old.last()) else { return };
        if let Some(link) = new.last_mut()
            && let Handles::One(heir) | Handles::Two(_, heir) = &mut link.handles
            && let Handles::One(node) | Handles::Two(_, node) = last.handles
            && !(old.len() == 1 && matches!(last.handles, Handles::One(_)))
        {
            *heir = node.moved(heir.at);
        }
        let Some(link) = new.first_mut() else { return };
        (link.start, link.implied) = (first.start, first.implied);
        if let Handles::One(heir) | Handles::Two(heir, _) = &mut link.handles
            && let Handles::One(node) | Handles::Two(node, _) = first.handles
        {
            *heir = node.moved(heir.at);
        }
    }

    fn point_count(&self) -> usize {
        usize::from(!self.implied) + self.handles.nodes().count()
    }

    fn end_kind(&self) -> PointKind {
        match self.handles {
            Handles::Two(..) => PointKind::Cubic,
            Handles::One(_) if self.implied || self.spelling == PointKind::Line => {
                PointKind::Quadratic
            }
            _ => self.spelling,
        }
    }
}

/// A contour as links. Link `i` of a fresh chain is segment `i` of [`Contour::segments`].
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Chain {
    pub links: Vec<Link>,
    /// The last point of an open contour, or a lone point; `None` if the contour is closed.
    pub end: Option<Node>,
    pub tag: Option<Tag>,
    /// The source contour that this one continues. If that one's first point is still here, it is
    /// written first; otherwise the first link's start is.
    pub source: Option<usize>,
    /// How a lone point is typed.
    lone_kind: Option<PointKind>,
}

impl Chain {
    pub fn new(contour: &Contour, index: usize) -> Self {
        let count = contour.points.len();
        let node = |point: usize| {
            let ContourPoint { at, smooth, named, tag, .. } = contour.points[point];
            Node {
                at,
                smooth,
                named,
                tag,
                origin: Origin::Point(PointId { contour: index, point }),
            }
        };
        let mut links = Vec::with_capacity(count);
        for segment in contour.segments() {
            links.push(Link {
                start: match segment.start {
                    Some(point) => node(point),
                    None => Node {
                        smooth: true,
                        origin: Origin::Segment { contour: index, segment: links.len(), t: 0.0 },
                        ..Node::new(segment.curve.start())
                    },
                },
                implied: segment.start.is_none(),
                handles: match segment.curve {
                    PathSeg::Line(_) => Handles::None,
                    PathSeg::Quad(_) => Handles::One(node(segment.handle)),
                    PathSeg::Cubic(_) => Handles::Two(
                        node(segment.handle),
                        node(if segment.handle + 1 == count { 0 } else { segment.handle + 1 }),
                    ),
                },
                spelling: segment.end.map_or(PointKind::Quadratic, |end| contour.points[end].kind),
            });
        }
        let has_end = count == 1 || (count > 0 && !contour.is_closed());
        Self {
            links,
            end: has_end.then(|| node(count - 1)),
            tag: contour.tag,
            source: Some(index),
            lone_kind: (count == 1).then(|| contour.points[0].kind),
        }
    }

    /// A closed chain that continues no source contour.
    pub fn closed(links: Vec<Link>) -> Self {
        Self { links, ..Self::default() }
    }

    pub fn all(outline: &Outline) -> Vec<Self> {
        outline.contours.iter().enumerate().map(|(index, c)| Self::new(c, index)).collect()
    }

    /// Whether it can enclose ink. Lone points cannot.
    pub fn is_closed(&self) -> bool {
        self.end.is_none() && !self.links.is_empty()
    }

    /// The node at which a link ends.
    pub fn end_of(&self, link: usize) -> &Node {
        match (self.links.get(link + 1), &self.end) {
            (Some(next), _) => &next.start,
            (None, Some(end)) => end,
            (None, None) => &self.links[0].start,
        }
    }

    /// The link that ends where this one starts.
    pub fn before(&self, link: usize) -> Option<usize> {
        link.checked_sub(1).or_else(|| self.is_closed().then(|| self.links.len() - 1))
    }

    pub fn curve(&self, link: usize) -> PathSeg {
        self.links[link].curve_to(self.end_of(link).at)
    }

    pub fn curves(&self) -> impl Iterator<Item = PathSeg> + Clone + '_ {
        (0..self.links.len()).map(|link| self.curve(link))
    }

    /// Whether a link's start lies where TrueType would imply it.
    pub fn starts_midway(&self, link: usize) -> bool {
        /// A share of the handles' distance: far above the rounding of a split, far below a grid.
        const SLACK: f64 = 1e-12;
        let before = self.before(link).map(|before| self.links[before].handles);
        let (Some(Handles::One(a)), Handles::One(b)) = (before, self.links[link].handles) else {
            return false;
        };
        let off = a.at.midpoint(b.at).distance_squared(self.links[link].start.at);
        off <= SLACK * SLACK * a.at.distance_squared(b.at)
    }

    /// Turns it round. A closed chain still starts at the same node.
    pub fn reverse(&mut self) {
        let Some(&first) = self.links.first() else { return };
        let (mut start, mut implied) = match &mut self.end {
            Some(end) => (std::mem::replace(end, first.start), false),
            None => (first.start, first.implied),
        };
        self.links.reverse();
        for link in &mut self.links {
            std::mem::swap(&mut link.start, &mut start);
            std::mem::swap(&mut link.implied, &mut implied);
            if let Handles::Two(a, b) = link.handles {
                link.handles = Handles::Two(b, a);
            }
        }
    }

    /// The contour, and the origin of each of its points.
    pub fn write(&self) -> (Contour, Vec<Origin>) {
        let count = self.links.iter().map(Link::point_count).sum::<usize>()
            + usize::from(self.end.is_some());
        let (mut points, mut origins) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut kind = match self.links.last() {
            Some(last) if self.end.is_none() => last.end_kind(),
            Some(_) => PointKind::Move,
            None => self.lone_kind.unwrap_or(PointKind::Move),
        };
        let mut push = |node: &Node, kind| {
            points.push(node.written(kind));
            origins.push(node.origin);
        };
        for link in &self.links {
            if !link.implied {
                push(&link.start, kind);
            }
            if let Handles::One(a) | Handles::Two(a, _) = &link.handles {
                push(a, PointKind::OffCurve);
            }
            if let Handles::Two(_, b) = &link.handles {
                push(b, PointKind::OffCurve);
            }
            kind = link.end_kind();
        }
        if let Some(end) = &self.end {
            push(end, kind);
        }
        if let (Some(contour), true) = (self.source, self.is_closed()) {
            let first = Origin::Point(PointId { contour, point: 0 });
            let start = origins.iter().position(|origin| *origin == first).unwrap_or(0);
            points.rotate_left(start);
            origins.rotate_left(start);
        }
        (Contour { points, tag: self.tag }, origins)
    }
}

/// Spells out each implied point that no longer lies midway between its handles in every master.
pub(crate) fn settle_implied_points(drafts: &mut [Vec<Chain>]) {
    for chain in 0..drafts.first().map_or(0, Vec::len) {
        for link in 0..drafts[0][chain].links.len() {
            let implied = drafts.iter().all(|chains| {
                chains[chain].links[link].implied && chains[chain].starts_midway(link)
            });
            drafts.iter_mut().for_each(|chains| chains[chain].links[link].implied = implied);
        }
    }
}
