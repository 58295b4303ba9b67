//! Vectors and matrices in 200 bits.

use interval_core::Interval;
use rug::Float;

pub(super) type Vector = Vec<Float>;

pub(super) fn number(x: f64) -> Float {
    Float::with_val(200, x)
}

pub(super) fn vector(x: impl IntoIterator<Item = f64>) -> Vector {
    x.into_iter().map(number).collect()
}

pub(super) fn holds(z: &[Interval], point: &[Float]) -> bool {
    z.iter()
        .zip(point)
        .all(|(z, x)| z.lo() <= *x && *x <= z.hi())
}

pub(super) fn distance(a: &[Float], b: &[Float]) -> f64 {
    a.iter()
        .zip(b)
        .map(|(a, b)| (a.clone() - b).to_f64().abs())
        .fold(0.0, f64::max)
}

/// The determinant of the matrix with these rows, by expansion along the first.
pub(super) fn determinant(rows: &[Vector]) -> Float {
    let Some((first, rest)) = rows.split_first() else {
        return number(1.0);
    };
    first
        .iter()
        .enumerate()
        .fold(number(0.0), |sum, (j, entry)| {
            let minor: Vec<Vector> = rest
                .iter()
                .map(|row| [&row[..j], &row[j + 1..]].concat())
                .collect();
            sum + determinant(&minor) * entry * if j % 2 == 0 { 1 } else { -1 }
        })
}

/// A⁻¹b, by elimination with pivoting.
pub(super) fn solve(mut rows: Vec<Vector>, b: Vector) -> Vector {
    let n = b.len();
    rows.iter_mut().zip(b).for_each(|(row, b)| row.push(b));
    for k in 0..n {
        let size = |i: usize| rows[i][k].to_f64().abs();
        let best = (k..n).max_by(|&i, &j| size(i).total_cmp(&size(j))).unwrap();
        rows.swap(k, best);
        let pivot = rows[k].clone();
        for i in (0..n).filter(|&i| i != k) {
            let factor = rows[i][k].clone() / &pivot[k];
            for j in k..=n {
                rows[i][j] -= &factor * &pivot[j];
            }
        }
    }
    (0..n).map(|i| rows[i][n].clone() / &rows[i][i]).collect()
}
