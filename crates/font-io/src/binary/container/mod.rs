//! The files that hold fonts: a directory of tables, a collection of those, WOFF and WOFF2.

mod directory;
mod glyf_streams;
mod web;
mod woff;
mod woff2;

use super::error::Result;
use super::sfnt::Sfnt;
use web::Extras;

/// How a file packs its tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wrapping {
    Plain,
    Woff,
    Woff2,
}

/// All that a file holds besides its fonts.
#[derive(Clone)]
pub(super) struct Container {
    pub wrapping: Wrapping,
    pub is_collection: bool,
    pub extras: Extras,
}

impl Container {
    pub fn unpack(bytes: Vec<u8>) -> Result<(Self, Vec<Sfnt>)> {
        directory::within_limit(bytes.len())?;
        let (wrapping, extras, bytes) = match bytes.first_chunk() {
            Some(b"wOFF") => {
                let (font, extras) = woff::unpack(&bytes)?;
                return Ok((
                    Self { wrapping: Wrapping::Woff, is_collection: false, extras },
                    vec![font],
                ));
            }
            Some(b"wOF2") => {
                let (plain, extras) = woff2::unpack(&bytes)?;
                (Wrapping::Woff2, extras, plain)
            }
            _ => (Wrapping::Plain, Extras::default(), bytes),
        };
        let is_collection = bytes.starts_with(directory::COLLECTION);
        Ok((Self { wrapping, is_collection, extras }, directory::read(bytes)?))
    }

    pub fn pack(&self, fonts: &[Sfnt]) -> Result<Vec<u8>> {
        let plain = || directory::write(fonts, self.is_collection);
        match self.wrapping {
            Wrapping::Plain => plain(),
            // The checksum in `head` is that of the plain file.
            Wrapping::Woff => woff::pack(&directory::read(plain()?)?[0], &self.extras),
            Wrapping::Woff2 => woff2::pack(fonts, self.is_collection, &self.extras),
        }
    }
}
