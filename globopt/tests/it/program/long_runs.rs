//! Limits and checkpoints.

use super::{Scratch, assert_true_of_lattice, boxes, interval, write_endless, write_lattice};
use interval_core::Interval;
use std::process::Stdio;
use std::time::{Duration, Instant};

#[test]
fn each_limit_stops_the_search_and_is_named() {
    let scratch = Scratch::new("limits");
    write_endless(&scratch);
    for command in ["minimize", "solve"] {
        for (limit, value) in [
            ("time-limit", "0"),
            ("time-limit", "0.05"),
            ("box-limit", "50"),
            ("memory-limit", "1K"),
        ] {
            for extra in ["", "--checkpoint run.ckpt --checkpoint-every 0.01"] {
                let _ = std::fs::remove_file(scratch.0.join("run.ckpt"));
                let result = scratch.json(&format!(
                    "{command} {command}.mbx --{limit} {value} {extra}"
                ));
                assert!(
                    result["status"] == "stopped" && result["stopped_by"] == limit,
                    "{command} {limit}"
                );
                let regions = result["boxes"].as_array().unwrap();
                assert!(
                    regions
                        .iter()
                        .any(|region| region["extent"] == "unexplored")
                );
            }
        }
    }
}

#[test]
fn a_large_model_stopped_at_once_is_unexplored_and_can_be_resumed() {
    let scratch = Scratch::new("large-model");
    scratch.write(
        "m.mbx",
        "variables x[40000] in [-9, 9]; minimize sum(i = 2:40000, cos(x(i)*x(i-1) + i));",
    );
    for line in ["m.mbx", "--resume run.ckpt"] {
        let result = scratch.json(&format!(
            "minimize {line} --time-limit 0 --checkpoint run.ckpt"
        ));
        assert_eq!(result["stopped_by"], "time-limit");
        assert!(interval(&result["minimum"]).lo() <= -39_999.0);
        assert_eq!(boxes(&result), [vec![Interval::between(-9.0, 9.0); 40_000]]);
    }
}

#[test]
fn a_search_resumed_many_times_is_right_at_each_stop() {
    let scratch = Scratch::new("resumed");
    write_lattice(&scratch, 4);
    for command in ["minimize", "solve"] {
        let save = format!("--checkpoint {command}.ckpt --box-limit 20 --threads 1");
        let mut result = scratch.json(&format!("{command} {command}.mbx {save}"));
        let mut stops = 0;
        while result["status"] == "stopped" {
            assert_true_of_lattice(&result, 4);
            let before = result["stats"]["boxes"].as_u64();
            result = scratch.json(&format!("{command} --resume {command}.ckpt {save}"));
            assert!(result["stats"]["boxes"].as_u64() >= before && stops < 500);
            stops += 1;
        }
        assert!(result["status"] == "solved" && stops > 1);
        assert_true_of_lattice(&result, 4);
    }
}

#[test]
fn fifty_runs_killed_at_random_moments_resume_to_the_right_answer() {
    const REACH: i32 = 14;
    let scratch = Scratch::new("killed");
    write_lattice(&scratch, REACH);
    let file = scratch.0.join("run.ckpt");
    let mut rng = fastrand::Rng::with_seed(8);
    let mut caught_midway = 0;
    for command in ["minimize", "solve"] {
        let line =
            format!("{command} {command}.mbx --checkpoint run.ckpt --checkpoint-every 0.001");
        let started = Instant::now();
        assert_eq!(scratch.json(&line)["status"], "solved");
        let whole_run = started.elapsed();
        for run in 0..25 {
            std::fs::remove_file(&file).unwrap();
            let line = format!("{line} --threads {}", 1 + run % 2);
            let mut child = scratch
                .command(&line)
                .stdout(Stdio::null())
                .spawn()
                .unwrap();
            while !file.exists() && child.try_wait().unwrap().is_none() {
                std::thread::sleep(Duration::from_micros(200));
            }
            std::thread::sleep(whole_run.mul_f64(rng.f64().powi(2)));
            child.kill().unwrap();
            child.wait().unwrap();

            let saved = scratch.json("merge run.ckpt");
            assert_true_of_lattice(&saved, REACH);
            caught_midway +=
                usize::from(saved["status"] == "stopped" && saved["stats"]["boxes"] != 0);
            let result = scratch.json(&format!("{command} {command}.mbx --resume run.ckpt"));
            assert_eq!(result["status"], "solved");
            assert_true_of_lattice(&result, REACH);
        }
        std::fs::remove_file(&file).unwrap();
    }
    assert!(caught_midway > 0);
}

#[test]
fn a_damaged_or_mismatched_checkpoint_is_refused_by_name_and_left_alone() {
    let scratch = Scratch::new("mismatched");
    let model = "variables x in [0, 4]; minimize sin(5*x) + 0.1*x;";
    scratch.write("m.mbx", model);
    scratch.write("other.mbx", model.replace("0.1", "0.2"));
    scratch.write("commented.mbx", format!("// The same model.\r\n{model}"));
    scratch.json("minimize m.mbx --value-only --box-limit 0 --checkpoint good.ckpt");
    let good = scratch.read("good.ckpt");
    let mut flipped = good.clone();
    flipped[good.len() / 2] ^= 1;
    scratch.write("flipped.ckpt", flipped);
    scratch.write("short.ckpt", &good[..good.len() - 1]);

    for (line, file, cause) in [
        ("minimize m.mbx --value-only", "flipped.ckpt", "damaged"),
        ("minimize m.mbx --value-only", "short.ckpt", "damaged"),
        (
            "minimize m.mbx --value-only",
            "other.mbx",
            "not a checkpoint",
        ),
        (
            "minimize other.mbx --value-only",
            "good.ckpt",
            "another model",
        ),
        ("minimize m.mbx", "good.ckpt", "value only"),
        (
            "minimize --relax-equations 1e-8",
            "good.ckpt",
            "exact equations",
        ),
        ("minimize --f-tol 1e-9", "good.ckpt", "not tightened"),
        ("solve", "good.ckpt", "not the roots"),
    ] {
        let before = scratch.read(file);
        let resume = format!("{line} --resume {file} --checkpoint {file}");
        scratch.refuses(&resume, cause);
        for line in [resume, format!("minimize m.mbx --checkpoint {file}")] {
            scratch.refuses(&line, &format!("{file}: "));
        }
        assert_eq!(scratch.read(file), before);
    }
    let result =
        scratch.json("minimize commented.mbx --value-only --f-tol 1e-3 --resume good.ckpt");
    assert_eq!(result["status"], "solved");
}

/// The files were written by the first release, in the middle of a search. Never make them anew.
#[test]
fn files_of_format_1_still_resume() {
    let scratch = Scratch::new("format-1");
    scratch.write("1.ckpt", include_bytes!("format-1/lattice-part-1.ckpt"));
    scratch.write("2.ckpt", include_bytes!("format-1/lattice-part-2.ckpt"));
    assert_eq!(
        scratch.json("merge 1.ckpt 2.ckpt --output all.ckpt")["status"],
        "stopped"
    );
    let result = scratch.json("solve --resume all.ckpt");
    assert_eq!(result["status"], "solved");
    assert_true_of_lattice(&result, 3);

    // Two independent blocks under a monotone function:
    // 2·exp((x² − 1)² + (x − y)² + 1 + (z² − 4)² + (z − w)² − 2) + 5.
    scratch.write("blocks.ckpt", include_bytes!("format-1/blocks.ckpt"));
    let result = scratch.json("minimize --resume blocks.ckpt");
    let minimum = 2.0 * (-Interval::ONE).exp() + 5.0;
    assert!(result["status"] == "solved" && !interval(&result["minimum"]).disjoint(minimum));
    let boxes = boxes(&result);
    assert_eq!(boxes.len(), 4);
    for (x, z) in [(-1.0, -2.0), (-1.0, 2.0), (1.0, -2.0), (1.0, 2.0)] {
        assert!(boxes.iter().any(|sides| {
            sides
                .iter()
                .zip([x, x, z, z])
                .all(|(side, at)| side.contains(at))
        }));
    }
}
