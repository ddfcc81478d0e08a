//! Loops as parts of source segments.

use kurbo::{CubicBez, Point};

use super::source::Source;
use super::trace::{Loop, Position, Run};
use crate::geometry::monotone::{part, raised};

/// A part of one source segment, in the direction of its loop.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SegmentPart {
    pub contour: usize,
    pub segment: usize,
    pub backward: bool,
    pub from: f64,
    pub to: f64,
    /// Where it starts, if the loop changes over to it from somewhere else.
    pub junction: Option<Point>,
}

impl SegmentPart {
    pub fn curve(&self, source: &Source) -> CubicBez {
        part(&raised(source.curves(self.contour)[self.segment]), self.from, self.to)
    }
}

pub(crate) fn segment_parts(source: &Source, found: &Loop) -> Vec<SegmentPart> {
    let mut segment_parts = Vec::with_capacity(source.segment_count().min(64));
    match *found {
        Loop::Joined(ref runs) => {
            runs.iter().for_each(|run| add_run(source, run, &mut segment_parts))
        }
        Loop::Whole { contour, backward, .. } => {
            let from = Position { segment: 0, t: 0.0 };
            let to = Position { segment: source.curves(contour).len() - 1, t: 1.0 };
            add_run(
                source,
                &Run { contour, from, to, backward, junction: Point::ZERO },
                &mut segment_parts,
            );
            segment_parts[0].junction = None;
        }
    }
    segment_parts
}

fn add_run(source: &Source, run: &Run, segment_parts: &mut Vec<SegmentPart>) {
    let &Run { contour, from, to, backward, junction } = run;
    let (count, first) = (source.curves(contour).len(), segment_parts.len());
    let last = if to > from { to.segment } else { to.segment + count };
    segment_parts.extend((from.segment..=last).map(|segment| {
        let start = if segment == from.segment { from.t } else { 0.0 };
        let end = if segment == last { to.t } else { 1.0 };
        let (from, to) = if backward { (end, start) } else { (start, end) };
        let segment = if segment < count { segment } else { segment - count };
        SegmentPart { contour, segment, backward, from, to, junction: None }
    }));
    if backward {
        segment_parts[first..].reverse();
    }
    segment_parts[first].junction = Some(junction);
}
