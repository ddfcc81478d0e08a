//! Where to break a run, so that the fewest spans cover it.

/// Up to this many steps every choice of breaks is weighed; beyond, each span is made as long as it
/// can be. Runs between a designer's corners and extrema are shorter, and polylines longer.
const EXHAUSTIVE: usize = 24;

/// The stations from 0 to `steps` at which to break, both ends included, so that the fewest spans
/// cover them.
///
/// `error` is asked for spans of two steps or more, and answers `None` where one cannot be
/// bridged. A single step is always possible, without error. Among short runs' equally few spans,
/// those with the least sum of errors are chosen.
///
/// ```
/// let at_most_three = &mut |from: usize, to: usize| (to - from <= 3).then_some(1.0);
/// assert_eq!(fit_core::fewest_spans(6, at_most_three), [0, 3, 6]);
/// ```
pub fn fewest_spans(
    steps: usize,
    error: &mut dyn FnMut(usize, usize) -> Option<f64>,
) -> Vec<usize> {
    match steps {
        0 => vec![0],
        _ if steps == 1 || error(0, steps).is_some() => vec![0, steps],
        2..=EXHAUSTIVE => best_spans(steps, error),
        _ => {
            let fits = &mut |from, to| error(from, to).is_some();
            let mut breaks = longest_spans(steps, fits);
            even_out(&mut breaks, 1, fits);
            breaks
        }
    }
}

fn best_spans(steps: usize, error: &mut dyn FnMut(usize, usize) -> Option<f64>) -> Vec<usize> {
    // For each station: the spans that reach it, the sum of their errors, and the last break.
    let mut best = vec![(0, 0.0, 0)];
    let mut earliest: usize = 0;
    for to in 1..=steps {
        let mut found = (best[to - 1].0 + 1, best[to - 1].1, to - 1);
        let mut first_bridged = to - 1;
        // A span that failed rarely succeeds once it is longer, but one more try is cheap.
        let first = earliest.saturating_sub(1).max(usize::from(to == steps));
        for (from, &(count, sum, _)) in best.iter().enumerate().take(to - 1).skip(first) {
            if (count + 1, sum) < (found.0, found.1)
                && let Some(error) = error(from, to)
            {
                first_bridged = first_bridged.min(from);
                if (count + 1, sum + error) < (found.0, found.1) {
                    found = (count + 1, sum + error, from);
                }
            }
        }
        earliest = first_bridged.min(earliest + 2);
        best.push(found);
    }
    let mut breaks: Vec<usize> =
        std::iter::successors(Some(steps), |&to| (to > 0).then(|| best[to].2)).collect();
    breaks.reverse();
    breaks
}

/// Makes each span as long as it can be, by doubling and then halving.
pub(crate) fn longest_spans(
    steps: usize,
    fits: &mut dyn FnMut(usize, usize) -> bool,
) -> Vec<usize> {
    let mut breaks = vec![0];
    let (mut from, mut last_length) = (0, 4);
    while from < steps {
        let (mut good, mut bad) = (from + 1, steps + 1);
        let mut probe = (from + last_length.max(2)).min(steps);
        while good + 1 < bad {
            if fits(from, probe) {
                good = probe;
            } else {
                bad = probe;
            }
            probe = if bad > steps { (2 * good - from).min(steps) } else { good.midpoint(bad) };
        }
        breaks.push(good);
        (from, last_length) = (good, good - from);
    }
    breaks
}

/// Like [`fewest_spans`] where every `stride`th station is better to break at than the others,
/// and at any length of run. `fits` says whether a span can be bridged. It answers only if that
/// takes fewer spans than `to_beat`.
pub fn fewer_spans(
    steps: usize,
    stride: usize,
    to_beat: usize,
    fits: &mut dyn FnMut(usize, usize) -> bool,
) -> Option<Vec<usize>> {
    let mut breaks = longest_spans(steps, fits);
    (breaks.len() <= to_beat).then(|| {
        even_out(&mut breaks, stride.max(1), fits);
        breaks
    })
}

/// Moves each break back, into the middle of its room or to a multiple of `stride` near that, so
/// that no stub is left at the end.
fn even_out(breaks: &mut [usize], stride: usize, fits: &mut dyn FnMut(usize, usize) -> bool) {
    for index in (1..breaks.len().saturating_sub(1)).rev() {
        let (before, latest, after) = (breaks[index - 1], breaks[index], breaks[index + 1]);
        let (mut bad, mut earliest) = (before, latest);
        while bad + 1 < earliest {
            let probe = bad.midpoint(earliest);
            if fits(probe, after) {
                earliest = probe;
            } else {
                bad = probe;
            }
        }
        let middle = earliest.midpoint(latest);
        let below = middle - middle % stride;
        let choices = [below, below + stride, middle];
        let mut is_sound = |at: &usize| {
            (earliest..=latest).contains(at)
                && (at - before == 1 || fits(before, *at))
                && fits(*at, after)
        };
        breaks[index] = choices.into_iter().find(&mut is_sound).unwrap_or(latest);
    }
}
