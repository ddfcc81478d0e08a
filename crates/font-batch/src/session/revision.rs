//! The state of an edited glyph as data, for undo, for another thread and for the next visit.

use font_io::{Error, Master};
use outline_ops::{Tent, glyph};
use serde::{Deserialize, Serialize};

use crate::revised::Change;

/// All that sets a glyph apart from its file. Browsers store it, so a field may only be added.
#[derive(Debug, Serialize, Deserialize)]
pub struct Revision {
    masters: Option<Vec<StoredMaster>>,
    overlap_flag: Option<bool>,
}

#[derive(Debug, Serialize, Deserialize)]
struct StoredMaster {
    #[serde(rename = "drawing")]
    master: glyph::Master,
    /// The start, the peak and the end of its region on each axis.
    support: Vec<[f64; 3]>,
    hinted: bool,
}

impl From<Change> for Revision {
    fn from(Change { masters, overlap_flag }: Change) -> Self {
        let stored = |own: Master| StoredMaster {
            support: own.support.iter().map(|tent| [tent.start, tent.peak, tent.end]).collect(),
            hinted: own.glyph.hinted,
            master: own.into(),
        };
        Self { masters: masters.map(|all| all.into_iter().map(stored).collect()), overlap_flag }
    }
}

impl Revision {
    /// The change to the glyph that has these masters in its file.
    pub(super) fn into_change(self, originals: &[Master]) -> Result<Change, Error> {
        let is_same = |(old, new): (&Master, &StoredMaster)| {
            (old.source, &old.glyph.name) == (new.master.source, &new.master.glyph.name)
        };
        if let Some(all) = &self.masters
            && (originals.is_empty()
                || all.len() < originals.len()
                || !originals.iter().zip(all).all(is_same))
        {
            return Err(Error::new("an edit that was stored belongs to another glyph"));
        }
        let restored = |(index, StoredMaster { master, support, hinted })| {
            let mut own: Master = originals.get::<usize>(index).unwrap_or(&originals[0]).clone();
            (own.source, own.location, own.glyph.hinted) = (master.source, master.location, hinted);
            own.support =
                support.into_iter().map(|[start, peak, end]| Tent { start, peak, end }).collect();
            own.glyph.set_drawing(master.glyph);
            own
        };
        let masters = self.masters.map(|all| all.into_iter().enumerate().map(restored).collect());
        Ok(Change { masters, overlap_flag: self.overlap_flag })
    }
}
