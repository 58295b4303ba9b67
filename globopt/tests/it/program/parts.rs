//! `split` and `merge`.

use super::{Scratch, assert_true_of_lattice, boxes, write_lattice};
use interval_core::Interval;
use nonlinear::search::checkpoint::{Checkpoint, Goal, Question, Source};
use nonlinear::search::{Block, Cell, CellState, Snapshot};
use serde_json::{Value, json};

const REACH: i32 = 5;

/// Starts `command` on the lattice, and returns the paths of `count` parts.
fn start(name: &str, command: &str, count: usize) -> (Scratch, Vec<String>) {
    let scratch = Scratch::new(&format!("{name}-{command}-{count}"));
    write_lattice(&scratch, REACH);
    scratch.json(&format!(
        "{command} {command}.mbx --box-limit 20 --threads 1 --checkpoint run.ckpt"
    ));
    let parts = split(&scratch, "run.ckpt", count);
    (scratch, parts)
}

fn split(scratch: &Scratch, file: &str, count: usize) -> Vec<String> {
    let paths = scratch.run(&format!("split {file} --parts {count}")).out;
    assert_eq!(paths.lines().count(), count);
    paths.lines().map(String::from).collect()
}

fn finish(scratch: &Scratch, command: &str, part: &str) -> Value {
    scratch.json(&format!("{command} --resume {part} --checkpoint {part}"))
}

#[test]
fn each_part_is_true_of_the_whole_and_together_they_solve_it() {
    for command in ["minimize", "solve"] {
        for count in [1, 2, 7] {
            let (scratch, parts) = start("whole", command, count);
            for part in &parts {
                let result = finish(&scratch, command, part);
                assert_true_of_lattice(&result, REACH);
                assert_eq!(result["stopped_by"] == "missing-parts", count > 1);
            }
            let result = scratch.json(&format!("merge {}", parts.join(" ")));
            assert_eq!(result["status"], "solved");
            assert_true_of_lattice(&result, REACH);
        }
    }
}

#[test]
fn a_missing_part_stays_unexplored_until_it_comes_or_is_searched_again() {
    for command in ["minimize", "solve"] {
        let (scratch, parts) = start("missing", command, 3);
        let pieces = split(&scratch, &parts[1], 2);
        for part in [&parts[0], &parts[2], &pieces[0], &pieces[1]] {
            finish(&scratch, command, part);
        }
        let most = format!("merge {} {} {}", parts[2], pieces[0], parts[0]);
        let result = scratch.json(&format!("{most} --output most.ckpt"));
        assert_eq!(result["stopped_by"], "missing-parts");
        assert_eq!(
            result["missing_parts"],
            json!(["part 2 of 2 of part 2 of 3"])
        );
        assert_true_of_lattice(&result, REACH);
        assert!(
            scratch
                .run(&most)
                .out
                .contains("unexplored: part 2 of 2 of part 2 of 3.")
        );

        scratch.json(&format!("{most} --output again.ckpt --reopen-missing"));
        let late = scratch.json(&format!("merge most.ckpt {}", pieces[1]));
        for result in [late, finish(&scratch, command, "again.ckpt")] {
            assert_eq!(result["status"], "solved");
            assert_true_of_lattice(&result, REACH);
        }
    }
}

#[test]
fn repeated_and_foreign_parts_are_refused_and_work_is_not_overwritten() {
    let (scratch, parts) = start("refused", "solve", 3);
    scratch.refuses(
        &format!("merge {0} {1} {0}", parts[0], parts[1]),
        "part 1 of 3 is given more than once",
    );
    scratch.refuses("split run.ckpt --parts 2", "1.ckpt: it exists");
    scratch.refuses("split run.ckpt --parts 0", "number of parts");
    scratch.run("split run.ckpt --parts 2 --output other");
    scratch.refuses(
        &format!("merge {} other/2.ckpt", parts[0]),
        "2.ckpt: the checkpoint comes from another split",
    );
    scratch.refuses("merge run.ckpt --output solve.mbx", "not replaced");
}

#[test]
fn a_solution_on_the_cut_between_two_parts_is_reported_once() {
    for (command, goal, task) in [
        ("solve", Goal::Roots, "constraints x^3 - x = 0; end"),
        ("minimize", Goal::Minimizers, "minimize (x^3 - x)^2;"),
    ] {
        let scratch = Scratch::new(&format!("cut-{command}"));
        // Sides no wider than x-tol are not cut again, so each part gets one of these cells.
        let cells = [(-0.25, 0.0), (0.0, 0.25)]
            .map(|(lo, hi)| Cell::new(vec![Interval::between(lo, hi)], CellState::Pending));
        let source = Source::new("file", format!("variables x in [-0.25, 0.25]; {task}"));
        let snapshot = Snapshot::new(vec![Block::new(vec![0], cells.into())], 0);
        let whole = Checkpoint::new(source, Question::new(goal, 1e-6, 0.25), snapshot).unwrap();
        scratch.write("run.ckpt", whole.to_bytes());
        let parts = split(&scratch, "run.ckpt", 2);
        for part in &parts {
            finish(&scratch, command, part);
            let cells = Checkpoint::load(&scratch.0.join(part))
                .unwrap()
                .snapshot()
                .blocks
                .remove(0)
                .cells;
            assert!(
                cells
                    .iter()
                    .any(|cell| cell.state != CellState::Elsewhere && cell.x[0].contains(0.0))
            );
        }
        let result = scratch.json(&format!("merge {}", parts.join(" ")));
        let boxes = boxes(&result);
        assert!(
            result["status"] == "solved" && boxes.len() == 1 && boxes[0][0].contains(0.0),
            "{result}"
        );
    }
}
