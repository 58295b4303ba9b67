//! The result in words, for a person.

use crate::args::Format;
use crate::outcome::{Answer, Optimum, Outcome, as_written, nouns};
use crate::words::{boxes, brief, counted, duration, grouped, width};
use globopt::robinson::KuhnTucker;
use interval_core::Interval;
use nonlinear::model::Model;
use nonlinear::search::{Extent, Proof, Region, Status};
use std::cmp::Reverse;
use std::io::{Result, Write};

/// Without `--all`, the most sides shown of a box, and about the most lines for all boxes.
const MOST_SIDES: usize = 20;
const MOST_LINES: usize = 64;

/// The most missing parts that are named.
const MOST_PARTS: usize = 8;

pub(crate) fn write(
    out: &mut dyn Write,
    model: &Model,
    outcome: &Outcome,
    format: Format,
) -> Result<()> {
    let mut report = Report {
        out,
        model,
        outcome,
        all: format.all,
    };
    report.headline()?;
    if outcome.status != Status::Infeasible {
        report.answer()?;
    }
    report.notes()?;
    report.work(format.stats)
}

struct Report<'a> {
    out: &'a mut dyn Write,
    model: &'a Model,
    outcome: &'a Outcome,
    all: bool,
}

impl Report<'_> {
    fn headline(&mut self) -> Result<()> {
        let outcome = self.outcome;
        let condition = match &outcome.answer {
            Answer::Optimum(optimum) if optimum.relaxation.is_some() => " (relaxed equations)",
            Answer::Optimum(optimum) if optimum.assumes_interior => " (interior assumed)",
            _ => "",
        };
        let meaning = match (outcome.status, &outcome.answer) {
            (Status::Solved, Answer::Optimum(optimum)) => {
                &format!("the global {} is proved to lie in", nouns(optimum.sense).0)
            }
            (Status::Solved, Answer::Roots) => {
                let count = counted(outcome.regions.len() as u64, "solution", "solutions");
                &format!("the system is proved to have exactly {count} in the domain.")
            }
            (Status::Solved, Answer::Range { .. }) => "both ends of the range meet the tolerance.",
            (Status::Infeasible, Answer::Roots) => {
                "the system is proved to have no solution in the domain."
            }
            (Status::Infeasible, _) => "it is proved that no point of the domain is feasible.",
            (Status::Stopped(_), _) => &format!(
                "{}. What follows is proved all the same.",
                outcome.halt.words().1
            ),
            (_, Answer::Roots) => "not every box is proved to hold exactly one solution.",
            _ => "the search ended short of the tolerance. What follows is proved all the same.",
        };
        writeln!(self.out, "{}{condition}: {meaning}", outcome.status_name())
    }

    fn answer(&mut self) -> Result<()> {
        match &self.outcome.answer {
            Answer::Optimum(optimum) => self.optimum(optimum),
            Answer::Roots => self.regions("solution", "solution"),
            Answer::Range {
                enclosure,
                minimum,
                maximum,
            } => {
                writeln!(self.out, "\n  range    {enclosure}")?;
                self.value("minimum", *minimum)?;
                self.value("maximum", *maximum)
            }
        }
    }

    fn value(&mut self, name: &str, x: Interval) -> Result<()> {
        writeln!(self.out, "  {name}  {x}  width {}", width(x))
    }

    fn optimum(&mut self, optimum: &Optimum) -> Result<()> {
        let (value, point) = nouns(optimum.sense);
        writeln!(self.out)?;
        self.value(value, as_written(optimum.minimized, optimum.sense))?;
        let has_constraints = !self.model.constraints().is_empty();
        let is_sharp = |region: &Region| region.extent == Extent::Refined;
        if let Some(witness) = &optimum.witness
            && (optimum.value_only || has_constraints || !self.outcome.regions.iter().all(is_sharp))
        {
            writeln!(
                self.out,
                "\nA feasible point whose value is in that interval lies in:"
            )?;
            self.sides(witness, |x| x.to_string())?;
        }
        if !optimum.active.is_empty() {
            let numbers = optimum.active.iter().map(|index| (index + 1).to_string());
            let numbers = self.listed(numbers.collect(), MOST_SIDES);
            writeln!(
                self.out,
                "  Constraints active there, counted from 1: {numbers}."
            )?;
        }
        if let Some(point) = &optimum.kuhn_tucker {
            self.multipliers(point)?;
        }
        if optimum.value_only {
            return Ok(());
        }
        self.regions(&format!("global {point}"), "Kuhn-Tucker point")
    }

    fn multipliers(&mut self, point: &KuhnTucker) -> Result<()> {
        let of_constraint = |&i: &usize| (format!("constraint {}", i + 1), point.multipliers()[i]);
        let mut rows: Vec<_> = point
            .active_constraints()
            .iter()
            .map(of_constraint)
            .collect();
        for (i, variable) in self.model.variables().iter().enumerate() {
            if point.active_bounds()[i].is_some() {
                rows.push((
                    format!("bound on {}", variable.name),
                    point.bound_multipliers()[i],
                ));
            }
        }
        if rows.is_empty() {
            return Ok(());
        }
        writeln!(
            self.out,
            "\nA Kuhn-Tucker point is proved near it, with the multipliers:"
        )?;
        let (names, values): (Vec<String>, Vec<Interval>) = rows.into_iter().unzip();
        self.rows(|i| &names[i], &values, |x| x.to_string())
    }

    /// Lists the boxes, which cover every `sought` and may be proved to hold a `proved`.
    fn regions(&mut self, sought: &str, proved: &str) -> Result<()> {
        let regions = &self.outcome.regions;
        match regions.len() as u64 {
            0 => return writeln!(self.out, "\nThere is no {sought}."),
            1 => writeln!(self.out, "\nEvery {sought} lies in this box:")?,
            count => writeln!(
                self.out,
                "\nEvery {sought} lies in one of these {}:",
                boxes(count)
            )?,
        }
        let lines = self.model.variables().len().min(MOST_SIDES) + 2;
        let most = if self.all {
            usize::MAX
        } else {
            (MOST_LINES / lines).max(2)
        };
        let mut order: Vec<&Region> = regions.iter().collect();
        order.sort_by_key(|region| (Reverse(region.proof), region.extent));
        for (index, region) in order.iter().take(most).enumerate() {
            writeln!(
                self.out,
                "\n  box {}: {}",
                index + 1,
                describe(region, proved)
            )?;
            match (region.proof, region.extent) {
                (Proof::None, Extent::Wide | Extent::Unexplored) => self.sides(&region.x, brief)?,
                _ => self.sides(&region.x, |x| x.to_string())?,
            }
        }
        let rest = order.get(most..).unwrap_or_default();
        if !rest.is_empty() {
            writeln!(self.out, "\n  Not shown (--all lists them):")?;
        }
        for alike in rest.chunk_by(|a, b| (a.proof, a.extent) == (b.proof, b.extent)) {
            let count = boxes(alike.len() as u64);
            writeln!(self.out, "    {count}: {}", describe(alike[0], proved))?;
        }
        Ok(())
    }

    fn sides(&mut self, x: &[Interval], show: fn(Interval) -> String) -> Result<()> {
        let variables = self.model.variables();
        self.rows(|i| &variables[i].name, x, show)
    }

    /// Lists the intervals `x`, each after its `name`.
    fn rows<'n>(
        &mut self,
        name: impl Fn(usize) -> &'n str,
        x: &[Interval],
        show: fn(Interval) -> String,
    ) -> Result<()> {
        let is_cut = !self.all && x.len() > MOST_SIDES;
        let (shown, rest) = x.split_at(if is_cut { MOST_SIDES / 2 } else { x.len() });
        let longest = (0..shown.len()).map(|i| name(i).chars().count()).max();
        let column = longest.unwrap_or(0).min(40);
        for (i, &side) in shown.iter().enumerate() {
            writeln!(self.out, "    {:column$}  {}", name(i), show(side))?;
        }
        if let Some(&widest) = rest.iter().max_by(|a, b| a.wid().total_cmp(&b.wid())) {
            let (count, widest) = (grouped(rest.len() as u64), width(widest));
            writeln!(
                self.out,
                "    and {count} more of width at most {widest} (--all lists them)"
            )?;
        }
        Ok(())
    }

    /// `items` between commas; without `--all`, only the first `most`.
    fn listed(&self, items: Vec<String>, most: usize) -> String {
        match items.len().saturating_sub(most) {
            more @ 1.. if !self.all => format!(
                "{} and {} more",
                items[..most].join(", "),
                grouped(more as u64)
            ),
            _ => items.join(", "),
        }
    }

    fn notes(&mut self) -> Result<()> {
        let missing = &self.outcome.missing;
        if !missing.is_empty() {
            let names = self.listed(
                missing.iter().map(ToString::to_string).collect(),
                MOST_PARTS,
            );
            writeln!(self.out, "\nMissing, and so unexplored: {names}.")?;
        }
        let notes = &self.outcome.notes;
        notes
            .iter()
            .try_for_each(|note| writeln!(self.out, "\nNote: {note}"))
    }

    fn work(&mut self, in_detail: bool) -> Result<()> {
        let stats = &self.outcome.stats;
        writeln!(
            self.out,
            "\nProcessed {} in {}.",
            boxes(stats.boxes),
            duration(stats.elapsed)
        )?;
        let tables = [
            ("Evaluations", &stats.evaluations),
            ("Boxes removed", &stats.removed),
        ];
        for (title, counts) in tables
            .into_iter()
            .filter(|table| in_detail && !table.1.is_empty())
        {
            writeln!(self.out, "\n{title}:")?;
            let column = counts.keys().map(|name| name.len()).max().unwrap_or(0);
            for (name, &count) in counts {
                writeln!(self.out, "  {name:column$}  {:>11}", grouped(count))?;
            }
        }
        Ok(())
    }
}

fn describe(region: &Region, proved: &str) -> String {
    let proof = match region.proof {
        Proof::Unique => format!("proved to hold exactly one {proved}"),
        Proof::Exists => format!("proved to hold at least one {proved}"),
        Proof::None => format!("not proved to hold a {proved}"),
    };
    match region.extent {
        Extent::Refined => proof,
        Extent::Unexplored if region.proof == Proof::None => "unexplored".to_owned(),
        _ => format!("{proof}, and wider than --x-tol"),
    }
}
