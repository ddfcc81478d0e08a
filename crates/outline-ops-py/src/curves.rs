//! The curve functions, on tuples. A curve is its two, three or four control points.

use outline_ops::Keep;
use outline_ops::fit_core::{self, Ends, Run};
use outline_ops::kurbo::{CubicBez, Line, ParamCurve, PathSeg, Point, QuadBez};
use pyo3::prelude::*;

use crate::failure::{InvalidOutlineError, of_fit, of_operation};
use crate::options;
use crate::waiting::{QUICK_POINTS, interruptible, unlocked};

type Pair = (f64, f64);
type Object<'py> = Bound<'py, PyAny>;

fn point(object: &Object) -> PyResult<Point> {
    match object.extract::<[f64; 2]>() {
        Ok([x, y]) if x.is_finite() && y.is_finite() => Ok(Point::new(x, y)),
        _ => Err(InvalidOutlineError::new_err(format!(
            "a point must be a pair of finite numbers, not {object:?}"
        ))),
    }
}

fn each<T>(objects: &Object, read: fn(&Object) -> PyResult<T>) -> PyResult<Vec<T>> {
    objects.try_iter()?.map(|object| read(&object?)).collect()
}

fn curve(object: &Object) -> PyResult<PathSeg> {
    match each(object, point)?[..] {
        [a, b] => Ok(Line::new(a, b).into()),
        [a, b, c] => Ok(QuadBez::new(a, b, c).into()),
        [a, b, c, d] => Ok(CubicBez::new(a, b, c, d).into()),
        _ => Err(InvalidOutlineError::new_err("a curve must have two, three or four points")),
    }
}

/// Curves end to end.
fn run(objects: &Object) -> PyResult<Vec<PathSeg>> {
    /// Ends that were computed separately differ by about this share of their coordinates.
    const GAP: f64 = 1e-9;
    let curves = each(objects, curve)?;
    let is_apart = |pair: &[PathSeg]| {
        pair[0].end().distance(pair[1].start()) > GAP * pair[0].end().to_vec2().hypot().max(1.0)
    };
    match curves.windows(2).position(is_apart) {
        _ if curves.is_empty() => Err(InvalidOutlineError::new_err("at least one curve is needed")),
        None => Ok(curves),
        Some(index) => Err(InvalidOutlineError::new_err(format!(
            "curve {} does not start where curve {index} ends",
            index + 1
        ))),
    }
}

fn control_points(curve: impl Into<PathSeg>) -> Vec<Pair> {
    match curve.into() {
        PathSeg::Line(c) => [c.p0, c.p1].map(Pair::from).into(),
        PathSeg::Quad(c) => [c.p0, c.p1, c.p2].map(Pair::from).into(),
        PathSeg::Cubic(c) => [c.p0, c.p1, c.p2, c.p3].map(Pair::from).into(),
    }
}

#[pyfunction]
pub fn fit(py: Python, curves: &Object, keep: &Object) -> PyResult<(Vec<Pair>, f64)> {
    let solve = match options::named::<Keep>("keep", keep)? {
        Keep::Area => fit_core::fit,
        Keep::Closest => fit_core::closest,
        _ => fit_core::natural,
    };
    let curves = run(curves)?;
    let fit = unlocked(py, || Run::new(curves).map(|run| solve(&run)))?.map_err(of_fit)?;
    Ok((control_points(fit.cubic), fit.distance))
}

#[pyfunction]
pub fn fit_spline(py: Python, curves: &Object, tolerance: f64) -> PyResult<Vec<Vec<Pair>>> {
    let curves = run(curves)?;
    let is_quick = curves.len() <= QUICK_POINTS;
    let pieces =
        interruptible(py, is_quick, move || fit_core::spline(&Run::new(curves)?, tolerance))?;
    Ok(pieces.map_err(of_fit)?.iter().map(|piece| control_points(piece.cubic)).collect())
}

#[pyfunction]
pub fn fit_points(py: Python, points: &Object, free_ends: bool) -> PyResult<(Vec<Pair>, f64)> {
    let (points, ends) = (each(points, point)?, if free_ends { Ends::Free } else { Ends::Fixed });
    let fit = unlocked(py, || fit_core::fit_points(&points, ends))?.map_err(of_fit)?;
    Ok((control_points(fit.cubic), fit.largest))
}

#[pyfunction]
pub fn fit_stroke(py: Python, points: &Object, tolerance: f64) -> PyResult<Vec<Vec<Pair>>> {
    let points = each(points, point)?;
    let is_quick = points.len() <= QUICK_POINTS;
    let cubics = interruptible(py, is_quick, move || fit_core::fit_stroke(&points, tolerance))?;
    Ok(cubics.map_err(of_fit)?.into_iter().map(control_points).collect())
}

#[pyfunction]
pub fn nearest_point(py: Python, on: &Object, to: &Object) -> PyResult<(f64, Pair, f64)> {
    let (on, to) = (curve(on)?, point(to)?);
    let found = unlocked(py, || fit_core::nearest(on, to))?.map_err(of_fit)?;
    Ok((found.t, found.point.into(), found.distance))
}

/// Without a second curve, where the first meets itself.
#[pyfunction]
pub fn intersections(
    py: Python,
    a: &Object,
    b: Option<&Object>,
) -> PyResult<Vec<(Pair, Pair, Option<Pair>)>> {
    let (a, b) = (curve(a)?, b.map(curve).transpose()?);
    let found = unlocked(py, || match b {
        Some(b) => outline_ops::intersections(a, b),
        None => outline_ops::self_intersections(a),
    })?;
    let found = found.map_err(of_operation)?.into_iter();
    Ok(found.map(|one| (one.at.into(), one.t.into(), one.until.map(Pair::from))).collect())
}

#[pyfunction]
pub fn distance(py: Python, a: &Object, b: &Object) -> PyResult<f64> {
    let (a, b) = (run(a)?, run(b)?);
    interruptible(py, a.len() + b.len() <= QUICK_POINTS, move || fit_core::distance(&a, &b))
}

#[pyfunction]
pub fn offset_curve(
    source: &Object,
    distances: Pair,
    taper: &Object,
    tolerance: f64,
) -> PyResult<Vec<Vec<Pair>>> {
    let (py, (from, to)) = (source.py(), distances);
    let (source, taper) = (curve(source)?, options::named("taper", taper)?);
    let curves = unlocked(py, || outline_ops::offset_curve(source, from, to, taper, tolerance))?;
    Ok(curves.map_err(of_operation)?.into_iter().map(control_points).collect())
}
