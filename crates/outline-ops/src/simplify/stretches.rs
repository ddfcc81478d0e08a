//! The points that must stay, and the stretches between them.

use std::ops::Range;

use kurbo::ParamCurve;

use super::facets::Facets;
use crate::nearby::control_box;
use crate::outline::chain::{Chain, Handles};
use crate::redraw::Sketch;
use crate::smooth::{is_extremum, is_smooth};
use crate::{Degree, Origin, Settings};

/// What the links of a stretch are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Drawn {
    Lines,
    /// Lines that stand for a curve.
    Facets,
    Quadratics,
    /// Cubics, and quadratics among them if all is to be cubic.
    Cubics,
}

/// Links between two points that stay. On a closed contour they count on past the start.
pub(super) struct Stretch {
    pub links: Range<usize>,
    pub drawn: Drawn,
}

/// Takes out the links that are a mere point in every master, as a pencil that rests leaves them.
pub(super) fn drop_repeated_points(sketch: &mut Sketch) {
    let is_needless = |link: usize| {
        sketch.chains.iter().all(|chain| {
            let (this, end) = (&chain.links[link], chain.end_of(link));
            let is_implied = this.implied || sketch.link(link + 1).implied;
            control_box(chain.curve(link)).size().to_vec2().hypot2() == 0.0
                && !(is_implied || end.named || this.has_named_handle())
                && !matches!(end.origin, Origin::Point(id) if id.point == 0)
        })
    };
    let stays: Vec<bool> = (0..sketch.count()).map(|link| !is_needless(link)).collect();
    if !stays.contains(&false) || !stays.contains(&true) {
        return;
    }
    for chain in &mut sketch.chains {
        // Of each repeated point the first copy stays, and gets the link that leaves the last.
        let mut first = None;
        let mut links = Vec::with_capacity(stays.len());
        for (&(mut link), &stays) in chain.links.iter().zip(&stays) {
            if stays {
                link.start = first.take().unwrap_or(link.start);
                links.push(link);
            } else {
                first.get_or_insert(link.start);
            }
        }
        if let Some(node) = first {
            *chain.end.as_mut().unwrap_or(&mut links[0].start) = node;
        }
        chain.links = links;
    }
    sketch.segments.retain(|&segment| stays[segment]);
}

pub(super) fn cut(
    sketch: &Sketch,
    facets: &Facets,
    settings: &Settings,
    free: bool,
    to: Option<Degree>,
) -> Vec<Stretch> {
    let count = sketch.count();
    let drawn = |link: usize| match sketch.link(link).handles {
        Handles::None if facets.includes(link % count) => Drawn::Facets,
        Handles::None => Drawn::Lines,
        Handles::One(_) if to != Some(Degree::Cubic) => Drawn::Quadratics,
        _ => Drawn::Cubics,
    };
    let stays = |&link: &usize| {
        let Some(before) = sketch.chains[0].before(link) else { return true };
        let is_named = |chain: &Chain| {
            let [before, link] = [before, link].map(|link| &chain.links[link]);
            link.start.named || link.has_named_handle() || before.has_named_handle()
        };
        let is_landmark = |chain: &Chain| match drawn(link) {
            Drawn::Facets => facets.is_corner(link) || !free && facets.is_extremum(link),
            Drawn::Lines => {
                !is_smooth(chain, link, settings) || !free && turns_back(chain, before, link)
            }
            _ => {
                !is_smooth(chain, link, settings)
                    || !free
                        && is_extremum(chain.curve(before), chain.curve(link))
                        && !is_straight(chain, before, link)
            }
        };
        drawn(before) != drawn(link)
            || sketch.chains.iter().any(|chain| is_named(chain) || is_landmark(chain))
    };
    let mut ends: Vec<usize> = (0..count).filter(stays).collect();
    if ends.is_empty() && count > 0 {
        ends.push(0);
    }
    ends.extend(ends.first().map(|first| first + count));
    ends.windows(2).map(|pair| Stretch { links: pair[0]..pair[1], drawn: drawn(pair[0]) }).collect()
}

/// Whether two lines lead opposite ways in x or in y.
fn turns_back(chain: &Chain, before: usize, link: usize) -> bool {
    let [a, b] = [before, link].map(|link| chain.curve(link).end() - chain.curve(link).start());
    a.x * b.x < 0.0 || a.y * b.y < 0.0
}

/// Whether two curves lie on one level or upright line, where no point is more extreme than another.
fn is_straight(chain: &Chain, before: usize, link: usize) -> bool {
    /// A box this thin is a line, and the noise of arithmetic.
    const FLAT: f64 = 1e-9;
    let size = control_box(chain.curve(before)).union(control_box(chain.curve(link))).size();
    size.min_side() <= FLAT * size.max_side()
}
