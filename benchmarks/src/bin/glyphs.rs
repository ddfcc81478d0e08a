//! Removing the overlaps of a Glyphs source in place, beside only loading and saving it.

use anyhow::Result;
use benchmarks::{corpus, in_place, peer, print_ratio, ufo_cli};

fn main() -> Result<()> {
    let font = corpus("lora/Lora-Italic.glyphs")?;
    let [ours, our_cpu, our_bytes] = in_place(&font, 5, || {
        let mut command = ufo_cli()?;
        // One glyph has a hint, and skipping it would make the run fail.
        command.args(["remove-overlap", "--in-place", "--drop-hints", "--quiet"]);
        Ok(command)
    })?;
    let [theirs, their_cpu, their_bytes] = in_place(&font, 2, || peer("glyphs_load_save.py"))?;
    let name = "glyphsLib's load and save";
    print_ratio("remove-overlap --in-place on Lora Italic", ours, name, theirs);
    print_ratio("the same, in time of CPU", our_cpu, name, their_cpu);
    let [ours, file, theirs] =
        [our_bytes, font.metadata()?.len() as f64, their_bytes].map(|bytes| bytes / 1e6);
    println!("largest memory: {ours:.0} MB for a file of {file:.1} MB; {name}: {theirs:.0} MB");
    Ok(())
}
