//! Limits, snapshots and split searches.

use super::planted::{Planted, grid, planted};
use super::*;
use nonlinear::roots::{Error, Search};
use nonlinear::search::{Action, Block, Cell, CellState, Extent, Limits, Observer, Snapshot, Stop};
use std::sync::{Arc, Mutex};
use std::time::Duration;

fn limited(set: impl FnOnce(&mut Limits)) -> Limits {
    let mut limits = Limits::default();
    set(&mut limits);
    limits
}

/// Runs in slices of `boxes` boxes with a snapshot between them, showing each result to `check`.
fn in_slices(model: &Model, boxes: u64, check: impl Fn(&Roots)) -> Roots {
    let mut search = Search::new(model, &options()).unwrap();
    while search
        .run(&limited(|limits| limits.boxes = Some(boxes)))
        .is_some()
    {
        check(&search.result());
        assert!(search.result().stats.boxes < 100_000);
        search = Search::resume(model, &options(), search.snapshot()).unwrap();
    }
    search.result()
}

#[test]
fn a_search_stopped_at_any_box_covers_the_roots_and_resumes() {
    for seed in 0..cases(40) {
        let Planted { model, points } = planted(seed, false);
        let found = in_slices(&model, 1 + seed % 7, |found| {
            assert_eq!(found.status, Status::Stopped(Stop::Boxes));
            assert_sound(found, &points);
        });
        assert_solved(&found, &points);
    }
}

#[test]
fn short_runs_end_on_a_surface_and_stay_narrow_on_a_triple_root() {
    let sphere = model("x[4] in [-2, 2]", "x(1)^2 + x(2)^2 + x(3)^2 + x(4)^2 = 1");
    assert_eq!(in_slices(&sphere, 50, |_| ()).status, Status::Undecided);
    let found = in_slices(&model("x in [-6, 7]", "sin(x) = x"), 5, |_| ());
    assert!(
        found.regions.len() == 1 && found.regions[0].x[0].wid() < 1e-3,
        "{found:?}"
    );
}

#[test]
fn each_limit_stops_the_search_soundly() {
    let Planted { model, points } = grid();
    for (limits, stop) in [
        (
            limited(|limits| limits.time = Some(Duration::ZERO)),
            Stop::Time,
        ),
        (limited(|limits| limits.memory = Some(2000)), Stop::Memory),
        (limited(|limits| limits.boxes = Some(100)), Stop::Boxes),
        (limited(|limits| limits.cancel.cancel()), Stop::Cancelled),
    ] {
        for threads in [1, 3] {
            let mut options = options();
            (options.limits, options.threads) = (limits.clone(), threads);
            let found = roots::solve(&model, &options).unwrap();
            assert_eq!(found.status, Status::Stopped(stop));
            assert!(
                found
                    .regions
                    .iter()
                    .any(|region| region.extent == Extent::Unexplored)
            );
            assert_sound(&found, &points);
        }
    }
}

fn snapshot(cells: Vec<Cell>) -> Snapshot {
    Snapshot::new(vec![Block::new(vec![0, 1, 2], cells)], 0)
}

#[test]
fn roots_on_the_cuts_between_parts_are_reported_once() {
    let Planted { model, points } = grid();
    let sides = [Interval::between(-2.5, 0.0), Interval::between(0.0, 2.5)];
    let mut settled = Vec::new();
    for octant in 0..8 {
        let own = Cell::new(
            (0..3).map(|j| sides[octant >> j & 1]).collect(),
            CellState::Pending,
        );
        let others = Cell::new(model.outer_box(), CellState::Elsewhere);
        let mut part = Search::resume(&model, &options(), snapshot(vec![own, others])).unwrap();
        assert_eq!(part.run(&Limits::default()), None);
        assert!(matches!(part.result().status, Status::Stopped(_)));
        assert_sound(&part.result(), &points);
        let cells = part.snapshot().blocks.remove(0).cells.into_iter();
        settled.extend(cells.filter(|cell| cell.state != CellState::Elsewhere));
    }
    assert!(settled.len() >= 8 * 27);
    assert_solved(
        &Search::resume(&model, &options(), snapshot(settled))
            .unwrap()
            .result(),
        &points,
    );
}

#[test]
fn overlapping_enclosures_are_one_root_only_by_a_proof() {
    let unique = |lo, hi| {
        Cell::new(
            vec![Interval::between(lo, hi)],
            CellState::Settled(Proof::Unique),
        )
    };
    let result = |cells| {
        let saved = Snapshot::new(vec![Block::new(vec![0], cells)], 0);
        Search::resume(&model("x in [-2, 2]", "x^2 = 1"), &options(), saved)
            .unwrap()
            .result()
    };
    let same = result(vec![
        unique(-1.0, -1.0),
        unique(0.99, 1.001),
        unique(0.999, 1.01),
    ]);
    assert_eq!((same.status, same.regions.len()), (Status::Solved, 2));
    let different = result(vec![unique(-1.5, 0.5), unique(-0.5, 1.5)]);
    assert_eq!(different.status, Status::Undecided);
    assert_sound(&different, &[[-1.0], [1.0]]);
}

#[test]
fn many_roots_of_mixed_scales_are_told_apart() {
    // One component is far wider than the spacing of the others, and every root comes twice.
    let wide = Interval::point(1e18) / 3.0;
    let cell = |k: u32| {
        let [y, z] =
            [k % 200, k / 200 % 200].map(|digit| Interval::point(f64::from(digit) / 1024.0));
        Cell::new(vec![wide, y, z], CellState::Settled(Proof::Unique))
    };
    let system = model(
        "x in [0, 1e19]; y in [0, 199/1024]; z in [0, 199/1024]",
        "3*x = 1e18; sin(1024*pi*y) = 0; sin(1024*pi*z) = 0",
    );
    let saved = snapshot((0..80_000).map(cell).collect());
    let found = Search::resume(&system, &options(), saved).unwrap().result();
    assert_eq!(
        (found.status, found.regions.len()),
        (Status::Solved, 40_000)
    );
}

#[test]
fn a_snapshot_of_another_shape_is_refused() {
    let model = grid().model;
    let short = Cell::new(vec![Interval::ONE], CellState::Pending);
    let other = Snapshot::new(vec![Block::new(vec![0, 1], Vec::new())], 0);
    for saved in [Snapshot::default(), snapshot(vec![short]), other] {
        assert!(matches!(
            Search::resume(&model, &options(), saved),
            Err(Error::Snapshot(_))
        ));
    }
}

#[test]
fn the_observer_sees_what_became_of_every_box() {
    let Planted { model, points } = grid();
    let (mut options, events) = (options(), Arc::new(Mutex::new(Vec::new())));
    let seen = Arc::clone(&events);
    options.observer =
        Observer::new(move |event| seen.lock().unwrap().push((event.action, event.x.to_vec())));
    let found = roots::solve(&model, &options).unwrap();
    let events = events.lock().unwrap();
    let count =
        |wanted: fn(&Action) -> bool| events.iter().filter(|event| wanted(&event.0)).count() as u64;
    assert_eq!(
        count(|action| *action == Action::Selected),
        found.stats.boxes
    );
    assert_eq!(
        count(|action| matches!(
            action,
            Action::Split(_) | Action::Removed | Action::Accepted
        )),
        found.stats.boxes
    );
    for point in points {
        assert!(
            events
                .iter()
                .any(|(action, x)| *action == Action::Accepted && holds(x, &point))
        );
    }
}
