//! One boolean operation on one case, checked against the independent count.

use std::path::PathBuf;

use fastrand::Rng;
use kurbo::Shape;
use outline_ops::{
    BooleanOp, Combine, Error, FillRule, Outline, RemoveOverlap, Report, Rounding, Settings,
    combine, remove_overlap,
};

use crate::scan::{Expected, closed_path};

/// How an operation went.
pub enum Verdict {
    /// The result has the right ink, and no outline elsewhere.
    Right(Report),
    /// The operation said that it failed.
    Refused(Error),
    /// What is wrong with the result, and where its picture is.
    Wrong(String),
}

/// The most that the ink may be off, whatever the report says. A report may say more where a
/// sliver went, but a sliver has no ink far from the operands' curves.
fn largest_distance(settings: &Settings) -> f64 {
    /// The limit that the manual gives for the last tier of the engine, in a case of 1,000 units.
    const UNROUNDED: f64 = 0.1;
    /// In steps of the grid: rounding, removing a crossing that this made, and rounding again.
    const ROUNDED: f64 = 2.0;
    match settings.round {
        Rounding::None => UNROUNDED,
        Rounding::Grid(step) => ROUNDED * step,
        _ => ROUNDED,
    }
}

/// Runs the operation that a seed picks: overlap removal half the time, or else one of the four
/// booleans under either fill rule.
pub fn trial(subject: &Outline, operand: &Outline, settings: &Settings, seed: u64) -> Verdict {
    const OPS: [BooleanOp; 4] =
        [BooleanOp::Union, BooleanOp::Difference, BooleanOp::Intersection, BooleanOp::Xor];
    let rng = &mut Rng::with_seed(!seed);
    let (op, even_odd) = (rng.usize(..2 * OPS.len()), rng.u8(..4) == 0);
    let fill = if even_odd { FillRule::EvenOdd } else { FillRule::NonZero };
    let outcome = match OPS.get(op) {
        Some(&op) => {
            let mut options = Combine::new(op, operand.clone());
            options.fill = fill;
            combine(subject, &options, settings)
        }
        None => {
            let mut options = RemoveOverlap::default();
            options.fill = fill;
            remove_overlap(subject, &options, settings)
        }
    };
    let edit = match outcome {
        Ok(edit) => edit,
        Err(error) => return Verdict::Refused(error),
    };
    let has_ink = |a: i32, b: i32| {
        let [a, b] = [a, b].map(|winding| if even_odd { winding % 2 != 0 } else { winding != 0 });
        [a || b, a && !b, a && b, a != b].get(op).copied().unwrap_or(a)
    };
    let result = edit.outline().unwrap_or(subject);
    let expected = Expected { operands: [subject, operand], has_ink: &has_ink };
    let distance = edit.report().distance.min(largest_distance(settings));
    match expected.check(result, distance, rng) {
        Ok(()) => Verdict::Right(edit.report().clone()),
        Err(fault) => {
            let picture = picture(&format!("boolean-{seed}"), &[subject, operand], result);
            Verdict::Wrong(format!(
                "{:?}, {fill:?}: {fault}; see {}",
                OPS.get(op),
                picture.display()
            ))
        }
    }
}

/// Draws a result, filled, under its inputs, and returns the SVG file.
pub fn picture(name: &str, inputs: &[&Outline], result: &Outline) -> PathBuf {
    let boxes = inputs.iter().map(|input| closed_path(input).bounding_box());
    let view = boxes.fold(closed_path(result).bounding_box(), |a, b| a.union(b));
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{} {} {} {}"><g transform="scale(1 -1)">"#,
        view.x0,
        -view.y1,
        view.width(),
        view.height()
    );
    let styles = [(result, "#ccc", "black")].into_iter();
    for (outline, fill, stroke) in
        styles.chain(inputs.iter().zip(["red", "blue"]).map(|(&o, c)| (o, "none", c)))
    {
        let (data, width) = (closed_path(outline).to_svg(), view.size().max_side() / 800.0);
        svg +=
            &format!("\n<path fill='{fill}' stroke='{stroke}' stroke-width='{width}' d='{data}'/>");
    }
    let file = std::env::temp_dir().join(format!("outline-ops-{name}.svg"));
    std::fs::write(&file, svg + "\n</g></svg>\n").expect("the temporary folder takes a file");
    file
}
