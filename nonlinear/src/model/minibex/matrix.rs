//! Scalars, vectors and matrices of expressions, and the rules for their shapes.

use crate::expr::{Binary, NodeId};
use crate::model::algebra::{Algebra, Checked};
use crate::model::limits::{MAX_ENTRIES, exceeded};
use std::fmt;
use std::ops::Range;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Shape {
    pub(super) rows: usize,
    pub(super) cols: usize,
}

impl Shape {
    pub(super) const SCALAR: Self = Self { rows: 1, cols: 1 };

    pub(super) fn new(rows: usize, cols: usize) -> Checked<Self> {
        if rows.saturating_mul(cols) > MAX_ENTRIES {
            return Err(exceeded(MAX_ENTRIES, "entries in a vector or matrix"));
        }
        Ok(Self { rows, cols })
    }

    pub(super) fn len(self) -> usize {
        self.rows * self.cols
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.rows, self.cols) {
            (1, 1) => write!(f, "a scalar"),
            (rows, 1) => write!(f, "a column of {rows}"),
            (1, cols) => write!(f, "a row of {cols}"),
            (rows, cols) => write!(f, "a {rows} by {cols} matrix"),
        }
    }
}

/// A value of any shape, cheap to clone. An `Array` has several entries, stored row by row.
#[derive(Clone, Debug)]
pub(super) enum Matrix {
    Scalar(NodeId),
    Array(Shape, Rc<[NodeId]>),
}

impl Matrix {
    /// The matrix whose entry in row i and column j is `entry(algebra, i, j)`.
    pub(super) fn build(
        algebra: &mut Algebra,
        shape: Shape,
        mut entry: impl FnMut(&mut Algebra, usize, usize) -> Checked<NodeId>,
    ) -> Checked<Self> {
        if shape == Shape::SCALAR {
            return entry(algebra, 0, 0).map(Self::Scalar);
        }
        algebra.spend(shape.len())?;
        let entries = (0..shape.len()).map(|k| entry(algebra, k / shape.cols, k % shape.cols));
        Ok(Self::Array(shape, entries.collect::<Checked<_>>()?))
    }

    pub(super) fn shape(&self) -> Shape {
        match self {
            Self::Scalar(_) => Shape::SCALAR,
            Self::Array(shape, _) => *shape,
        }
    }

    pub(super) fn entries(&self) -> &[NodeId] {
        match self {
            Self::Scalar(node) => std::slice::from_ref(node),
            Self::Array(_, entries) => entries,
        }
    }

    pub(super) fn get(&self, row: usize, col: usize) -> NodeId {
        self.entries()[row * self.shape().cols + col]
    }

    /// The only entry. `role` names the value.
    pub(super) fn scalar(&self, role: &str) -> Checked<NodeId> {
        match self {
            Self::Scalar(node) => Ok(*node),
            Self::Array(shape, _) => Err(format!("{role} must be a scalar, not {shape}")),
        }
    }

    pub(super) fn map(
        &self,
        algebra: &mut Algebra,
        mut entry: impl FnMut(&mut Algebra, NodeId) -> Checked<NodeId>,
    ) -> Checked<Self> {
        Self::build(algebra, self.shape(), |algebra, i, j| {
            entry(algebra, self.get(i, j))
        })
    }

    pub(super) fn transpose(&self, algebra: &mut Algebra) -> Checked<Self> {
        let Shape { rows, cols } = self.shape();
        Self::build(algebra, Shape::new(cols, rows)?, |_, i, j| {
            Ok(self.get(j, i))
        })
    }

    /// The block in these rows and columns, which exist.
    pub(super) fn block(
        &self,
        algebra: &mut Algebra,
        rows: Range<usize>,
        cols: Range<usize>,
    ) -> Checked<Self> {
        let shape = Shape::new(rows.len(), cols.len())?;
        Self::build(algebra, shape, |_, i, j| {
            Ok(self.get(rows.start + i, cols.start + j))
        })
    }

    /// `self + other`, `self - other`, `self * other` or `self / other`.
    pub(super) fn arithmetic(
        &self,
        algebra: &mut Algebra,
        op: Binary,
        other: &Self,
    ) -> Checked<Self> {
        let (left, right) = (self.shape(), other.shape());
        match (op, self, other) {
            (_, &Self::Scalar(a), &Self::Scalar(b)) => algebra.binary(op, a, b).map(Self::Scalar),
            (Binary::Mul, &Self::Scalar(a), _) => other.map(algebra, |al, b| al.binary(op, a, b)),
            (Binary::Mul, ..) => self.product(algebra, other),
            (Binary::Div, ..) => Err(format!(
                "cannot divide {left} by {right}; `/` takes scalars, so write `(1/s)*v`"
            )),
            _ if left != right => Err(format!("the shapes differ: {left} and {right}")),
            _ => Self::build(algebra, left, |algebra, i, j| {
                algebra.binary(op, self.get(i, j), other.get(i, j))
            }),
        }
    }

    fn product(&self, algebra: &mut Algebra, other: &Self) -> Checked<Self> {
        let (left, right) = (self.shape(), other.shape());
        let factor = if left.cols == right.rows {
            self.clone()
        } else if left.cols == 1 && left.rows == right.rows {
            self.transpose(algebra)?
        } else {
            let fix = if right == Shape::SCALAR {
                "; put the scalar first"
            } else {
                ""
            };
            return Err(format!("cannot multiply {left} by {right}{fix}"));
        };
        let shape = Shape::new(factor.shape().rows, right.cols)?;
        algebra.afford(shape.len().saturating_mul(right.rows))?;
        Self::build(algebra, shape, |algebra, i, j| {
            let first = algebra.binary(Binary::Mul, factor.get(i, 0), other.get(0, j))?;
            (1..right.rows).try_fold(first, |sum, k| {
                let term = algebra.binary(Binary::Mul, factor.get(i, k), other.get(k, j))?;
                algebra.binary(Binary::Add, sum, term)
            })
        })
    }

    /// The blocks, of which there are at least two, one above the other or side by side.
    pub(super) fn join(algebra: &mut Algebra, blocks: &[Self], stacked: bool) -> Checked<Self> {
        // The extent along the direction of joining, and across it.
        let extents = |block: &Self| match block.shape() {
            Shape { rows, cols } if stacked => (rows, cols),
            Shape { rows, cols } => (cols, rows),
        };
        let across = extents(&blocks[0]).1;
        if let Some(odd) = blocks.iter().find(|block| extents(block).1 != across) {
            let how = if stacked { "above" } else { "beside" };
            return Err(format!(
                "cannot put {} {how} {}",
                blocks[0].shape(),
                odd.shape()
            ));
        }
        let along = blocks
            .iter()
            .map(|block| extents(block).0)
            .fold(0, usize::saturating_add);
        let shape = if stacked {
            Shape::new(along, across)?
        } else {
            Shape::new(across, along)?
        };
        algebra.spend(shape.len())?;
        let entries = if stacked {
            blocks.iter().flat_map(Self::entries).copied().collect()
        } else {
            let row = |i| {
                blocks
                    .iter()
                    .flat_map(move |b| (0..b.shape().cols).map(move |j| b.get(i, j)))
            };
            (0..across).flat_map(row).collect()
        };
        Ok(Self::Array(shape, entries))
    }
}
