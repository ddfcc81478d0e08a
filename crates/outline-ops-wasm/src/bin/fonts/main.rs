//! The playground's reader and writer of `.glif` files, TTFs and OTFs.

mod document;
mod drawing;

use std::cell::RefCell;

use outline_ops_wasm::{Answer, Failure, answer, give_file, serve, take_file};
use serde::Deserialize;

use document::Document;
use drawing::Edited;

thread_local! {
    static DOCUMENT: RefCell<Document> = const { RefCell::new(Document::Glifs(Vec::new())) };
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Request {
    /// Opens the file that comes with the request, under this name.
    Open(String),
    List(()),
    Read(usize),
    Thumbnail(usize),
    WriteGlif(usize, Edited),
    WriteFont(Vec<(usize, Vec<Edited>)>),
}

fn respond(request: Request) -> Result<Answer, font_io::Error> {
    DOCUMENT.with_borrow_mut(|document| {
        let (file, notes) = match request {
            Request::Open(name) => return Ok(answer(&document.open(name.as_ref(), take_file())?)),
            Request::List(()) => return Ok(answer(&document.list()?)),
            Request::Read(glyph) => return Ok(answer(&document.read(glyph)?)),
            Request::Thumbnail(glyph) => return Ok(answer(&document.thumbnail(glyph)?)),
            Request::WriteGlif(glyph, edited) => document.write_glif(glyph, edited)?,
            Request::WriteFont(glyphs) => document.write_font(glyphs)?,
        };
        give_file(file);
        Ok(answer(&notes))
    })
}

#[allow(unsafe_code)]
#[unsafe(no_mangle)]
extern "C" fn call() -> bool {
    serve(|request| respond(request).map_err(|error| Failure::new("invalid-font", error))?)
}

fn main() {}
