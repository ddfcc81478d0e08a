//! Font files to and from outlines.
