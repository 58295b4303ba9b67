//! Signals, closed pipes and full disks.

use super::{Run, Scratch, assert_true_of_lattice, write_endless, write_lattice};
use std::process::Command;
use std::time::Duration;

/// Runs a line of shell in which `$0` is the program.
fn shell(scratch: &Scratch, script: &str) -> Run {
    let mut command = Command::new("sh");
    command.args(["-c", script, env!("CARGO_BIN_EXE_globopt")]);
    command.current_dir(&scratch.0).output().unwrap().into()
}

#[test]
fn a_signal_gives_a_result_and_a_checkpoint_and_a_pipe_gets_no_progress_line() {
    for (command, signal) in [("minimize", "INT"), ("solve", "TERM")] {
        let scratch = Scratch::new(&format!("signal-{signal}"));
        write_endless(&scratch);
        let line = format!(
            "{command} {command}.mbx --json --checkpoint run.ckpt --threads 1 --time-limit 60"
        );
        let mut program = scratch.command(&line);
        let piped = std::process::Stdio::piped;
        let mut child = program.stdout(piped()).stderr(piped()).spawn().unwrap();
        while !scratch.0.join("run.ckpt").exists() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_millis(1));
        }
        // Long enough for the progress line to appear on a terminal.
        std::thread::sleep(Duration::from_millis(500));
        shell(&scratch, &format!("kill -{signal} {}", child.id()));
        let run = Run::from(child.wait_with_output().unwrap());
        let result = run.json();
        assert!(
            result["stopped_by"] == "interrupt" && run.err.is_empty(),
            "{}",
            run.err
        );
        assert_eq!(
            scratch.json("merge run.ckpt")["stats"]["boxes"],
            result["stats"]["boxes"]
        );
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let scratch = Scratch::new("closed-pipe");
    write_lattice(&scratch, 2);
    for line in [
        "solve solve.mbx",
        "solve solve.mbx --json --trace",
        "completions bash",
        "--help",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = scratch.command(line);
        let status = command
            .stdout(writer.try_clone().unwrap())
            .stderr(writer)
            .status();
        assert_eq!(status.unwrap().code(), Some(0), "{line}");
    }
}

/// A limit on file size makes writes fail as a full disk does, and needs no privilege.
#[test]
fn a_full_disk_gives_a_message_and_keeps_the_old_checkpoint() {
    let scratch = Scratch::new("full-disk");
    write_lattice(&scratch, 8);
    for output in [
        "> out.txt",
        "--json > out.txt",
        "--plot p.svg",
        "--trace t.jsonl",
    ] {
        let run = shell(
            &scratch,
            &format!("ulimit -f 1; \"$0\" solve solve.mbx {output}"),
        );
        assert!(
            run.exit == Some(1) && run.err.starts_with("error: cannot write"),
            "{run:?}"
        );
    }

    // The first checkpoint fits, and the last does not.
    let run = shell(
        &scratch,
        "ulimit -f 1; \"$0\" solve solve.mbx --json --checkpoint run.ckpt",
    );
    assert!(
        run.exit == Some(1) && run.err.contains("cannot write run.ckpt"),
        "{run:?}"
    );
    assert!(run.out.contains(r#""status":"solved""#));
    let result = scratch.json("solve --resume run.ckpt");
    assert_eq!(result["status"], "solved");
    assert_true_of_lattice(&result, 8);
    let mut files = std::fs::read_dir(&scratch.0).unwrap();
    assert!(!files.any(|file| file.unwrap().path().extension() == Some("tmp".as_ref())));
}
