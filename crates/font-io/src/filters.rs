//! The filters that a source asks its compiler to run.

/// The key of their list, in a UFO's lib and in the user data of a Glyphs master.
pub(crate) const FILTERS_KEY: &str = "com.github.googlei18n.ufo2ft.filters";

/// Whether this filter erases open corners. ufo2ft ignores spaces and the first letter's case.
pub(crate) fn erases_open_corners(filter_name: &str) -> bool {
    filter_name.replace(' ', "").eq_ignore_ascii_case("eraseOpenCorners")
}
