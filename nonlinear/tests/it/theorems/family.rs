//! Random systems, with their interval extensions and their values in 200 bits.

use super::exact::{self, Vector};
use interval_core::Interval;
use linalg_interval::{IntervalMatrix, PointMatrix};
use nonlinear::function::{Regularity, System};
use rug::Float;

/// Fᵢ(z) = Σⱼ (aᵢⱼ zⱼ + qᵢⱼ zⱼ²) + sᵢ sin zᵢ − dᵢ.
#[derive(Clone, Debug)]
pub(super) struct Sample {
    pub(super) linear: PointMatrix,
    pub(super) quadratic: PointMatrix,
    pub(super) sine: Vec<f64>,
    pub(super) constant: Vec<f64>,
    /// Is added to each entry of the Jacobian on both sides, which gives a wider extension.
    pub(super) padding: f64,
}

impl System for Sample {
    fn unknowns(&self) -> usize {
        self.sine.len()
    }

    fn equations(&self) -> usize {
        self.sine.len()
    }

    fn values(&mut self, z: &[Interval], values: &mut [Interval]) -> Regularity {
        for (i, value) in values.iter_mut().enumerate() {
            *value = z[i].sin() * self.sine[i] - self.constant[i];
            for (j, &z) in z.iter().enumerate() {
                *value += z * self.linear[(i, j)] + z.sqr() * self.quadratic[(i, j)];
            }
        }
        Regularity::Smooth
    }

    fn jacobian(&mut self, z: &[Interval], jacobian: &mut IntervalMatrix) -> Regularity {
        let padding = Interval::between(-self.padding, self.padding);
        for i in 0..z.len() {
            for j in 0..z.len() {
                jacobian[(i, j)] =
                    z[j] * (2.0 * self.quadratic[(i, j)]) + self.linear[(i, j)] + padding;
            }
            jacobian[(i, i)] += z[i].cos() * self.sine[i];
        }
        Regularity::Smooth
    }
}

impl Sample {
    /// The system without sines that has these rows of a and q, and this d.
    pub(super) fn quadratic<const N: usize>(
        a: [[f64; N]; N],
        q: [[f64; N]; N],
        d: [f64; N],
    ) -> Self {
        Self {
            linear: PointMatrix::from_rows(&a).unwrap(),
            quadratic: PointMatrix::from_rows(&q).unwrap(),
            sine: vec![0.0; N],
            constant: d.to_vec(),
            padding: 0.0,
        }
    }

    pub(super) fn jacobian_over(&mut self, z: &[Interval]) -> IntervalMatrix {
        let mut jacobian = IntervalMatrix::zeros(z.len(), z.len());
        self.jacobian(z, &mut jacobian);
        jacobian
    }

    fn exact_values(&self, z: &[Float]) -> Vector {
        let value = |i: usize| {
            let terms = z
                .iter()
                .enumerate()
                .map(|(j, z)| (z.clone() * self.quadratic[(i, j)] + self.linear[(i, j)]) * z);
            terms.fold(
                z[i].clone().sin() * self.sine[i] - self.constant[i],
                |sum, term| sum + term,
            )
        };
        (0..z.len()).map(value).collect()
    }

    /// P(z) = z − A F(z).
    pub(super) fn simplified_newton(&self, inverse: &PointMatrix, z: &[Float]) -> Vector {
        let values = self.exact_values(z);
        let step = |i: usize| {
            values
                .iter()
                .zip(inverse.row(i))
                .fold(z[i].clone(), |z, (f, &a)| z - f.clone() * a)
        };
        (0..z.len()).map(step).collect()
    }

    /// The root to which Newton's method converges from `z`, if it does.
    fn newton(&self, mut z: Vector) -> Option<Vector> {
        for _ in 0..20 {
            let entry = |i: usize, j: usize| {
                let sine = if i == j {
                    z[j].clone().cos() * self.sine[i]
                } else {
                    exact::number(0.0)
                };
                z[j].clone() * (2.0 * self.quadratic[(i, j)]) + self.linear[(i, j)] + sine
            };
            let rows = (0..z.len()).map(|i| (0..z.len()).map(|j| entry(i, j)).collect());
            let step = exact::solve(rows.collect(), self.exact_values(&z));
            z.iter_mut().zip(&step).for_each(|(z, step)| *z -= step);
            if step.iter().all(|step| step.to_f64().abs() < 1e-30) {
                return Some(z);
            } else if !z.iter().all(|z| z.to_f64().abs() < 1e3) {
                break;
            }
        }
        None
    }
}

/// A system in one to four unknowns, and a box of any size that often holds a root or several.
#[derive(Debug)]
pub(super) struct Case {
    pub(super) system: Sample,
    pub(super) z: Vec<Interval>,
    /// Rounding d moves the root a little off this point.
    planted: Vec<f64>,
    rng: fastrand::Rng,
}

impl Case {
    pub(super) fn draw(seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let n = rng.usize(1..=4);
        let mut signed = || 2.0 * rng.f64() - 1.0;
        let dominance = 1.5 + 1.5 * signed();
        let mut system = Sample {
            linear: PointMatrix::from_fn(n, n, |i, j| {
                signed() + if i == j { dominance } else { 0.0 }
            }),
            quadratic: PointMatrix::from_fn(n, n, |_, _| signed()),
            sine: (0..n).map(|_| signed()).collect(),
            constant: vec![0.0; n],
            padding: 0.0,
        };
        let planted: Vec<f64> = (0..n).map(|_| signed()).collect();
        let values = system.exact_values(&exact::vector(planted.iter().copied()));
        system.constant = values.iter().map(Float::to_f64).collect();
        let scale = 2f64.powf(3.5 * signed() - 2.5);
        let reach = if signed() > 0.5 { 2.5 } else { 0.8 };
        let side = |&root: &f64| {
            let radius = scale * (1.0 + 0.5 * signed());
            let centre = root + reach * radius * signed();
            Interval::between(centre - radius, centre + radius)
        };
        let z = planted.iter().map(side).collect();
        Self {
            system,
            z,
            planted,
            rng,
        }
    }

    /// A random point of `z`, each coordinate of which is often at an end.
    pub(super) fn point_in(&mut self, z: &[Interval]) -> Vector {
        exact::vector(
            z.iter()
                .map(|z| (z.lo() + (2.0 * self.rng.f64() - 0.5) * z.wid()).clamp(z.lo(), z.hi())),
        )
    }

    /// A random box inside the case's.
    pub(super) fn sub_box(&mut self) -> Vec<Interval> {
        let mut part = |z: &Interval| {
            Interval::between(
                z.lo() + 0.45 * self.rng.f64() * z.wid(),
                z.hi() - 0.45 * self.rng.f64() * z.wid(),
            )
        };
        self.z.iter().map(&mut part).collect()
    }

    /// The roots in the box that Newton's method finds from the planted point and from five others.
    pub(super) fn roots(&mut self) -> Vec<Vector> {
        let z = self.z.clone();
        let mut starts = vec![
            exact::vector(self.planted.iter().copied()),
            exact::vector(z.iter().map(|z| z.mid())),
        ];
        starts.extend((0..4).map(|_| self.point_in(&z)));
        let mut roots: Vec<Vector> = Vec::new();
        for root in starts
            .into_iter()
            .filter_map(|start| self.system.newton(start))
        {
            if exact::holds(&z, &root)
                && roots
                    .iter()
                    .all(|known| exact::distance(known, &root) > 1e-25)
            {
                roots.push(root);
            }
        }
        roots
    }

    /// K̂(y) = m(y) − A F(m(y)) + (I − A F′(y))(y − m(y)), written out from (5.31).
    pub(super) fn k_hat(&mut self, inverse: &PointMatrix, y: &[Interval]) -> Vec<Interval> {
        let n = y.len();
        let centre: Vec<Interval> = y.iter().map(|y| Interval::point(y.mid())).collect();
        let (mut values, jacobian) = (centre.clone(), self.system.jacobian_over(y));
        self.system.values(&centre, &mut values);
        let component = |i: usize| {
            (0..n).fold(centre[i], |sum, j| {
                let identity = Interval::point(f64::from(i == j));
                let residual = (0..n).fold(identity, |r, k| r - jacobian[(k, j)] * inverse[(i, k)]);
                sum - values[j] * inverse[(i, j)] + residual * (y[j] - centre[j])
            })
        };
        (0..n).map(component).collect()
    }

    /// Checks that y ← y − A F(y) stays in the box and converges from `y` to one of `roots`.
    #[track_caller]
    pub(super) fn assert_converges(&self, inverse: &PointMatrix, mut y: Vector, roots: &[Vector]) {
        for _ in 0..5000 {
            assert!(exact::holds(&self.z, &y), "an iterate left {self:?}");
            if roots.iter().any(|root| exact::distance(root, &y) < 1e-20) {
                return;
            }
            y = self.system.simplified_newton(inverse, &y);
        }
        panic!("no convergence on {self:?}");
    }
}

/// A cube of this width that holds `root` off its centre.
pub(super) fn box_round(root: &[Float], width: f64) -> Vec<Interval> {
    root.iter()
        .map(|x| Interval::between(x.to_f64() - 0.3 * width, x.to_f64() + 0.7 * width))
        .collect()
}
