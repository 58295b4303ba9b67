//! The segments that follow the header, in any order.

use super::NlFile;
use super::header::Header;
use super::operator::Operand;
use super::scanner::{Scanner, Step};
use crate::expr::NodeId;
use crate::model::algebra::{Algebra, Ends};
use crate::model::diagnostic::{Fault, Warnings, quoted};
use crate::model::{ReadError, Sense};
use rustc_hash::FxHashMap;

/// The two parts of a constraint or an objective.
#[derive(Clone, Copy, Default)]
pub(super) struct Row {
    pub(super) nonlinear: Option<Operand>,
    pub(super) linear: Option<Operand>,
}

/// What has been read so far.
pub(super) struct Reader<'a> {
    pub(super) scanner: Scanner<'a>,
    pub(super) header: Header,
    pub(super) algebra: Algebra,
    pub(super) warnings: Warnings,
    pub(super) decimals: FxHashMap<&'a str, NodeId>,
    /// The common expressions, which are numbered after the variables.
    pub(super) common: FxHashMap<usize, Operand>,
    /// The constraints, then the objectives.
    pub(super) rows: Vec<Row>,
    pub(super) sense: Sense,
    pub(super) ranges: Option<Vec<Ends>>,
    pub(super) bounds: Option<Vec<Ends>>,
    /// Linear terms seen in constraints, and in objectives.
    pub(super) terms: [usize; 2],
    /// The place, base and exponent of each power whose exponent varies.
    pub(super) real_powers: Vec<(usize, NodeId, NodeId)>,
    start: Option<Vec<f64>>,
}

/// Reads a whole file. `locate` turns byte offsets into lines and columns.
pub(super) fn read(
    mut scanner: Scanner,
    locate: impl Fn(Fault) -> ReadError,
) -> Result<NlFile, ReadError> {
    let header = Header::read(&mut scanner).map_err(&locate)?;
    let mut reader = Reader {
        rows: vec![Row::default(); header.constraints + header.objectives],
        scanner,
        header,
        algebra: Algebra::default(),
        warnings: Warnings::default(),
        decimals: FxHashMap::default(),
        common: FxHashMap::default(),
        sense: Sense::Minimize,
        ranges: None,
        bounds: None,
        terms: [0; 2],
        real_powers: Vec::new(),
        start: None,
    };
    while let Ok(key) = reader.scanner.key() {
        reader.segment(key).map_err(&locate)?;
    }
    let model = reader.assemble().map_err(&locate)?;
    let warnings = reader.warnings.into_faults().map(locate).collect();
    Ok(NlFile {
        model,
        warnings,
        start: reader.start,
        header: reader.header,
    })
}

impl Reader<'_> {
    fn segment(&mut self, key: u8) -> Step {
        let at = self.scanner.at;
        let is_repeated = match key {
            b'C' | b'O' => {
                let row = self.row(key == b'O')?;
                if key == b'O' {
                    self.objective_sense(at, row)?;
                }
                let expression = self.expression()?;
                self.rows[row].nonlinear.replace(expression).is_some()
            }
            b'J' | b'G' => {
                let (row, count) = (self.row(key == b'G')?, self.scanner.count()?);
                let sum = self.linear_part(count)?;
                self.terms[usize::from(key == b'G')] += count;
                self.rows[row].linear.replace(sum).is_some()
            }
            b'V' => {
                let (index, count) = (self.scanner.count()?, self.scanner.count()?);
                self.scanner.integer(4)?;
                let (linear, nonlinear) = (self.linear_part(count)?, self.expression()?);
                let sum = self.add(nonlinear, linear)?;
                index < self.header.variables || self.common.insert(index, sum).is_some()
            }
            b'r' => {
                let ranges = self.intervals(self.header.constraints)?;
                self.ranges.replace(ranges).is_some()
            }
            b'b' => {
                let bounds = self.intervals(self.header.variables)?;
                self.bounds.replace(bounds).is_some()
            }
            b'x' => return self.guess(),
            b'd' => {
                return self
                    .scanner
                    .count()
                    .and_then(|count| self.skip_pairs(count, true));
            }
            b'S' => return self.suffix(),
            // Column lengths of the Jacobian.
            b'k' | b'K' => {
                return (0..self.scanner.count()?).try_for_each(|_| {
                    self.scanner.next_line();
                    self.scanner.count().map(drop)
                });
            }
            b'F' => {
                (0..3).try_for_each(|_| self.scanner.integer(4).map(drop))?;
                let name = quoted(self.scanner.name()?);
                return Err(Fault::new(
                    at,
                    format!("the imported function {name} is not supported"),
                ));
            }
            b'L' => return Err(Fault::new(at, "logical constraints are not supported")),
            _ => {
                return Err(Fault::new(
                    at,
                    format!("`{}` starts no segment", key.escape_ascii()),
                ));
            }
        };
        if is_repeated {
            return Err(Fault::new(
                at,
                "this segment defines something a second time",
            ));
        }
        Ok(())
    }

    /// Reads the index of an objective or a constraint, and returns its position among the rows.
    fn row(&mut self, is_objective: bool) -> Step<usize> {
        let Header {
            constraints,
            objectives,
            ..
        } = self.header;
        if is_objective {
            Ok(constraints + self.scanner.index(objectives, "objective")?)
        } else {
            self.scanner.index(constraints, "constraint")
        }
    }

    fn objective_sense(&mut self, at: usize, row: usize) -> Step {
        let is_maximised = self.scanner.integer(4)? != 0;
        if row > self.header.constraints {
            self.warnings.add(at, "only the first objective is used");
        } else if is_maximised {
            self.sense = Sense::Maximize;
        }
        Ok(())
    }

    fn intervals(&mut self, count: usize) -> Step<Vec<Ends>> {
        let interval = |_| {
            let kind = self.scanner.key()?;
            let (lower, upper) = match kind {
                b'0'..=b'3' => {
                    let mut end = |kinds: &[u8], infinity| {
                        if kinds.contains(&kind) {
                            self.real(Some(infinity))
                        } else {
                            Ok(None)
                        }
                    };
                    (end(b"02", f64::NEG_INFINITY)?, end(b"01", f64::INFINITY)?)
                }
                b'4' => self.finite().map(|value| (Some(value), Some(value)))?,
                b'5' => {
                    return Err(self
                        .scanner
                        .fault("complementarity constraints are not supported"));
                }
                _ => return Err(self.scanner.fault("expected a kind of bound, from 0 to 4")),
            };
            Ok(Ends { lower, upper })
        };
        (0..count).map(interval).collect()
    }

    fn guess(&mut self) -> Step {
        let variables = self.header.variables;
        for _ in 0..self.scanner.count()? {
            self.scanner.next_line();
            let (index, value) = (
                self.scanner.index(variables, "variable")?,
                self.scanner.approximate()?,
            );
            if value.is_finite() {
                self.start.get_or_insert_with(|| vec![0.0; variables])[index] = value;
            }
        }
        Ok(())
    }

    /// Skips a suffix, unless it changes the meaning of the model.
    fn suffix(&mut self) -> Step {
        const REAL_VALUES: usize = 4;
        let (kind, count) = (self.scanner.count()?, self.scanner.count()?);
        let name = self.scanner.name()?;
        if matches!(name, "sosno" | "ref") {
            return Err(self.scanner.fault(format!(
                "SOS constraints (the suffix `{name}`) are not supported"
            )));
        }
        if matches!(name, "sos" | "sosref") {
            let cause = "SOS constraints are not supported; in AMPL, set `option pl_linearize 0`";
            return Err(self.scanner.fault(cause));
        }
        self.skip_pairs(count, kind & REAL_VALUES != 0)
    }

    fn skip_pairs(&mut self, count: usize, are_real: bool) -> Step {
        (0..count).try_for_each(|_| {
            self.scanner.next_line();
            self.scanner.count()?;
            if are_real {
                self.scanner.number().map(drop)
            } else {
                self.scanner.integer(4).map(drop)
            }
        })
    }
}
