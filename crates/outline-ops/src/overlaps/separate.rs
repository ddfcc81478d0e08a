//! The separate overlaps of a glyph, and its boundary with some of them left in.
//!
//! Between two runs of the boundary on one contour lies a gap, which is hidden in the ink. Gaps
//! that meet at junctions form one overlap, and so do the gaps at the same place of other masters.
//!
//! ```text
//!      │     │
//!      │  ┌╌╌┼─────      The end of the bar and a piece of the stem
//!      │  ╎  ╎           are two gaps, with two junctions between them.
//!      │  └╌╌┼─────
//!      │     │
//! ```

use kurbo::{ParamCurve, Point};

use crate::arrangement::{Loop, Position, Role, Run, Solution, Source};
use crate::geometry::sets::DisjointSets;

/// The hidden parts of all masters, each numbered with its overlap.
pub(super) struct Overlaps {
    masters: Vec<Cuts>,
    count: usize,
}

/// One master's boundary, taken apart. Run `i` has the ends `2 * i` and `2 * i + 1`, in the
/// direction of its contour.
struct Cuts {
    /// In the order of their contours and of their places on them.
    runs: Vec<Run>,
    /// For each end, the end that the boundary joins it to, and where.
    joins: Vec<(usize, Point)>,
    /// The gap after each run, and then each contour that is hidden whole.
    gaps: Vec<Gap>,
}

struct Gap {
    contour: usize,
    from: Position,
    to: Position,
    /// The run after it, unless it is a whole contour.
    next: Option<usize>,
    overlap: usize,
}

impl Overlaps {
    pub fn new(sources: &[Source], solutions: &[Solution]) -> Self {
        let mut masters: Vec<Cuts> = sources.iter().zip(solutions).map(Cuts::new).collect();
        let gaps = masters.iter_mut().flat_map(|cuts| &mut cuts.gaps);
        let mut sets = DisjointSets::default();
        gaps.for_each(|gap| gap.overlap = sets.add());
        masters.iter().for_each(|cuts| cuts.unite_at_junctions(&mut sets));
        for contour in 0..sources[0].len() {
            let gaps: Vec<Vec<&Gap>> = masters.iter().map(|cuts| cuts.gaps_of(contour)).collect();
            unite_across_masters(&gaps, sources[0].curves(contour).len() as f64, &mut sets);
        }
        let (mut numbers, mut count) = (vec![None; sets.len()], 0);
        for gap in masters.iter_mut().flat_map(|cuts| &mut cuts.gaps) {
            gap.overlap = *numbers[sets.root(gap.overlap)].get_or_insert(count);
            count = count.max(gap.overlap + 1);
        }
        Self { masters, count }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// Where the gaps of an overlap begin and end in any master, as points of these contours.
    pub fn ends<'a>(&'a self, overlap: usize, on: &'a Source) -> impl Iterator<Item = Point> + 'a {
        let gaps = self.masters.iter().flat_map(|cuts| &cuts.gaps);
        gaps.filter(move |gap| gap.overlap == overlap).flat_map(|gap| {
            [gap.from, gap.to].map(|end| on.curves(gap.contour)[end.segment].eval(end.t))
        })
    }

    /// The masters' boundaries with some overlaps left as they are drawn.
    pub fn keeping(&self, solutions: &[Solution], stays: &dyn Fn(usize) -> bool) -> Vec<Solution> {
        let keep = |(cuts, solution): (&Cuts, &Solution)| {
            let is_whole = |found: &&Loop| matches!(found, Loop::Whole { .. });
            let mut loops: Vec<Loop> = solution.loops.iter().filter(is_whole).cloned().collect();
            cuts.trace(stays, &mut loops);
            // A hidden contour adds to the ink round it, so it turns as the others do.
            let backward = solution.loops.first().is_some_and(|found| match found {
                Loop::Whole { backward, .. } => *backward,
                Loop::Joined(runs) => runs[0].backward,
            });
            let hidden = cuts.gaps[cuts.runs.len()..].iter().filter(|gap| stays(gap.overlap));
            loops.extend(hidden.map(|gap| Loop::Whole {
                contour: gap.contour,
                backward,
                untouched: true,
            }));
            Solution { loops, ..*solution }
        };
        self.masters.iter().zip(solutions).map(keep).collect()
    }
}

impl Cuts {
    fn new((source, solution): (&Source, &Solution)) -> Self {
        let mut is_hidden: Vec<bool> =
            (0..source.len()).map(|contour| source.role(contour) == Role::Subject).collect();
        // Each run with its number in the order of the loops, and the number of the run before it.
        let mut numbered: Vec<(Run, usize, usize)> = Vec::new();
        for found in &solution.loops {
            match found {
                Loop::Whole { contour, .. } => is_hidden[*contour] = false,
                Loop::Joined(runs) => {
                    let (first, count) = (numbered.len(), runs.len());
                    for (index, &run) in runs.iter().enumerate() {
                        is_hidden[run.contour] = false;
                        numbered.push((run, first + index, first + (index + count - 1) % count));
                    }
                }
            }
        }
        fit_core::sort_by(&mut numbered, |(a, ..), (b, ..)| {
            a.contour.cmp(&b.contour).then(along(a.from).total_cmp(&along(b.from)))
        });
        let mut exits = vec![0; numbered.len()];
        for (index, (run, number, _)) in numbered.iter().enumerate() {
            exits[*number] = 2 * index + usize::from(!run.backward);
        }
        let mut joins = vec![(0, Point::ZERO); 2 * numbered.len()];
        for (run, number, before) in &numbered {
            let (entry, exit) = (exits[*number] ^ 1, exits[*before]);
            (joins[entry], joins[exit]) = ((exit, run.junction), (entry, run.junction));
        }
        let runs: Vec<Run> = numbered.into_iter().map(|(run, ..)| run).collect();
        let mut gaps = Vec::with_capacity(runs.len());
        for own in runs.chunk_by(|a, b| a.contour == b.contour) {
            let first = gaps.len();
            gaps.extend(own.iter().zip((1..own.len()).chain([0])).map(|(run, next)| Gap {
                contour: run.contour,
                from: run.to,
                to: own[next].from,
                next: Some(first + next),
                overlap: 0,
            }));
        }
        gaps.extend((0..source.len()).filter(|&contour| is_hidden[contour]).map(|contour| Gap {
            contour,
            from: Position { segment: 0, t: 0.0 },
            to: Position { segment: source.curves(contour).len() - 1, t: 1.0 },
            next: None,
            overlap: 0,
        }));
        Self { runs, joins, gaps }
    }

    fn gaps_of(&self, contour: usize) -> Vec<&Gap> {
        self.gaps.iter().filter(|gap| gap.contour == contour).collect()
    }

    /// For each end of a run, the end on the other side of its gap, and that gap's overlap.
    fn across_gaps(&self) -> Vec<(usize, usize)> {
        let mut across = vec![(0, 0); self.joins.len()];
        for (run, gap) in self.gaps.iter().enumerate() {
            let Some(next) = gap.next else { break };
            across[2 * run + 1] = (2 * next, gap.overlap);
            across[2 * next] = (2 * run + 1, gap.overlap);
        }
        across
    }

    fn unite_at_junctions(&self, sets: &mut DisjointSets) {
        let across = self.across_gaps();
        for (end, &(other, _)) in self.joins.iter().enumerate() {
            sets.unite(across[end].1, across[other].1);
        }
    }

    /// Joins the runs into loops: through the gaps that stay, and elsewhere as the boundary does.
    fn trace(&self, stays: &dyn Fn(usize) -> bool, loops: &mut Vec<Loop>) {
        let across = self.across_gaps();
        let mut is_used = vec![false; self.runs.len()];
        let entry_of = |run: usize| 2 * run + usize::from(self.runs[run].backward);
        // A loop runs as the boundary did, unless it can be entered only against that.
        let entries = (0..self.runs.len()).map(entry_of).chain(0..across.len());
        for mut entry in entries.filter(|&end| !stays(across[end].1)) {
            let mut runs: Vec<Run> = Vec::new();
            while !std::mem::replace(&mut is_used[entry / 2], true) {
                let (run, backward) = (self.runs[entry / 2], entry % 2 == 1);
                match runs.last_mut().filter(|_| stays(across[entry].1)) {
                    Some(last) if backward => last.from = run.from,
                    Some(last) => last.to = run.to,
                    None => runs.push(Run { backward, junction: self.joins[entry].1, ..run }),
                }
                let (beyond, overlap) = across[entry ^ 1];
                entry = if stays(overlap) { beyond } else { self.joins[entry ^ 1].0 };
            }
            if !runs.is_empty() {
                loops.push(Loop::Joined(runs));
            }
        }
        let mut uncut: Vec<&Run> =
            self.runs.iter().zip(is_used).filter(|(_, used)| !used).map(|(run, _)| run).collect();
        uncut.dedup_by_key(|run| run.contour);
        loops.extend(uncut.iter().map(|run| Loop::Whole {
            contour: run.contour,
            backward: run.backward,
            untouched: true,
        }));
    }
}

/// A position as one number, in segments from its contour's start.
fn along(position: Position) -> f64 {
    position.segment as f64 + position.t
}

/// Unites each master's gaps on a contour of this many segments with those of the master that has
/// most: with the closest, and where several have merged into one, with all of these.
fn unite_across_masters(masters: &[Vec<&Gap>], segments: f64, sets: &mut DisjointSets) {
    let Some(models) = masters.iter().max_by_key(|gaps| gaps.len()) else { return };
    let ahead = |from: Position, to: Position| (along(to) - along(from)).rem_euclid(segments);
    let apart = |a: Position, b: Position| ahead(a, b).min(ahead(b, a));
    let distance = |a: &Gap, b: &Gap| apart(a.from, b.from) + apart(a.to, b.to);
    let holds = |a: &Gap, b: &Gap| a.next.is_none() || ahead(a.from, b.from) < ahead(a.from, a.to);
    for gaps in masters {
        // Equally many gaps lie in the same order, so only their first partner is open.
        let pairs = |shift: usize| gaps.iter().zip(models.iter().cycle().skip(shift));
        if gaps.len() == models.len() {
            let cost = |&shift: &usize| pairs(shift).map(|(a, b)| distance(a, b)).sum::<f64>();
            let shift = (0..gaps.len()).min_by(|a, b| cost(a).total_cmp(&cost(b)));
            pairs(shift.unwrap_or(0)).for_each(|(a, b)| sets.unite(a.overlap, b.overlap));
            continue;
        }
        for gap in gaps {
            let closest =
                models.iter().min_by(|a, b| distance(gap, a).total_cmp(&distance(gap, b)));
            let merged = models.iter().filter(|model| holds(gap, model) || holds(model, gap));
            merged.chain(closest).for_each(|model| sets.unite(gap.overlap, model.overlap));
        }
    }
}
