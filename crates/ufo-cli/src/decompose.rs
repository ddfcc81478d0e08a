//! Whether a glyph's components become contours.

use font_io::{Error, Format, Glyph, Master};
use kurbo::Point;
use outline_ops::{Outline, Rounding, Settings};

use crate::arguments::Decompose;
use crate::commands::directions;
use crate::parts;
use crate::task::{Job, Scene};

pub enum Verdict {
    /// There is no reason to decompose.
    Keep,
    /// There is, but it would harm the family in this way.
    LeaveOut(String),
    /// The masters without components, and how far rounding moved a point.
    Decomposed(Vec<Glyph>, f64),
}

/// The contours of each component of each master.
pub fn components(scene: &Scene, masters: &[Master]) -> Result<Vec<Vec<Outline>>, Error> {
    masters.iter().map(|master| font_io::placed_components(scene.family, master)).collect()
}

/// Decides for masters that are compatible: all are decomposed, or none. `needs_contours` says
/// whether parts that lie apart count as overlapping.
pub fn decide(
    scene: &Scene,
    glyph: usize,
    masters: &[Master],
    components: &[Vec<Outline>],
    needs_contours: impl FnOnce() -> Result<bool, Error>,
) -> Result<Verdict, Error> {
    if components.iter().all(Vec::is_empty) {
        return Ok(Verdict::Keep);
    }
    let mut is_wanted = scene.decompose == Decompose::Always;
    if scene.decompose == Decompose::Overlapping {
        for (master, components) in masters.iter().zip(components) {
            is_wanted =
                is_wanted || !parts::overlaps(&master.glyph.outline, components)?.is_empty();
        }
        let is_binary = scene.family.info().format != Format::Source;
        is_wanted = is_wanted || (is_binary && needs_contours()?);
    }
    if !is_wanted {
        return Ok(Verdict::Keep);
    }

    let mut moved: f64 = 0.0;
    let flatten = |(master, components): (&Master, &Vec<Outline>)| {
        let mut glyph = master.glyph.clone();
        glyph.components.clear();
        for mut contour in components.iter().flat_map(|part| part.contours.iter().cloned()) {
            for point in &mut contour.points {
                let at = on_grid(point.at, &scene.settings);
                moved = moved.max(at.distance(std::mem::replace(&mut point.at, at)));
            }
            glyph.outline.contours.push(contour);
        }
        glyph
    };
    let glyphs: Vec<Glyph> = masters.iter().zip(components).map(flatten).collect();
    if !glyphs.iter().all(|glyph| glyph.interpolates_with(&glyphs[0])) {
        return Ok(Verdict::LeaveOut("as contours they would not be compatible".into()));
    }
    match drift(scene, glyph, masters, &glyphs)? {
        Some((distance, base)) if distance > scene.settings.drift_limit() + moved => {
            Ok(Verdict::LeaveOut(format!(
                "{base} has a master that this glyph lacks, where the shape would move by {distance:.1}"
            )))
        }
        _ => Ok(Verdict::Decomposed(glyphs, moved)),
    }
}

/// A TTF's mirrored components run the wrong way, also once they are contours. Those that met no
/// other part are turned here, after the overlaps are gone and directions no longer make the ink.
pub fn make_clockwise(job: &Job, masters: &mut [Master]) -> Result<(), Error> {
    let mut options = outline_ops::Clean::default();
    options.only = Some(vec![outline_ops::Kind::Direction]);
    options.direction = Some(outline_ops::Direction::Cw);
    let mut turned = masters.to_vec();
    job.edit(&outline_ops::Operation::Clean(options), &mut turned)?;
    if turned != masters && directions::dependant(job, masters).is_none() {
        masters.swap_with_slice(&mut turned);
    }
    Ok(())
}

/// A transformed point is a new point, and so follows `--round`.
fn on_grid(at: Point, settings: &Settings) -> Point {
    let per_unit = match settings.round {
        _ if settings.truetype => 1.0,
        Rounding::Grid(step) => step.recip(),
        Rounding::None => return at,
        _ => 1000.0,
    };
    Point::new((at.x * per_unit).round() / per_unit, (at.y * per_unit).round() / per_unit)
}

/// How far decomposing moves a point where only a base glyph has a master, and that glyph's name.
fn drift<'a>(
    scene: &'a Scene,
    glyph: usize,
    masters: &[Master],
    flat: &[Glyph],
) -> Result<Option<(f64, &'a str)>, Error> {
    if masters.len() < 2 {
        return Ok(None);
    }
    let composites: Vec<Glyph> = masters.iter().map(|master| master.glyph.clone()).collect();
    let locations: Vec<Vec<f64>> = masters.iter().map(|master| master.location.clone()).collect();
    let mut worst = None;
    for base in scene.survey.bases_of(glyph) {
        for mut extra in scene.family.read(base)? {
            if locations.contains(&extra.location) {
                continue;
            }
            let at_extra = |glyphs| font_io::interpolated(glyphs, &locations, &extra.location);
            let Some((composite, after)) = at_extra(&composites).zip(at_extra(flat)) else {
                continue;
            };
            extra.glyph = composite;
            let before = font_io::decomposed(scene.family, &extra)?;
            let contours = before.contours.iter().zip(&after.outline.contours);
            let points = contours.flat_map(|(a, b)| a.points.iter().zip(&b.points));
            let distance = points.map(|(a, b)| a.at.distance(b.at)).fold(0.0, f64::max);
            if worst.is_none_or(|(farthest, _)| distance > farthest) {
                worst = Some((distance, scene.family.glyph_names()[base].as_str()));
            }
        }
    }
    Ok(worst)
}
