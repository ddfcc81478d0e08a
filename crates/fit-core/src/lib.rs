//! Curves: nearest point, distances, the G1 fit, point deletion and simplifying a run.
