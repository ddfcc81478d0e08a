//! The two unknowns that make the largest of many linear errors least.

/// An error and its slopes in the two unknowns.
pub(crate) type Row = [f64; 3];

/// `normal · (x, y, largest error) ≥ least`.
#[derive(Clone, Copy)]
struct Constraint {
    normal: [f64; 3],
    least: f64,
}

fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// The row whose error is largest at these unknowns, with the sign that makes it positive.
#[inline]
fn worst_row(rows: &[Row], [x, y]: [f64; 2]) -> Row {
    /// The last bits of an error give way to its row's index, so that the search has no branch.
    const INDEX: u64 = (1 << 20) - 1;
    let error = |&[error, by_x, by_y]: &Row| error + by_x * x + by_y * y;
    let keys = rows.iter().zip(0..).map(|(row, index)| error(row).abs().to_bits() & !INDEX | index);
    keys.max().map_or([0.0; 3], |key| {
        let row @ [a, b, c] = &rows[(key & INDEX) as usize];
        let sign = 1f64.copysign(error(row));
        [sign * a, sign * b, sign * c]
    })
}

/// Solves within a box by the dual simplex method, which here is Remez's exchange (Stiefel, 1960).
/// Returns the unknowns and the largest error.
pub(crate) fn minimax(rows: &[Row], low: [f64; 2], high: [f64; 2]) -> ([f64; 2], f64) {
    /// A faint cost of the unknowns keeps the exchange from going in circles.
    const COST: [f64; 3] = [1e-13, 1.7e-13, 1.0];
    /// The solution is taken once no error exceeds the bound by more than this factor.
    const CONVERGED: f64 = 1.0005;
    let walls = [
        Constraint { normal: [1.0, 0.0, 0.0], least: low[0] },
        Constraint { normal: [0.0, 1.0, 0.0], least: low[1] },
        Constraint { normal: [-1.0, 0.0, 0.0], least: -high[0] },
        Constraint { normal: [0.0, -1.0, 0.0], least: -high[1] },
    ];
    let mut basis = [walls[0], walls[1], Constraint { normal: [0.0, 0.0, 1.0], least: 0.0 }];
    let mut x = [low[0], low[1], 0.0];
    for _ in 0..24 {
        let inverse =
            [0, 1, 2].map(|i| cross(basis[(i + 1) % 3].normal, basis[(i + 2) % 3].normal));
        let scale = dot(basis[0].normal, inverse[0]).recip();
        if !scale.is_finite() {
            break;
        }
        x = [0, 1, 2].map(|k| scale * (0..3).map(|i| basis[i].least * inverse[i][k]).sum::<f64>());
        let entering = match walls.iter().find(|wall| dot(wall.normal, x) < wall.least - 1e-12) {
            Some(&wall) => wall,
            None => {
                let worst @ [error, by_x, by_y] = worst_row(rows, [x[0], x[1]]);
                if dot(worst, [1.0, x[0], x[1]]) <= CONVERGED * x[2] {
                    break;
                }
                Constraint { normal: [-by_x, -by_y, 1.0], least: error }
            }
        };
        let ratios = (0..3).filter_map(|i| {
            let pivot = scale * dot(entering.normal, inverse[i]);
            (pivot > 1e-14).then(|| (i, scale * dot(COST, inverse[i]) / pivot))
        });
        let Some((leaving, _)) = ratios.min_by(|a, b| a.1.total_cmp(&b.1)) else { break };
        basis[leaving] = entering;
    }
    ([0, 1].map(|k| x[k].max(low[k]).min(high[k])), x[2])
}

/// The same along one direction of the unknowns, for a step of at most `reach` either way.
/// Returns the step and the largest error.
///
/// The largest error is convex in the step. A falling and a rising error enclose its minimum, and
/// the worst error at their crossing takes the place of one of them.
pub(crate) fn minimax_along(rows: &[Row], [x, y]: [f64; 2], reach: f64) -> (f64, f64) {
    /// The crossing is taken once no error exceeds it by more than this factor.
    const CONVERGED: f64 = 1.002;
    // The worst error at a step, as the value at zero and the slope of its absolute value.
    let worst = |step: f64| {
        let [error, by_x, by_y] = worst_row(rows, [x * step, y * step]);
        (error, by_x * x + by_y * y)
    };
    let mut near = worst(0.0);
    if near.1 == 0.0 {
        return (0.0, near.0);
    }
    let mut step = -reach.copysign(near.1);
    let mut far = worst(step);
    let mut error = far.0 + far.1 * step;
    for _ in 0..rows.len() {
        if near.1 * far.1 >= 0.0 {
            break;
        }
        step = (far.0 - near.0) / (near.1 - far.1);
        let line = worst(step);
        error = line.0 + line.1 * step;
        if error <= CONVERGED * (near.0 + near.1 * step) {
            break;
        }
        *(if line.1 * near.1 > 0.0 { &mut near } else { &mut far }) = line;
    }
    (step, error)
}
