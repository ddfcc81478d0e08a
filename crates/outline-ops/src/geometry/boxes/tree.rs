//! A hierarchy of boxes, for thousands of them.
//!
//! A node is halved at the median of its boxes. Where those lie on top of each other, as those of long
//! diagonals or nested rings do, it is parted by a [`Wall`] instead, taken from its own curves.

use std::ops::Range;

use kurbo::{CubicBez, Rect};

use super::wall::{Side, Wall};
use crate::geometry::limits::merge_radius;
use crate::geometry::monotone::{bounds, point_at, split};

/// A node of up to this many is not divided.
const LEAF: usize = 8;
/// Boxes that cover their node more often than this are crowded. Fewer cost less than a wall does.
const CROWDED: f64 = 6.0;
/// A wall is chosen, and tried, on about this many of a node's curves.
const SAMPLE: usize = 15;
/// A wall must leave no more than this share of them in any one child.
const BALANCE: f64 = 0.8;

/// What a ray finds on its way.
pub(crate) enum Found<'a> {
    /// The index of one that it may meet.
    One(usize),
    /// A group, with a number of its own, of which it passes all that reach across its line.
    Passed(usize, &'a [u32]),
}

struct Node {
    bounds: Rect,
    slots: Range<usize>,
    /// In the order of their slots, and of [`Side`] if there is a wall.
    children: [Option<u32>; 3],
    wall: Option<Box<Wall>>,
}

pub(crate) struct Tree {
    boxes: Vec<Rect>,
    /// Empty if there are only boxes.
    curves: Vec<CubicBez>,
    margin: f64,
    /// The index in each slot.
    order: Vec<u32>,
    /// The root is the first.
    nodes: Vec<Node>,
}

/// All that a ray to a box passes over.
pub(super) fn way_to(end: Rect, from_below: bool) -> Rect {
    if from_below { Rect { y0: f64::MIN, ..end } } else { Rect { x0: f64::MIN, ..end } }
}

impl Tree {
    pub fn new(boxes: Vec<Rect>, curves: Vec<CubicBez>, margin: f64) -> Self {
        let mut order: Vec<u32> = (0..boxes.len() as u32).collect();
        let extent = boxes.iter().copied().reduce(|a, b| a.union(b)).unwrap_or_default();
        let margin = margin.max(merge_radius(extent));
        let mut tree = Self { boxes, curves, margin, order: Vec::new(), nodes: Vec::new() };
        tree.add(0, &mut order);
        Self { order, ..tree }
    }

    pub fn len(&self) -> usize {
        self.order.len()
    }

    pub fn groups(&self) -> usize {
        self.nodes.len()
    }

    /// Adds a node for the slots from `first` on, and those below it.
    fn add(&mut self, first: usize, members: &mut [u32]) -> Option<u32> {
        let boxes = || members.iter().map(|&own| self.boxes[own as usize]);
        let (bounds, count) = (boxes().reduce(|a, b| a.union(b))?, members.len());
        let is_crowded = boxes().map(|own| own.area()).sum::<f64>() > CROWDED * bounds.area();
        let number = self.nodes.len();
        self.nodes.push(Node {
            bounds,
            slots: first..first + count,
            children: [None; 3],
            wall: None,
        });
        if count > LEAF {
            let parted =
                (is_crowded && !self.curves.is_empty()).then(|| self.part(members, bounds));
            let (wall, ends) = parted.flatten().unwrap_or_else(|| (None, self.halve(members)));
            let ranges = [0..ends[0], ends[0]..ends[1], ends[1]..count];
            self.nodes[number].children =
                ranges.map(|own| self.add(first + own.start, &mut members[own]));
            self.nodes[number].wall = wall;
        }
        Some(number as u32)
    }

    /// Orders the members along the axis on which their centres spread most. Returns where the first
    /// two children end.
    fn halve(&self, members: &mut [u32]) -> [usize; 2] {
        let centre = |own: &u32| self.boxes[*own as usize].center();
        let first = Rect::from_points(centre(&members[0]), centre(&members[0]));
        let spread = members.iter().fold(first, |all, own| all.union_pt(centre(own)));
        let place = |own: &u32| {
            if spread.width() > spread.height() { centre(own).x } else { centre(own).y }
        };
        fit_core::select_by(members, members.len() / 2, |a, b| place(a).total_cmp(&place(b)));
        [0, members.len() / 2]
    }

    /// Like [`halve`](Self::halve), by the sides of a wall, if one parts them well.
    fn part(&self, members: &mut [u32], room: Rect) -> Option<(Option<Box<Wall>>, [usize; 2])> {
        // A stride of the golden ratio falls in step with no drawing.
        let pick = |step: usize| (step as f64 * 0.618_033_988_75).fract() * members.len() as f64;
        let sample: Vec<u32> = (0..SAMPLE).map(|step| members[pick(step) as usize]).collect();
        let mut pieces = Vec::new();
        for &own in &sample {
            split(self.curves[own as usize].into(), 0.0, |piece| pieces.push(piece.curve));
        }
        let area = |piece: &CubicBez| bounds(piece).area();
        let largest = *pieces.iter().max_by(|a, b| area(a).total_cmp(&area(b)))?;
        let (mean, first) =
            (pieces.iter().map(area).sum::<f64>() / pieces.len() as f64, Wall::new(largest));
        // Of the large ones that lean as the largest does, those in the middle part the rest best.
        let walls = pieces
            .into_iter()
            .filter(|own| area(own) > 0.1 * mean)
            .map(|own| (first.gap(point_at(&own, 0.5)), Wall::new(own)));
        let mut walls: Vec<_> =
            walls.filter(|own| own.1.leans_right() == first.leans_right()).collect();
        fit_core::sort_by(&mut walls, |a, b| a.0.total_cmp(&b.0));
        let middle = walls.len() / 2;
        let sorted = |wall: &Wall, members: &[u32]| {
            let mut sides = [Vec::new(), Vec::new(), Vec::new()];
            for &own in members {
                let side = wall.side_of_curve(
                    self.curves[own as usize],
                    self.margin,
                    room.inflate(self.margin, self.margin),
                );
                sides[side as usize].push(own);
            }
            let most = BALANCE * members.len() as f64;
            sides.iter().all(|side| side.len() as f64 <= most).then_some(sides)
        };
        let tries = [middle, middle / 2, middle + middle / 2].into_iter();
        let (chosen, sides) = tries.filter(|&index| index < walls.len()).find_map(|index| {
            let wall = &walls[index].1;
            let is_promising = members.len() <= 2 * SAMPLE || sorted(wall, &sample).is_some();
            Some((index, is_promising.then(|| sorted(wall, members))??))
        })?;
        let (_, wall) = walls.swap_remove(chosen);
        members.copy_from_slice(&sides.concat());
        Some((Some(Box::new(wall)), [sides[0].len(), sides[0].len() + sides[1].len()]))
    }

    pub fn query(&self, rect: Rect, visit: &mut dyn FnMut(usize)) {
        self.search(0, 0, rect, &|wall, _| wall.side_of_box(rect), visit);
    }

    /// The index in a slot. `found` gets those in later slots that may overlap it.
    pub fn partners(&self, slot: usize, found: &mut Vec<usize>) -> usize {
        let own = self.order[slot] as usize;
        let side = |wall: &Wall, node: &Node| {
            let holds = |side: Side| {
                node.children[side as usize]
                    .is_some_and(|child| self.nodes[child as usize].slots.contains(&slot))
            };
            let room = node.bounds.inflate(2.0 * self.margin, 2.0 * self.margin);
            let known = [Side::Left, Side::Right].into_iter().find(|&side| holds(side));
            known.unwrap_or_else(|| wall.side_of_curve(self.curves[own], self.margin, room))
        };
        self.search(0, slot + 1, self.boxes[own], &side, &mut |other| found.push(other));
        own
    }

    /// Visits what overlaps `rect` from a slot on, unless a wall has it on the other `side`.
    fn search(
        &self,
        node: u32,
        first: usize,
        rect: Rect,
        side: &dyn Fn(&Wall, &Node) -> Side,
        visit: &mut dyn FnMut(usize),
    ) {
        let node = &self.nodes[node as usize];
        if node.slots.end <= first || !node.bounds.overlaps(rect) {
            return;
        } else if node.slots.len() <= LEAF {
            let members = self.order[node.slots.start.max(first)..node.slots.end].iter();
            return members
                .map(|&own| own as usize)
                .filter(|&own| self.boxes[own].overlaps(rect))
                .for_each(visit);
        }
        let here = node.wall.as_ref().map_or(Side::Across, |wall| side(wall, node));
        for (child, own) in node.children.into_iter().zip(Side::ALL) {
            if let Some(child) = child.filter(|_| !here.is_opposite(own)) {
                self.search(child, first, rect, side, visit);
            }
        }
    }

    pub fn cast(&self, end: Rect, from_below: bool, visit: &mut dyn FnMut(Found)) {
        let way = way_to(end, from_below);
        // Each node, and whether it lies behind a wall that the ray passes.
        let mut pending = vec![(0, false)];
        while let Some((number, is_passed)) = pending.pop() {
            let node: &Node = &self.nodes[number];
            let members = &self.order[node.slots.clone()];
            if !node.bounds.overlaps(way) {
                continue;
            } else if members.len() <= LEAF {
                let met = members.iter().filter(|&&own| self.boxes[own as usize].overlaps(way));
                met.for_each(|&own| visit(Found::One(own as usize)));
            } else if is_passed || !node.bounds.overlaps(end) {
                visit(Found::Passed(number, members));
            } else {
                let (side, behind) =
                    node.wall.as_ref().map_or((Side::Across, Side::Left), |wall| {
                        let behind =
                            if from_below && wall.leans_right() { Side::Right } else { Side::Left };
                        (wall.side_of_box(end), behind)
                    });
                for (child, own) in node.children.into_iter().zip(Side::ALL) {
                    let is_parted = side.is_opposite(own);
                    pending.extend(
                        child
                            .filter(|_| !is_parted || own == behind)
                            .map(|child| (child as usize, is_parted)),
                    );
                }
            }
        }
    }
}
