//! Seeded systems all of whose roots are known exactly.

use super::*;
use fastrand::Rng;

/// M·p(Ax) = 0, where A and M are integer matrices of determinant 1 and each p_i is a function of
/// one argument that vanishes at chosen multiples of 1/4. Roots often lie on the domain's edge.
pub(super) struct Planted {
    pub(super) model: Model,
    pub(super) points: Vec<Vec<f64>>,
}

/// With `multiple`, roots may repeat and an equation may have a kink or a pole.
pub(super) fn planted(seed: u64, multiple: bool) -> Planted {
    let mut rng = Rng::with_seed(seed);
    let n = rng.usize(1..=3);
    let shear = |rng: &mut Rng| {
        (
            rng.usize(..n),
            rng.usize(..n),
            [-1.0, 1.0, 2.0][rng.usize(..3)],
        )
    };
    let shears = |rng: &mut Rng| -> Vec<_> {
        (0..n + 1)
            .map(|_| shear(rng))
            .filter(|s| s.0 != s.1)
            .collect()
    };
    let mix = |terms: &mut [String], shears: &[(usize, usize, f64)]| {
        for &(i, j, factor) in shears {
            terms[i] = format!("({} + ({factor})*{})", terms[i], terms[j]);
        }
    };
    let (inner, outer) = (shears(&mut rng), shears(&mut rng));
    let mut terms: Vec<_> = (0..n).map(|j| format!("x{j}")).collect();
    mix(&mut terms, &inner);

    let mut points = vec![Vec::new()];
    for term in &mut terms {
        let mut zeros: Vec<_> = (0..rng.usize(1..=3)).map(|_| rng.i8(-8..=8)).collect();
        zeros.sort_unstable();
        if !multiple {
            zeros.dedup();
        }
        let mut factors = zeros
            .iter()
            .map(|&zero| format!("({term} - ({}))", f64::from(zero) / 4.0));
        let first = factors.next().unwrap();
        let first = match rng.u8(..if multiple { 7 } else { 5 }) {
            0 => format!("(exp({first}/4) - 1)"),
            1 => format!("atan({first})"),
            2 => format!("{first}*(2 + sin({term}))"),
            5 => format!("max({first}, 3*{first})"),
            6 => format!("{first}/({term} - 0.3)"),
            _ => first,
        };
        *term = factors.fold(first, |product, factor| format!("{product}*{factor}"));
        zeros.dedup();
        let extend = |point: &Vec<f64>, zero: i8| [&point[..], &[f64::from(zero) / 4.0]].concat();
        let grid = points
            .iter()
            .flat_map(|point| zeros.iter().map(|&zero| extend(point, zero)));
        points = grid.collect();
    }
    for point in &mut points {
        for &(i, j, factor) in inner.iter().rev() {
            point[i] -= factor * point[j];
        }
    }
    mix(
        &mut terms,
        &outer[..if multiple { 0 } else { outer.len().min(1) }],
    );

    let mut constraints: Vec<_> = terms.iter().map(|term| format!("{term} = 0")).collect();
    let mut variables = Vec::new();
    for j in 0..n {
        let (lo, hi) = (
            f64::from(rng.i8(-8..0)) / 2.0,
            f64::from(rng.i8(0..=8)) / 2.0,
        );
        variables.push(format!("x{j} in [{lo}, {hi}]"));
        points.retain(|point| lo <= point[j] && point[j] <= hi);
    }
    if rng.u8(..3) == 0 {
        let bound = f64::from(rng.i8(..=8).max(1));
        constraints.push(format!("x0^2 + x{} <= {bound}", n - 1));
        points.retain(|point| point[0] * point[0] + point[n - 1] <= bound);
    }
    Planted {
        model: model(&variables.join("; "), &constraints.join("; ")),
        points,
    }
}

#[test]
fn every_simple_root_is_proved_once() {
    let mut count = 0;
    for seed in 0..cases(250) {
        let Planted { model, points } = planted(seed, false);
        assert_solved(&roots::solve(&model, &options()).unwrap(), &points);
        count += points.len() as u64;
    }
    assert!(count > cases(250));
}

#[test]
fn multiple_roots_kinks_and_poles_are_covered() {
    for seed in 0..cases(100) {
        let Planted { model, points } = planted(seed, true);
        let mut options = options();
        options.limits.boxes = Some(1000);
        assert_sound(&roots::solve(&model, &options).unwrap(), &points);
    }
}

#[test]
fn rewritten_polynomials_keep_a_planted_root() {
    // Expanded polynomials with a sum in common meet Horner's form, the shared sum and the tables.
    for seed in 0..cases(30) {
        let mut rng = Rng::with_seed(seed);
        let n = rng.usize(2..7);
        let root: Vec<_> = (0..n).map(|_| f64::from(rng.i8(-4..=4)) / 2.0).collect();
        let mut polynomial = |terms: usize| {
            let (mut text, mut value) = (String::new(), 0.0);
            for _ in 0..terms {
                let mut product = f64::from(rng.i8(-3..=3));
                text += &format!(" + ({product})");
                for _ in 0..rng.usize(1..=2) {
                    let (j, power, sign) =
                        (rng.usize(..n), rng.i32(1..=3), [1.0, -1.0][rng.usize(..2)]);
                    text += &format!(
                        "*({}x({}))^{power}",
                        if sign < 0.0 { "-" } else { "" },
                        j + 1
                    );
                    product *= (sign * root[j]).powi(power);
                }
                value += product;
            }
            format!("{text} - ({value})")
        };
        let common = polynomial(8);
        let equations: Vec<_> = (0..n)
            .map(|_| format!("0{common}{} = 0", polynomial(3)))
            .collect();
        let mut options = options();
        options.limits.boxes = Some(600);
        for reach in [2.0, 1e3] {
            let variables = format!("x[{n}] in [-{reach}, {reach}]");
            let found = roots::solve(&model(&variables, &equations.join("; ")), &options).unwrap();
            assert!(
                found.regions.iter().any(|region| holds(&region.x, &root)),
                "seed {seed}"
            );
        }
    }
}

/// Coupled copies of sin(πx), whose roots are the points of a grid.
pub(super) fn grid() -> Planted {
    let [s, t, u] = ["x", "y", "z"].map(|name| format!("sin(pi*{name})"));
    let variables = "x in [-2.5, 2.5]; y in [-2.5, 2.5]; z in [-2.5, 2.5]";
    let constraints = format!("3*{s} + {t} = 0; 3*{t} + {u} = 0; 3*{u} + {s} = 0");
    let points = (0..125).map(|k| {
        [k % 5, k / 5 % 5, k / 25]
            .map(|digit| f64::from(digit - 2))
            .to_vec()
    });
    Planted {
        model: model(variables, &constraints),
        points: points.collect(),
    }
}

#[test]
fn threads_find_the_same_roots_and_one_thread_repeats() {
    let Planted { model, points } = grid();
    let mut options = options();
    let [first, second] = [(); 2].map(|()| roots::solve(&model, &options).unwrap());
    assert_eq!(first.regions, second.regions);
    assert_eq!(first.stats.evaluations, second.stats.evaluations);
    for threads in [0, 1, 2, 7] {
        options.threads = threads;
        assert_solved(&roots::solve(&model, &options).unwrap(), &points);
    }
}
