//! The playground's reader and writer of `.glif` files, TTFs and OTFs.

mod document;
mod drawing;

use std::cell::RefCell;

use outline_ops_wasm::{Answer, answer, give_file, serve, take_file};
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

fn respond(request: Request) -> Answer {
    DOCUMENT.with_borrow_mut(|document| {
        let (file, notes) = match request {
            Request::Open(name) => return answer(&document.open(name.as_ref(), take_file())?),
            Request::List(()) => return answer(&document.list()?),
            Request::Read(glyph) => return answer(&document.read(glyph)?),
            Request::Thumbnail(glyph) => return answer(&document.thumbnail(glyph)?),
            Request::WriteGlif(glyph, edited) => document.write_glif(glyph, edited)?,
            Request::WriteFont(glyphs) => document.write_font(glyphs)?,
        };
        give_file(file);
        answer(&notes)
    })
}

#[allow(unsafe_code)]
#[unsafe(no_mangle)]
extern "C" fn call() -> bool {
    serve(respond)
}

fn main() {}
