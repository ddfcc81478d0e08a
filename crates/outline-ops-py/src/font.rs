//! The font around a glyph, read from Python only as far as the edit asks for it.

use std::cell::RefCell;
use std::collections::HashSet;
use std::sync::{Arc, Weak};

use outline_ops::glyph::{Error, Font, FontInfo, Glyph, GlyphSet, Heights, Master};
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;

use crate::failure::OutlineOpsError;
use crate::{glyphs, options};

/// A `Font` of `_font.py`. The call holds it, so that work which Ctrl-C left behind loses it.
pub type Handle = Option<Arc<Py<PyAny>>>;

pub struct LazyFont {
    object: Weak<Py<PyAny>>,
    info: FontInfo,
    /// The glyphs that were read so far, and all names that were asked for.
    glyphs: RefCell<(GlyphSet, HashSet<String>)>,
    /// An exception that is no fault of a glyph. An edit can do without a base glyph, and would
    /// otherwise swallow it.
    exception: RefCell<Option<PyErr>>,
}

impl LazyFont {
    /// The font of these masters. It is unknown if `object` is.
    pub fn new(object: Option<&Bound<PyAny>>, masters: &[Master]) -> PyResult<(Self, Handle)> {
        let handle = object.map(|object| Arc::new(object.clone().unbind()));
        let (info, glyphs) = match object {
            Some(object) => {
                (options::read(&object.getattr("facts")?)?, GlyphSet::around(masters, []))
            }
            None => (GlyphSet::unknown().info, GlyphSet::unknown()),
        };
        let font = Self {
            object: handle.as_ref().map(Arc::downgrade).unwrap_or_default(),
            info,
            glyphs: RefCell::new((glyphs, HashSet::new())),
            exception: RefCell::default(),
        };
        Ok((font, handle))
    }

    /// Raises what the font's objects raised.
    pub fn finish(self) -> PyResult<()> {
        self.exception.into_inner().map_or(Ok(()), Err)
    }

    fn ask<T: Default>(
        &self,
        question: impl FnOnce(&Bound<PyAny>) -> PyResult<T>,
    ) -> Result<T, Error> {
        if self.info.is_lone_glyph {
            return Ok(T::default());
        }
        let answer = self.object.upgrade().and_then(|object| {
            Python::try_attach(|py| {
                question(object.bind(py)).inspect_err(|error| {
                    if !error.is_instance_of::<OutlineOpsError>(py) {
                        self.exception.borrow_mut().get_or_insert(error.clone_ref(py));
                    }
                })
            })
        });
        answer.unwrap_or_else(|| Err(PyKeyboardInterrupt::new_err(()))).map_err(Error::font)
    }

    fn load(&self, name: &str) -> Result<(), Error> {
        if self.glyphs.borrow().1.contains(name) {
            return Ok(());
        }
        let found: Vec<Option<Glyph>> = self.ask(|font| {
            let masters: Vec<Option<Bound<PyAny>>> =
                font.call_method1("masters", (name,))?.extract()?;
            let read = |master: &Bound<PyAny>| glyphs::read(master).map(|(glyph, _)| glyph);
            masters.iter().map(|master| master.as_ref().map(read).transpose()).collect()
        })?;
        let (set, names) = &mut *self.glyphs.borrow_mut();
        for (source, glyph) in set.sources.iter_mut().zip(found) {
            source.glyphs.extend(glyph.map(|glyph| (name.to_owned(), glyph)));
        }
        names.insert(name.to_owned());
        Ok(())
    }
}

impl Font for LazyFont {
    fn info(&self) -> &FontInfo {
        &self.info
    }

    fn base(&self, name: &str, user: &Master) -> Result<Option<Glyph>, Error> {
        self.load(name)?;
        self.glyphs.borrow().0.base(name, user)
    }

    fn masters(&self, name: &str) -> Result<Vec<Master>, Error> {
        self.load(name)?;
        self.glyphs.borrow().0.masters(name)
    }

    fn users(&self, name: &str) -> Vec<String> {
        self.ask(|font| font.call_method1("users", (name,))?.extract()).unwrap_or_default()
    }

    fn is_edited(&self, name: &str) -> Option<bool> {
        self.ask(|font| font.call_method1("is_edited", (name,))?.extract()).unwrap_or_default()
    }

    fn is_sparse(&self, master: &Master) -> bool {
        self.ask(|font| font.call_method1("is_sparse", (master.source,))?.is_truthy())
            .unwrap_or(false)
    }

    fn heights(&self, master: &Master) -> Heights {
        let heights =
            self.ask(|font| options::read(&font.call_method1("heights", (master.source,))?));
        heights.unwrap_or_default()
    }
}
