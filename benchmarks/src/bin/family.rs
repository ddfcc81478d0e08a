//! A family on one thread, beside its masters one by one.

use anyhow::{Context, Result};
use benchmarks::{corpus, duration, fastest};
use font_io::{OpenOptions, Project};
use outline_ops::{Clean, Masters, Operation, Outline, RemoveOverlap, Settings, Simplify};

const FAMILIES: [&str; 3] = [
    "mutator-sans/MutatorSans.designspace",
    "source-sans/SourceSans3VF-Upright.designspace",
    "fraunces/Fraunces.designspace",
];

/// The outlines of one glyph, and their locations.
type Glyph = (Vec<Outline>, Vec<Vec<f64>>);

/// An argument, such as `clean`, times that operation alone.
fn main() -> Result<()> {
    let operations = [
        ("remove-overlap", Operation::RemoveOverlap(RemoveOverlap::default())),
        ("clean", Operation::Clean(Clean::default())),
        ("simplify", Operation::Simplify(Simplify::default())),
    ];
    let chosen = std::env::args().nth(1);
    for file in FAMILIES {
        let (glyphs, settings) = read(file)?;
        println!("{file}, {} glyphs", glyphs.len());
        for (name, operation) in &operations {
            if chosen.as_ref().is_some_and(|chosen| chosen != name) {
                continue;
            }
            let run = |masters: Masters| operation.run(masters, &settings).is_ok();
            let as_family = |(outlines, at): &&Glyph| run(Masters::located(outlines, at));
            let together = fastest(3, || glyphs.iter().filter(as_family).count());
            let masters = || glyphs.iter().flat_map(|(outlines, _)| outlines);
            let alone = fastest(3, || masters().filter(|&outline| run(outline.into())).count());
            println!(
                "  {name}: {}; one by one: {}; {:.2} times as long",
                duration(together),
                duration(alone),
                together / alone
            );
        }
    }
    Ok(())
}

/// The glyphs that have contours.
fn read(file: &str) -> Result<(Vec<Glyph>, Settings)> {
    let project = Project::open(&[corpus(file)?], &OpenOptions::default())?;
    let family = project.families().next().context("the designspace holds no family")?;
    let mut glyphs: Vec<Glyph> = Vec::new();
    for glyph in 0..family.glyph_names().len() {
        let masters = family.read(glyph)?.into_iter();
        glyphs.push(masters.map(|master| (master.glyph.outline, master.location)).unzip());
    }
    glyphs.retain(|(outlines, _)| outlines.iter().any(|outline| !outline.contours.is_empty()));
    let mut settings = Settings::default();
    settings.units_per_em = family.info().units_per_em;
    Ok((glyphs, settings))
}
