//! The program that reruns the thesis's tables.

use std::process::{Command, Output};

fn run(arguments: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_thesis-tables"));
    command
        .args(arguments)
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .output()
        .unwrap()
}

#[test]
fn a_group_prints_its_tables_with_the_published_figures_beside_ours() {
    let output = run(&["7.3", "7.7"]);
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success());
    let titles: Vec<&str> = text
        .lines()
        .filter_map(|line| line.strip_prefix("### Table ")?.split(':').next())
        .collect();
    assert_eq!(titles, ["7.3.1", "7.3.2", "7.3.3", "7.7"]);

    let cells = |line: &str| {
        line.split('|')
            .map(|cell| cell.trim().to_owned())
            .collect::<Vec<_>>()
    };
    let row = text
        .lines()
        .map(cells)
        .find(|row| row.len() > 4 && row[1..4] == ["5", "iii", "MW"])
        .unwrap();
    let (ours, published): (Vec<u64>, Vec<u64>) = (row[4..11]
        .iter()
        .map(|cell| cell.split_once(" / ").unwrap()))
    .map(|(ours, published)| {
        (
            ours.parse::<u64>().unwrap(),
            published.parse::<u64>().unwrap(),
        )
    })
    .unzip();
    assert_eq!(published, [411, 171, 18, 18, 376, 188, 1182]);
    assert!(ours[6] > 0 && ours[6] == ours[..6].iter().sum::<u64>());
}

#[test]
fn an_unknown_table_is_refused() {
    let output = run(&["7.3.4"]);
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
    assert!(
        String::from_utf8(output.stderr)
            .unwrap()
            .contains("there is no table `7.3.4`")
    );
}
