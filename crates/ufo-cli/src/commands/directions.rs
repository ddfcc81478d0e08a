//! Whether a glyph's contours may be reversed.
//!
//! Where two parts of a composite overlap, their windings add up, and reversing one of them turns
//! ink into a hole or a hole into ink. Parts that do not overlap cannot affect each other.

use font_io::{Error, Master};

use crate::decompose::{self, Verdict};
use crate::glyph_run;
use crate::parts::shares_ink;
use crate::task::{Job, Scene};

/// The name of a glyph whose ink may depend on this one's directions: itself, or one that uses it.
pub fn dependant<'a>(job: &Job<'a>, masters: &[Master]) -> Option<&'a str> {
    let scene = job.scene;
    let names = scene.family.glyph_names();
    // What cannot be told is not risked.
    let own_is_bound = masters.iter().zip(job.components).any(|(master, components)| {
        components.len() < master.glyph.components.len()
            || shares_ink(&master.glyph.outline, components.iter()).unwrap_or(true)
    });
    if own_is_bound {
        return Some(&names[job.glyph]);
    }
    let users = scene.survey.users_of(job.glyph);
    let holds_glyph = |base: &str| {
        scene.survey.number(base).is_some_and(|base| base == job.glyph || users.contains(&base))
    };
    let user = users.iter().find(|&&user| is_bound(scene, user, &holds_glyph).unwrap_or(true))?;
    Some(&names[*user])
}

/// Whether a component that holds the glyph overlaps another part of `user`, and will stay a
/// component.
fn is_bound(scene: &Scene, user: usize, holds_glyph: &dyn Fn(&str) -> bool) -> Result<bool, Error> {
    let all = scene.family.read(user)?;
    for group in glyph_run::grouping(scene, &all).groups {
        let masters: Vec<Master> = group.members.iter().map(|&index| all[index].clone()).collect();
        let components = decompose::components(scene, &masters)?;
        let is_free =
            scene.chosen[user] && (scene.drop_hints || scene.survey.hint_owners[user].is_none());
        if is_free
            && matches!(
                decompose::decide(scene, user, &masters, &components, || Ok(false))?,
                Verdict::Decomposed(..)
            )
        {
            continue;
        }
        for (master, parts) in masters.iter().zip(&components) {
            for (index, _) in master.glyph.bases().enumerate().filter(|(_, base)| holds_glyph(base))
            {
                let others = parts[..index].iter().chain(&parts[index + 1..]);
                if shares_ink(&parts[index], others.chain([&master.glyph.outline]))? {
                    return Ok(true);
                }
            }
        }
    }
    Ok(false)
}
