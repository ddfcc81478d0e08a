//! The same curve with more even handles.

use kurbo::CubicBez;

use crate::Run;
use crate::tension::tensions;
use crate::valley::Valley;
use crate::vector::length;

/// The lengths of the most even handles with which a cubic keeps its shape within a tolerance.
///
/// `None` if it has no [`tensions`], or if they are as even as a grid of this step allows.
pub fn balanced(cubic: &CubicBez, tolerance: f64, step: f64) -> Option<[f64; 2]> {
    /// Samples miss the peak of the error by up to this factor.
    const UNSEEN: f64 = 1.05;
    /// The halvings that find the balance to within half a per cent of a handle.
    const HALVINGS: usize = 8;
    let [a, b] = tensions(cubic).filter(|_| tolerance > 0.0)?;
    let run = Run::new([*cubic]).ok().filter(|run| run.size() > run.resolution())?;
    let mut valley = Valley::new(&run);
    let frame = valley.frame;
    let own = [length(cubic.p1 - cubic.p0), length(cubic.p3 - cubic.p2)];
    if (a - b).abs() <= frame.reaches?.iter().map(|reach| 0.75 * step / reach).sum() {
        return None;
    }
    let (mut near, mut far, mut best) = (frame.balance(own), 0.0, None);
    for halving in 0..=HALVINGS {
        let balance = if halving == 0 { far } else { near.midpoint(far) };
        let start = best.unwrap_or(own);
        valley.jump_to(frame.arms(balance, frame.scale(start)));
        let floor = valley.floor(balance, frame.scale(start));
        if UNSEEN * floor.distance > tolerance {
            far = balance;
        } else if halving == 0 {
            return Some(floor.arms);
        } else {
            (near, best) = (balance, Some(floor.arms));
        }
    }
    best
}
