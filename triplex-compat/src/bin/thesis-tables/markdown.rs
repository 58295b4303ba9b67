//! A Markdown table with aligned columns.

use std::fmt;

pub(crate) struct Table {
    /// The first is the heading.
    rows: Vec<Vec<String>>,
}

impl Table {
    pub(crate) fn new(heading: &[&str]) -> Self {
        Self {
            rows: vec![heading.iter().map(ToString::to_string).collect()],
        }
    }

    /// Adds a row that starts with `labels`.
    pub(crate) fn row(
        &mut self,
        labels: &[&dyn fmt::Display],
        cells: impl IntoIterator<Item = String>,
    ) {
        let cells = labels.iter().map(ToString::to_string).chain(cells);
        self.rows
            .push(cells.map(|cell| cell.replace('*', "\\*")).collect());
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| {
            self.rows
                .iter()
                .map(|row| row[column].chars().count())
                .fold(3, usize::max)
        };
        let widths: Vec<usize> = (0..self.rows[0].len()).map(width).collect();
        let rule: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
        for row in [&self.rows[0], &rule].into_iter().chain(&self.rows[1..]) {
            for (cell, &width) in row.iter().zip(&widths) {
                write!(f, "| {cell:width$} ")?;
            }
            writeln!(f, "|")?;
        }
        Ok(())
    }
}
