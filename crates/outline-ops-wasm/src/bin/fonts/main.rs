//! The playground's module: it opens fonts, edits them and writes them, as the command does.

mod answers;
mod document;
mod host;

use std::cell::RefCell;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use font_batch::session::Place;
use font_batch::{Action, Event, Monitor, Options};
use font_io::Error;
use outline_ops::Combine;
use outline_ops::kurbo::Point;
use outline_ops_wasm::{Failure, answer, give_data, serve, take_data};
use serde::Deserialize;
use serde_json::{Value, json};

use document::{Document, Files};

#[derive(Default)]
struct State {
    /// The files that have arrived, until they are opened.
    files: Files,
    document: Option<Document>,
}

thread_local! {
    static STATE: RefCell<State> = RefCell::default();
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Request {
    /// Takes the data as the file of this path.
    AddFile(PathBuf),
    Open,
    List,
    Write,
    Glyph(usize, Box<GlyphRequest>),
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum GlyphRequest {
    View(Place),
    Picture(Place),
    Movement(Place),
    /// Gives the glyph a revision, or none.
    Set(Option<String>),
    RevertedWith,
    /// With the master in which the action's points are numbered.
    Attempt(Action, Options, usize),
    /// On every glyph of this one's font.
    AttemptOnAll(Action, Options),
    /// With the contours that are the second operand.
    Combine(Combine, Options, Vec<usize>),
    Move(usize, Vec<Point>),
    WriteGlif(usize),
}

fn respond(state: &mut State, request: Request) -> Result<Value, Error> {
    let document = state.document.as_mut().ok_or_else(|| Error::new("no font is open"));
    match request {
        Request::AddFile(path) => _ = state.files.insert(path, take_data()),
        Request::Open => {
            host::report_panics();
            state.document = Some(Document::open(std::mem::take(&mut state.files))?);
        }
        Request::List => return Ok(answers::listing(document?)),
        Request::Write => {
            let (download, bytes) = document?.write()?;
            give_data(bytes);
            return Ok(json!(download));
        }
        Request::Glyph(glyph, request) => return on_glyph(document?, glyph, *request),
    }
    Ok(Value::Null)
}

fn on_glyph(document: &mut Document, number: usize, request: GlyphRequest) -> Result<Value, Error> {
    let (font, glyph) = document.find(number)?;
    let (attempt, options) = match request {
        GlyphRequest::View(place) => return answers::view(font, glyph, &place),
        GlyphRequest::Picture(place) => return answers::picture(font, glyph, &place),
        GlyphRequest::Movement(place) => return answers::movement(font, glyph, &place),
        GlyphRequest::Set(text) => {
            let revision =
                text.map(|text| serde_json::from_str(&text)).transpose().map_err(unreadable)?;
            return Ok(json!(font.session.set(glyph, revision)?));
        }
        GlyphRequest::RevertedWith => {
            let glyphs = font.session.reverted_with(glyph)?.into_iter();
            return Ok(glyphs.map(|own| font.glyphs.start + own).collect());
        }
        GlyphRequest::WriteGlif(master) => {
            give_data(document.write_glif(number, master)?);
            return Ok(Value::Null);
        }
        GlyphRequest::Attempt(action, options, master) => {
            (font.session.attempt(glyph, master, action, &options), options)
        }
        GlyphRequest::AttemptOnAll(action, options) => {
            (font.session.attempt_on_all(action, &options, &monitor(font.glyphs.len())), options)
        }
        GlyphRequest::Combine(combine, options, contours) => {
            (font.session.attempt_to_combine(glyph, &contours, combine, &options), options)
        }
        GlyphRequest::Move(master, places) => {
            (font.session.attempt_to_move(glyph, master, &places), Options::default())
        }
    };
    // The advice of a refusal is about the command's flags and files.
    Ok(answers::outcome(
        font,
        attempt.map_err(|error| Error::new(options.respelled(&error.cause)))?,
        &options,
    ))
}

fn monitor(total: usize) -> Monitor {
    let done = AtomicUsize::new(0);
    Monitor::with_listener(move |event| {
        if matches!(event, Event::Glyph) {
            host::progress(done.fetch_add(1, Ordering::Relaxed) + 1, total);
        }
    })
}

fn unreadable(error: serde_json::Error) -> Error {
    Error::new(error.to_string())
}

#[allow(unsafe_code)]
#[unsafe(no_mangle)]
extern "C" fn call() -> bool {
    serve(|message| {
        let request = serde_json::from_slice(message).map_err(unreadable);
        let result =
            request.and_then(|request| STATE.with_borrow_mut(|state| respond(state, request)));
        answer(&result.map_err(|error| Failure::new("invalid-font", error))?)
    })
}

fn main() {}
