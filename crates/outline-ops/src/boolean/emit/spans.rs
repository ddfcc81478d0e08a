//! Loops as parts of source segments.

use kurbo::{CubicBez, Point};

use crate::boolean::engine::{Loop, Position, Run, Source};
use crate::intersect::monotone::{part, raised};

/// A part of one source segment, in the direction of its loop.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub contour: usize,
    pub segment: usize,
    pub backward: bool,
    pub from: f64,
    pub to: f64,
    /// Where it starts, if the loop changes over to it from somewhere else.
    pub junction: Option<Point>,
}

impl Span {
    pub fn curve(&self, source: &Source) -> CubicBez {
        part(&raised(source.curves(self.contour)[self.segment]), self.from, self.to)
    }
}

/// One loop in all masters: for each master, a row with a span or a gap in each column. A column's
/// spans are parts of the same segment, and a gap becomes a segment of no length.
pub(crate) type Table = Vec<Vec<Option<Span>>>;

pub(crate) fn spans(source: &Source, found: &Loop) -> Vec<Span> {
    let mut spans = Vec::with_capacity(source.segment_count().min(64));
    match *found {
        Loop::Joined(ref runs) => runs.iter().for_each(|run| add_run(source, run, &mut spans)),
        Loop::Whole { contour, backward, .. } => {
            let from = Position { segment: 0, t: 0.0 };
            let to = Position { segment: source.curves(contour).len() - 1, t: 1.0 };
            add_run(
                source,
                &Run { contour, from, to, backward, junction: Point::ZERO },
                &mut spans,
            );
            spans[0].junction = None;
        }
    }
    spans
}

fn add_run(source: &Source, run: &Run, spans: &mut Vec<Span>) {
    let &Run { contour, from, to, backward, junction } = run;
    let (count, first) = (source.curves(contour).len(), spans.len());
    let last = if to > from { to.segment } else { to.segment + count };
    spans.extend((from.segment..=last).map(|segment| {
        let start = if segment == from.segment { from.t } else { 0.0 };
        let end = if segment == last { to.t } else { 1.0 };
        let (from, to) = if backward { (end, start) } else { (start, end) };
        let segment = if segment < count { segment } else { segment - count };
        Span { contour, segment, backward, from, to, junction: None }
    }));
    if backward {
        spans[first..].reverse();
    }
    spans[first].junction = Some(junction);
}
