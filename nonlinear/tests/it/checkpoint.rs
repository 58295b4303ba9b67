//! Checkpoints: the format, and the account of parts under splitting and merging.

use interval_core::Interval;
use nonlinear::search::checkpoint::{Checkpoint, Error, Goal, Question, Source};
use nonlinear::search::{Block, Cell, CellState, Proof, Snapshot};
use twox_hash::XxHash3_128;

fn effort() -> u64 {
    let effort = std::env::var("TEST_EFFORT").ok();
    effort.and_then(|text| text.parse().ok()).unwrap_or(1)
}

fn cell(sides: &[(f64, f64)], state: CellState, lower_bound: f64) -> Cell {
    let x = sides.iter().map(|&(lo, hi)| Interval::between(lo, hi));
    let mut cell = Cell::new(x.collect(), state);
    cell.lower_bound = lower_bound;
    cell
}

fn question() -> Question {
    Question::new(Goal::Value, 1e-6, 1e-7)
}

fn saved(snapshot: Snapshot) -> Checkpoint {
    Checkpoint::new(Source::new("test", [0, 255, 10]), question(), snapshot).unwrap()
}

/// Two blocks, with every kind of cell and the doubles at the edges of the range.
fn state() -> Snapshot {
    use CellState::{Pending, Settled};
    let mut proved = cell(&[(0.1, 0.1_f64.next_up())], Settled(Proof::Unique), -3.0);
    proved.unique_in = Some(vec![Interval::between(5e-324, 0.25)]);
    let line = vec![
        proved,
        cell(
            &[(f64::NEG_INFINITY, -f64::MAX)],
            Pending,
            f64::NEG_INFINITY,
        ),
        cell(&[(1.0, 1.0)], Settled(Proof::None), -0.5),
        cell(&[(2.0, 2.5)], Settled(Proof::Exists), -1.0),
    ];
    let square = vec![
        cell(&[(0.0, 1.0), (0.0, 4.0)], Pending, 1.0 / 3.0),
        cell(&[(1.0, 4.0), (0.0, 2.0)], Pending, 0.5),
    ];
    let mut square = Block::new(vec![0, 2], square);
    square.upper_bound = 7.0;
    square.witness = Some(vec![Interval::PI, Interval::ONE]);
    square.floor = 6.5;
    Snapshot::new(vec![square, Block::new(vec![1], line)], 12)
}

fn reseal(bytes: &mut [u8]) {
    let (content, checksum) = bytes.split_last_chunk_mut().unwrap();
    *checksum = XxHash3_128::oneshot(content).to_le_bytes();
}

fn merged<'a>(parts: impl IntoIterator<Item = &'a Checkpoint>) -> Result<Checkpoint, Error> {
    let mut parts = parts.into_iter().cloned();
    let mut all = parts.next().unwrap();
    parts.try_for_each(|part| all.merge(part))?;
    Ok(all)
}

fn missing(checkpoint: &Checkpoint) -> Vec<String> {
    checkpoint
        .missing()
        .iter()
        .map(ToString::to_string)
        .collect()
}

#[test]
fn every_box_and_bound_survives_the_file() {
    let mut relaxed = question();
    relaxed.relaxation = Some(1e-8);
    let source = Source::new("test", [0, 255, 10]);
    let bytes = Checkpoint::new(source.clone(), relaxed, state())
        .unwrap()
        .to_bytes();
    let read = Checkpoint::from_bytes(&bytes).unwrap();
    assert_eq!(read.snapshot(), state());
    assert_eq!((read.source(), read.question()), (&source, relaxed));
}

#[test]
fn every_flipped_bit_and_every_truncation_is_refused() {
    let bytes = saved(state()).split(2).unwrap()[1].to_bytes();
    let is_refused = |bytes: &[u8]| {
        let read = Checkpoint::from_bytes(bytes);
        matches!(read, Err(Error::Damaged | Error::NotCheckpoint))
    };
    for at in 0..bytes.len() {
        assert!(is_refused(&bytes[..at]), "cut at {at}");
        for bit in 0..8 {
            let mut damaged = bytes.clone();
            damaged[at] ^= 1 << bit;
            assert!(is_refused(&damaged), "bit {bit} of byte {at}");
        }
    }
}

#[test]
fn a_later_format_is_named() {
    let mut bytes = saved(state()).to_bytes();
    bytes["globopt checkpoint\n".len()] = 2;
    reseal(&mut bytes);
    assert!(matches!(
        Checkpoint::from_bytes(&bytes),
        Err(Error::Format(2))
    ));
}

#[test]
fn nonsense_under_a_right_checksum_is_refused_or_usable() {
    let parts = saved(state()).split(2).unwrap();
    let bytes = parts[0].clone().split(3).unwrap()[1].to_bytes();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut refused = 0;
    for _ in 0..3000 * effort() {
        let mut bytes = bytes.clone();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..bytes.len());
            bytes[at] = [0, 1, 2, 255, rng.u8(..)][rng.usize(..5)];
        }
        reseal(&mut bytes);
        let Ok(mut read) = Checkpoint::from_bytes(&bytes) else {
            refused += 1;
            continue;
        };
        let _ = read.merge(parts[1].clone());
        for part in read.split(2).unwrap() {
            assert!(!part.missing().is_empty());
            assert_eq!(Checkpoint::from_bytes(&part.to_bytes()).unwrap(), part);
        }
    }
    assert!(refused > 500, "{refused}");
}

#[test]
fn only_looser_tolerances_may_be_asked() {
    type Change = fn(&mut Question);
    let changes: [(Change, bool); 6] = [
        (|asked| asked.f_tol = 1e-3, true),
        (|asked| asked.x_tol = 1e-3, true),
        (|asked| asked.f_tol = 1e-9, false),
        (|asked| asked.x_tol = 1e-9, false),
        (|asked| asked.goal = Goal::Minimizers, false),
        (|asked| asked.relaxation = Some(1e-8), false),
    ];
    for (change, is_allowed) in changes {
        let (mut checkpoint, mut asked) = (saved(state()), question());
        change(&mut asked);
        assert_eq!(checkpoint.ask(asked).is_ok(), is_allowed, "{asked:?}");
        assert_eq!(checkpoint.question() == asked, is_allowed);
    }
}

#[test]
fn merging_keeps_the_best_bounds_and_adds_the_work() {
    let mut parts = saved(state()).split(3).unwrap();
    for (part, (upper_bound, floor)) in parts.iter_mut().zip([(5.0, 4.5), (4.0, 6.5), (7.0, 3.5)]) {
        let mut snapshot = part.snapshot();
        snapshot.boxes += 100;
        let block = &mut snapshot.blocks[0];
        (block.upper_bound, block.floor) = (upper_bound, floor);
        block.witness = Some(vec![Interval::point(upper_bound); 2]);
        part.update(snapshot).unwrap();
    }
    let all = merged(&parts).unwrap().snapshot();
    assert_eq!(
        (all.blocks[0].upper_bound, all.blocks[0].floor, all.boxes),
        (4.0, 3.5, 312)
    );
    assert_eq!(all.blocks[0].witness, Some(vec![Interval::point(4.0); 2]));
}

#[test]
fn a_part_is_taken_once_and_only_from_its_own_split() {
    let parts = saved(state()).split(3).unwrap();
    let nested = parts[1].clone().split(2).unwrap();
    let nested_otherwise = parts[1].clone().split(4).unwrap();
    let fault = |parts: &[&Checkpoint]| merged(parts.iter().copied()).unwrap_err().to_string();

    let twice = "part 2 of 3 is given more than once";
    assert_eq!(fault(&[&parts[1], &parts[0], &parts[1]]), twice);
    assert_eq!(fault(&[&parts[1], &nested[0]]), twice);
    assert_eq!(fault(&[&nested[0], &parts[1]]), twice);
    assert_eq!(fault(&[&nested[0], &nested[1], &nested[0]]), twice);
    assert_eq!(fault(&[&nested[0], &nested_otherwise[1]]), twice);
    assert!(matches!(
        merged(parts.iter().chain(&nested)),
        Err(Error::Whole)
    ));

    let mut later = state();
    later.blocks[0].cells.pop();
    for other in [saved(state()).split(4), saved(later).split(3)] {
        assert!(matches!(
            merged([&parts[0], &other.unwrap()[1]]),
            Err(Error::OtherSplit)
        ));
    }
    let stranger = Checkpoint::new(Source::new("test", "other"), question(), state()).unwrap();
    let strangers = stranger.split(3).unwrap();
    assert!(matches!(
        merged([&parts[0], &strangers[1]]),
        Err(Error::OtherModel)
    ));

    let some = merged([&parts[0], &nested[1]]).unwrap();
    assert_eq!(
        missing(&some),
        ["part 3 of 3", "part 1 of 2 of part 2 of 3"]
    );
}

#[test]
fn reopening_makes_the_missing_parts_pending() {
    let mut part = saved(state()).split(5).unwrap().remove(0);
    part.reopen_missing();
    assert!(part.missing().is_empty());
    let hull = cell(&[(0.0, 4.0), (0.0, 4.0)], CellState::Pending, 1.0 / 3.0);
    assert!(part.snapshot().blocks[0].cells.contains(&hull));
}

/// Splits and merges at random. Each checkpoint must cover the whole problem by itself, and among
/// all of them each point must be somebody's duty exactly once.
#[test]
fn nested_splits_and_merges_neither_lose_nor_repeat_a_point() {
    for seed in 0..40 * effort() {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut pool = vec![saved(state())];
        for _ in 0..10 {
            rng.shuffle(&mut pool);
            let taken = Checkpoint::from_bytes(&pool.pop().unwrap().to_bytes()).unwrap();
            match pool.first_mut() {
                Some(other) if rng.bool() => other.merge(taken).unwrap(),
                _ => pool.extend(taken.split(rng.u32(1..5)).unwrap()),
            }
            let (point, lower_bound) = match rng.bool() {
                true => ([rng.f64(), 4.0 * rng.f64()], 1.0 / 3.0),
                false => ([1.0 + 3.0 * rng.f64(), 2.0 * rng.f64()], 0.5),
            };
            let mut duties = 0;
            for checkpoint in &pool {
                let mut cells = checkpoint.snapshot().blocks.remove(0).cells;
                cells.retain(|cell| cell.x.iter().zip(point).all(|(x, p)| x.contains(p)));
                assert!(!cells.is_empty(), "seed {seed}");
                assert!(cells.iter().all(|cell| cell.lower_bound <= lower_bound));
                duties += cells
                    .iter()
                    .filter(|cell| cell.state == CellState::Pending)
                    .count();
                assert_eq!(checkpoint.missing().is_empty(), pool.len() == 1);
            }
            assert_eq!(duties, 1, "seed {seed}");
        }
        assert!(merged(&pool).unwrap().missing().is_empty(), "seed {seed}");
    }
}

#[test]
fn saving_replaces_a_checkpoint_and_nothing_else() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("checkpoint-save");
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    let (file, model) = (folder.join("run.ckpt"), folder.join("model.mbx"));
    for part in saved(state()).split(2).unwrap() {
        part.save(&file).unwrap();
        assert_eq!(Checkpoint::load(&file).unwrap(), part);
    }
    std::fs::write(&model, "variables x;").unwrap();
    for path in [&model, &folder] {
        assert!(matches!(
            saved(state()).save(path),
            Err(Error::NotCheckpoint)
        ));
    }
    assert_eq!(std::fs::read(&model).unwrap(), b"variables x;");
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 2);
}
