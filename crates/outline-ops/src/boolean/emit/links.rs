//! Spans as links: each cut once from its source segment, whole ones copied.

use kurbo::{CubicBez, Point};

use super::spans::{Span, Table};
use crate::Origin;
use crate::boolean::drawing::Drawing;
use crate::intersect::monotone::{mix, part, point_at, raised, taxicab};
use crate::outline::chain::{Chain, Handles, Link, Node};
use crate::smooth::{end_arm, start_arm};

/// The links of one loop in each master.
pub(super) fn links(drawing: &Drawing, table: &Table, weld: f64) -> Vec<Chain> {
    let cut = |(chains, row): (&Vec<Chain>, &Vec<Option<Span>>)| {
        Cutter { chains, is_pristine: drawing.is_pristine }.row(table, row)
    };
    let mut masters: Vec<Chain> = drawing.masters.iter().zip(table).map(cut).collect();
    for column in (0..table[0].len()).rev() {
        let is_new_joint =
            |row: &Vec<Option<Span>>| row[column].is_none_or(|span| span.junction.is_some());
        if table.iter().any(is_new_joint)
            && masters.iter().all(|chain| is_mid_line(chain, column, weld))
        {
            masters.iter_mut().for_each(|chain| _ = chain.links.remove(column));
        }
    }
    masters
}

/// Whether a link starts at an unnamed point in the middle of a straight line.
fn is_mid_line(chain: &Chain, link: usize, weld: f64) -> bool {
    let Some(before) = chain.before(link).filter(|_| chain.links.len() > 3) else { return false };
    let (first, second) = (&chain.links[before], &chain.links[link]);
    let (u, v) = (second.start.at - first.start.at, chain.end_of(link).at - second.start.at);
    matches!((first.handles, second.handles), (Handles::None, Handles::None))
        && !second.start.named
        && u.dot(v) >= 0.0
        && u.cross(v).abs() <= weld * taxicab(u + v)
}

struct Cutter<'a> {
    chains: &'a [Chain],
    is_pristine: bool,
}

impl Cutter<'_> {
    fn row(&self, table: &Table, row: &[Option<Span>]) -> Chain {
        let mut links = Vec::with_capacity(row.len());
        let mut before = row.iter().rev().flatten().next();
        for (column, span) in row.iter().enumerate() {
            if let (Some(span), Some(before)) = (span, &mut before) {
                links.push(self.link(std::mem::replace(before, span), span));
            } else if let Some(model) = table.iter().find_map(|row| row[column]) {
                links.push(self.link(&model, &model));
            }
        }
        // A gap collapses onto the next span's start; a loop that this master lacks, onto itself.
        let next = row.iter().position(Option::is_some).map(|column| links[column].start.at);
        let mut next = next.unwrap_or_else(|| centre(&links));
        for (link, span) in links.iter_mut().zip(row).rev() {
            match span {
                Some(_) => next = link.start.at,
                None => collapse(link, next),
            }
        }
        let mut chain = Chain::closed(links);
        for (column, span) in row.iter().enumerate() {
            if span.is_some_and(|span| span.junction.is_some()) {
                judge_smoothness(&mut chain, column);
            }
        }
        chain
    }

    /// The point of the drawing at one end of a span, and whether it is implied.
    fn drawn(&self, span: &Span, t: f64) -> Option<(Node, bool)> {
        let chain = &self.chains[span.contour];
        let link = match t {
            0.0 => &chain.links[span.segment],
            1.0 => chain.links.get(span.segment + 1).unwrap_or(&chain.links[0]),
            _ => return None,
        };
        Some((link.start, link.implied))
    }

    fn link(&self, before: &Span, span: &Span) -> Link {
        let chain = &self.chains[span.contour];
        let source = &chain.links[span.segment];
        let new = |at: Point| {
            let origin =
                Origin::Segment { contour: span.contour, segment: span.segment, t: span.from };
            let origin = if self.is_pristine { origin } else { Origin::New };
            Node { origin, smooth: source.handles != Handles::None, ..Node::new(at) }
        };
        let (start, implied) = match (span.junction, self.drawn(span, span.from)) {
            (None, Some(drawn)) => drawn,
            (None, None) => (new(point_at(&raised(chain.curve(span.segment)), span.from)), true),
            (Some(at), own) => {
                let drawn = [self.drawn(before, before.to), own].into_iter().flatten();
                let best = drawn.max_by_key(|(node, implied)| (node.named, !implied));
                (best.map_or_else(|| Node { smooth: true, ..new(at) }, |(node, _)| node), false)
            }
        };
        Link { start, implied, handles: self.handles(span), spelling: source.spelling }
    }

    /// A handle stays the same point of the drawing if the end that it belongs to stays.
    fn handles(&self, span: &Span) -> Handles {
        let chain = &self.chains[span.contour];
        let (start, end) = (chain.links[span.segment].start.at, chain.end_of(span.segment).at);
        let (low, high) = if span.backward { (span.to, span.from) } else { (span.from, span.to) };
        let follow =
            |node: Node, stays: bool, at| if stays { node.moved(at) } else { Node::new(at) };
        let is_whole = (low, high) == (0.0, 1.0);
        let (first, second) = match chain.links[span.segment].handles {
            Handles::One(a) if !is_whole => {
                let at = mix(mix(start, a.at, low), mix(a.at, end, low), high);
                let at = if high == 1.0 { mix(a.at, end, low) } else { at };
                return Handles::One(follow(a, low == 0.0, at));
            }
            Handles::Two(a, b) if !is_whole => {
                let cut = part(&CubicBez::new(start, a.at, b.at, end), low, high);
                (follow(a, low == 0.0, cut.p1), follow(b, high == 1.0, cut.p2))
            }
            Handles::Two(a, b) => (a, b),
            whole => return whole,
        };
        if span.backward { Handles::Two(second, first) } else { Handles::Two(first, second) }
    }
}

fn centre(links: &[Link]) -> Point {
    let sum = links.iter().fold(kurbo::Vec2::ZERO, |sum, link| sum + link.start.at.to_vec2());
    (sum / links.len() as f64).to_point()
}

/// Makes a link a new segment of no length.
pub(crate) fn collapse(link: &mut Link, at: Point) {
    let node = Node::new(at);
    (link.start, link.implied) = (node, false);
    link.handles = match link.handles {
        Handles::None => Handles::None,
        Handles::One(_) => Handles::One(node),
        Handles::Two(..) => Handles::Two(node, node),
    };
}

/// A junction keeps a smooth flag only if the outline goes straight on there, into or out of a curve.
fn judge_smoothness(chain: &mut Chain, link: usize) {
    /// The tangent of half a degree: a flag that an editor would not show as a kink.
    const STRAIGHT: f64 = 0.009;
    let Some(before) = chain.before(link) else { return };
    let (arriving, leaving) = (end_arm(chain.curve(before)), start_arm(chain.curve(link)));
    let has_curve = [before, link].iter().any(|&side| chain.links[side].handles != Handles::None);
    chain.links[link].start.smooth &=
        has_curve && arriving.cross(leaving).abs() < STRAIGHT * arriving.dot(leaving);
}
