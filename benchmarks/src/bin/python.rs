//! Removing overlaps in Python, from ufoLib2 glyph to ufoLib2 glyph.

use anyhow::{Result, bail};
use benchmarks::{REAL_FONTS, corpus, output, peer, print_ratio};

fn main() -> Result<()> {
    let fonts = REAL_FONTS.into_iter().map(corpus).collect::<Result<Vec<_>>>()?;
    for line in output(peer("python_glyphs.py")?.args(fonts))?.lines() {
        let [set, name, count, ours, theirs] = line.split(' ').collect::<Vec<_>>()[..] else {
            bail!("the peer printed {line:?}");
        };
        let each = |seconds: &str| anyhow::Ok(seconds.parse::<f64>()? / count.parse::<f64>()?);
        let work = format!("remove_overlap on a ufoLib2 glyph ({set}, {count} glyphs)");
        print_ratio(&work, each(ours)?, name, each(theirs)?);
    }
    Ok(())
}
