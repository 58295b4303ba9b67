use crate::random::iv;
use linalg_interval::{Error, Interval, IntervalVector, boxes};

#[test]
fn measures() {
    let x = IntervalVector::from([iv(-3.0, 1.0), iv(-1.0, 4.0)]);
    assert_eq!(
        (x.mid(), x.wid(), x.mag()),
        (vec![-1.0, 1.5], vec![4.0, 5.0], vec![3.0, 4.0])
    );
    assert_eq!((boxes::width(&x), boxes::widest(&x)), (5.0, Some(1)));
    assert_eq!(
        [boxes::norm_1(&x), boxes::norm_2(&x), boxes::norm_inf(&x)],
        [7.0, 5.0, 4.0]
    );
    assert_eq!(
        boxes::norm_1(&[Interval::ONE, iv(0.0, 1e-30)]),
        1f64.next_up()
    );
}

#[test]
fn euclidean_norm_survives_extreme_scales() {
    for scale in [2f64.powi(900), 2f64.powi(-900)] {
        let x = IntervalVector::from_point(&[3.0 * scale, 4.0 * scale]).unwrap();
        assert_eq!(boxes::norm_2(&x), 5.0 * scale);
    }
}

#[test]
fn set_operations() {
    let (x, y) = ([iv(0.0, 2.0), iv(0.0, 2.0)], [iv(1.0, 3.0), iv(0.5, 1.0)]);
    let (mut meet, mut join) = (x, x);
    assert!(boxes::intersect(&mut meet, &y));
    boxes::hull(&mut join, &y);
    assert_eq!(
        (meet, join),
        ([iv(1.0, 2.0), iv(0.5, 1.0)], [iv(0.0, 3.0), iv(0.0, 2.0)])
    );
    assert!(boxes::subset(&meet, &x) && !boxes::interior(&meet, &x) && !boxes::subset(&y, &x));
    assert!(!boxes::subset(&x[..1], &x) && !boxes::disjoint(&x, &y));
    boxes::inflate(&mut join, 0.0, 0.0);
    assert!(boxes::interior(&x, &join));
}

#[test]
fn one_empty_component_empties_the_box() {
    let (x, mut empty) = ([iv(0.0, 1.0); 2], [iv(5.0, 6.0), iv(0.0, 1.0)]);
    assert!(!boxes::intersect(
        &mut empty,
        &[Interval::ENTIRE, iv(2.0, 3.0)]
    ));
    assert!(boxes::subset(&empty, &x) && boxes::disjoint(&empty, &x));
    let mut join = x;
    boxes::hull(&mut join, &empty);
    boxes::hull(&mut empty, &x);
    assert_eq!((join, empty), (x, x));
}

#[test]
fn nan_is_no_point() {
    let error = IntervalVector::from_point(&[1.0, f64::NAN]);
    assert_eq!(error, Err(Error::NotANumber { row: 1, col: 0 }));
}
