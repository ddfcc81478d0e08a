//! A `.glif` file that lies in no UFO.

use std::path::Path;
use std::sync::{Mutex, PoisonError};

use super::family::DEFAULT_EM;
use crate::glif::with_overlap_flag;
use crate::{Error, Family, Glif, Glyph, Info, Master, Metrics, Output};

pub(crate) struct LoneGlyph {
    info: Info,
    glif: Glif,
    staged: Mutex<Option<Vec<u8>>>,
}

impl LoneGlyph {
    pub fn open(path: &Path, bytes: Vec<u8>) -> Result<Self, Error> {
        let info = Info {
            path: path.into(),
            units_per_em: DEFAULT_EM,
            is_lone_glyph: true,
            ..Info::default()
        };
        let glif = Glif::parse(bytes).map_err(|error| error.in_file(path))?;
        Ok(Self { info, glif, staged: Mutex::default() })
    }
}

impl Family for LoneGlyph {
    fn info(&self) -> &Info {
        &self.info
    }

    fn glyph_names(&self) -> &[String] {
        std::slice::from_ref(&self.glif.glyph().name)
    }

    fn read(&self, _: usize) -> Result<Vec<Master>, Error> {
        Ok(vec![Master { glyph: self.glif.glyph().clone(), ..Master::default() }])
    }

    fn read_base(&self, _: &str, _: &Master) -> Result<Option<Glyph>, Error> {
        Ok(None)
    }

    fn stage(&self, _: usize, masters: &[Master]) -> Result<f64, Error> {
        let bytes = masters.first().map(|master| self.glif.rewrite(&master.glyph)).transpose();
        let bytes = bytes.map_err(|error| error.in_file(&self.info.path))?;
        *self.staged.lock().unwrap_or_else(PoisonError::into_inner) = bytes;
        Ok(0.0)
    }

    fn stage_overlap_flag(&self, _: usize, is_set: bool) -> Result<bool, Error> {
        let mut staged = self.staged.lock().unwrap_or_else(PoisonError::into_inner);
        let bytes = staged.clone().unwrap_or_else(|| self.glif.bytes());
        *staged = with_overlap_flag(bytes, is_set)?.or(staged.take());
        Ok(with_overlap_flag(self.glif.bytes(), is_set)?.is_some())
    }

    fn finish(&self) -> Result<Output, Error> {
        let staged = self.staged.lock().unwrap_or_else(PoisonError::into_inner).take();
        let files = staged.map(|bytes| (self.info.path.clone(), bytes)).into_iter().collect();
        Ok(Output { files, ..Output::default() })
    }

    fn metrics(&self, _: &Master) -> Metrics {
        Metrics::default()
    }

    fn master_name(&self, _: &Master) -> String {
        self.info.path.file_name().unwrap_or_default().display().to_string()
    }
}
