use super::inequality::solve_quadratic;
use super::*;
use interval_core::Interval;
use linalg_interval::IntervalMatrix;
use nonlinear::model::Domain;

const EMPTY: Interval = Interval::EMPTY;

fn iv(lo: f64, hi: f64) -> Interval {
    Interval::between(lo, hi)
}

fn faces(domains: &[Domain]) -> Faces<'_> {
    Faces {
        domains,
        interior_only: false,
    }
}

fn unit() -> [Domain; 1] {
    [Domain::between(0.0, 1.0).unwrap()]
}

#[test]
fn a_strict_slope_keeps_only_a_face_of_the_domain() {
    let domains = unit();
    let test = |x, slope| {
        let mut x = [x];
        let pruned = monotonicity(&faces(&domains), &mut x, &[slope], false);
        (pruned != Pruned::Removed).then_some(x[0])
    };
    assert_eq!(test(iv(0.0, 0.5), iv(1.0, 2.0)), Some(Interval::ZERO));
    assert_eq!(test(iv(0.5, 1.0), iv(-2.0, -1.0)), Some(Interval::ONE));
    assert_eq!(test(iv(0.5, 1.0), iv(1.0, 2.0)), None);
    assert_eq!(test(iv(0.5, 1.0), iv(-1.0, 2.0)), Some(iv(0.5, 1.0)));
}

#[test]
fn a_slope_that_may_vanish_flattens_only_for_the_value() {
    let domains = unit();
    for (value_only, left) in [(false, iv(0.25, 0.5)), (true, iv(0.25, 0.25))] {
        let mut x = [iv(0.25, 0.5)];
        let pruned = monotonicity(&faces(&domains), &mut x, &[iv(0.0, 1.0)], value_only);
        assert_ne!(pruned, Pruned::Removed);
        assert_eq!(x, [left]);
    }
}

#[test]
fn flattening_keeps_an_end_that_is_no_double() {
    let tenth: Interval = "0.1".parse().unwrap();
    let domains = [Domain::new(Some(tenth), None).unwrap()];
    let mut x = [iv(tenth.lo(), 1.0)];
    let pruned = monotonicity(&faces(&domains), &mut x, &[Interval::ONE], false);
    assert_eq!((pruned, x), (Pruned::Narrowed, [tenth]));
}

#[test]
fn a_box_that_falls_towards_infinity_is_kept() {
    let mut x = [iv(1.0, f64::INFINITY)];
    let pruned = monotonicity(&faces(&[Domain::REAL]), &mut x, &[-Interval::ONE], true);
    assert_eq!(pruned, Pruned::Kept);
}

#[test]
fn concavity_keeps_the_faces_of_its_own_variable() {
    let domains = [unit()[0]; 2];
    let diagonal = [Interval::ONE, -Interval::ONE];
    let test = |y| {
        let mut x = [iv(0.0, 0.5), y];
        let pruned = non_convexity(&faces(&domains), &mut x, diagonal);
        assert_eq!(x[0], iv(0.0, 0.5));
        (pruned != Pruned::Removed).then_some(x[1])
    };
    assert_eq!(test(iv(0.5, 1.0)), Some(Interval::ONE));
    assert_eq!(test(iv(0.0, 0.5)), Some(Interval::ZERO));
    assert_eq!(test(iv(0.0, 1.0)), Some(iv(0.0, 1.0)));
    assert_eq!(test(iv(0.25, 0.5)), None);
}

#[test]
fn quadratic_inequalities_with_exact_roots() {
    let point = Interval::point;
    let solve = |a, b, c| solve_quadratic(point(a), b, point(c), iv(-8.0, 8.0));
    assert_eq!(solve(2.0, point(-3.0), 1.0), [iv(1.0, 2.0), EMPTY]);
    assert_eq!(solve(2.0, point(2.0), 1.0), [EMPTY; 2]);
    assert_eq!(solve(0.0, point(0.0), 1.0), [point(0.0), EMPTY]);
    assert_eq!(solve(-4.0, point(0.0), 1.0), [iv(-2.0, 2.0), EMPTY]);
    assert_eq!(solve(4.0, point(2.0), 0.0), [iv(-8.0, -2.0), EMPTY]);
    assert_eq!(solve(1.0, point(0.0), 0.0), [EMPTY; 2]);
    assert_eq!(solve(-1.0, point(1.0), -1.0), [iv(-8.0, 8.0), EMPTY]);
    assert_eq!(solve(4.0, point(0.0), -1.0), [iv(-8.0, -2.0), iv(2.0, 8.0)]);
    assert_eq!(solve(4.0, iv(-5.0, 4.0), 1.0), [point(-2.0), iv(1.0, 4.0)]);
}

/// Small integers and eighths make the polynomial exact in doubles.
#[test]
fn quadratic_inequalities_agree_with_sampled_points() {
    let mut random = fastrand::Rng::with_seed(67);
    for _ in 0..4000 {
        let [a, b, c] = [(); 3].map(|()| {
            let lo = f64::from(random.i8(-6..=6));
            iv(lo, lo + f64::from(random.u8(0..4)))
        });
        let pieces = solve_quadratic(a, b, c, iv(-8.0, 8.0));
        let least = |t: f64| a.lo() + (b.lo() * t).min(b.hi() * t) + c.lo() * t * t;
        for t in (-64..=64).map(|k| f64::from(k) / 8.0) {
            let kept = pieces.iter().any(|piece| piece.contains(t));
            assert!(kept || least(t) > 0.0, "{a:?} {b:?} {c:?} loses {t}");
        }
        for piece in pieces.into_iter().filter(|piece| !piece.is_empty()) {
            let slack = least(piece.lo()).max(least(piece.hi()));
            assert!(slack < 1e-9, "{a:?} {b:?} {c:?} keeps {piece:?}");
        }
    }
}

#[test]
fn an_expansion_narrows_and_finds_the_widest_gap() {
    // f = 9 − x² + y² on [−4, 4] × [−8, 8] is at most 0 only where |x| ≥ 3 and |y| ≤ √7.
    let hessian = IntervalMatrix::from([[-2.0, 0.0], [0.0, 2.0]].map(|r| r.map(Interval::point)));
    let expansion = Expansion {
        centre: &[Interval::ZERO; 2],
        value: Interval::point(9.0),
        gradient: &[Interval::ZERO; 2],
        hessian: &hessian,
    };
    let mut x = [iv(-4.0, 4.0), iv(-8.0, 8.0)];
    assert_eq!(expansion.range(&x), iv(-7.0, 73.0));
    let (pruned, gap) = expansion.narrow(&mut x, 0.0);
    assert_eq!(pruned, Pruned::Narrowed);
    let pieces = [iv(-4.0, -3.0), iv(3.0, 4.0)];
    assert_eq!(
        gap.map(|gap| (gap.component, gap.pieces)),
        Some((0, pieces))
    );
    assert!(x[1].sqr().contains(7.0) && x[1].hi() < 2.6458);
    assert_eq!(expansion.narrow(&mut x, -7.5).0, Pruned::Removed);
}
