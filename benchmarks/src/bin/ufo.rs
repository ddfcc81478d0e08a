//! Removing the overlaps of a large UFO in place, as whole processes.

use anyhow::Result;
use benchmarks::{corpus, in_place, peer, print_ratio, ufo_cli};

fn main() -> Result<()> {
    let font = corpus("cascadia/CascadiaCode-Bold.ufo")?;
    let [ours, our_cpu, our_bytes] = in_place(&font, 5, || {
        let mut command = ufo_cli()?;
        command.args(["remove-overlap", "--in-place", "--quiet"]);
        Ok(command)
    })?;
    let [theirs, their_cpu, their_bytes] = in_place(&font, 2, || peer("ufo_remove_overlap.py"))?;
    let name = "ufoLib2 and ufo2ft on Skia";
    print_ratio("remove-overlap --in-place on Cascadia", ours, name, theirs);
    print_ratio("the same, in time of CPU", our_cpu, name, their_cpu);
    println!("largest memory: {:.0} MB; {name}: {:.0} MB", our_bytes / 1e6, their_bytes / 1e6);
    Ok(())
}
