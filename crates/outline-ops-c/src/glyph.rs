//! Whole glyphs as flat arrays.

use std::ffi::c_char;

use outline_ops::glyph::{Anchor, Component, Glyph};
use outline_ops::kurbo::Affine;

use crate::arguments::{array, text};
use crate::outline::OutlineOpsOutline;
use crate::status::Failure;

/// Another glyph, placed in this one.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct OutlineOpsComponent {
    /// The name of the other glyph.
    pub base: *const c_char,
    /// As in a UFO: xScale, xyScale, yxScale, yScale, xOffset, yOffset.
    pub transform: [f64; 6],
    /// Your mark, or 0. It follows the component into the result.
    pub tag: u32,
}

/// A place at which marks attach.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct OutlineOpsAnchor {
    /// Its name, or null.
    pub name: *const c_char,
    /// The position.
    pub x: f64,
    /// The position.
    pub y: f64,
}

/// One master of a glyph: all that an edit may change.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct OutlineOpsGlyph {
    /// The name by which components refer to it, or null.
    pub name: *const c_char,
    /// Its advance width. A glyph whose advance is 0 is taken to be a mark.
    pub advance: f64,
    /// Its own contours.
    pub outline: OutlineOpsOutline,
    /// The glyphs that it includes. An edit may move them, or turn all of them into contours.
    pub components: *const OutlineOpsComponent,
    /// How many components there are.
    pub component_count: usize,
    /// Its anchors. An edit may move them.
    pub anchors: *const OutlineOpsAnchor,
    /// How many anchors there are.
    pub anchor_count: usize,
}

unsafe fn name(pointer: *const c_char) -> Result<String, Failure> {
    // SAFETY: the caller's promise is passed on.
    Ok(if pointer.is_null() { "" } else { unsafe { text("name", pointer) }? }.to_owned())
}

impl OutlineOpsGlyph {
    /// Copies and validates it.
    unsafe fn read(&self) -> Result<Glyph, Failure> {
        // SAFETY: the caller's promise covers the arrays and the strings.
        let glyph = unsafe {
            let mut glyph = Glyph::new(name(self.name)?, self.advance, self.outline.read()?);
            for part in array("components", self.components, self.component_count)? {
                let mut component =
                    Component::new(text("base", part.base)?, Affine::new(part.transform));
                component.tag = (part.tag != 0).then_some(part.tag);
                glyph.components.push(component);
            }
            for anchor in array("anchors", self.anchors, self.anchor_count)? {
                glyph.anchors.push(Anchor::new(name(anchor.name)?, (anchor.x, anchor.y)));
            }
            glyph
        };
        let what = match () {
            () if !glyph.advance.is_finite() => "the advance",
            () if !glyph.components.iter().all(|part| part.transform.is_finite()) => "a transform",
            () if !glyph.anchors.iter().all(|anchor| anchor.at.is_finite()) => "an anchor",
            () => return Ok(glyph),
        };
        Err(Failure::outline(format!("{what} is not finite")))
    }
}

/// Copies and validates an array of glyphs.
pub(crate) unsafe fn read_all(
    name: &str,
    first: *const OutlineOpsGlyph,
    count: usize,
) -> Result<Vec<Glyph>, Failure> {
    // SAFETY: the caller's promise covers the array and what it points to.
    unsafe {
        let glyphs = array(name, first, count)?.iter().enumerate();
        let place = |index, failure: Failure| failure.in_item(name, index);
        glyphs.map(|(index, glyph)| glyph.read().map_err(|e| place(index, e))).collect()
    }
}
