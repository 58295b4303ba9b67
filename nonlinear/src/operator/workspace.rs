//! The Jacobian, its inverse and the scratch that the operators share.

use super::{Obstacle, Operator, Verdict};
use crate::function::{Regularity, System};
use interval_core::Interval;
use linalg_interval::float::Lu;
use linalg_interval::product::mul_tight_into;
use linalg_interval::{Gauss, IntervalMatrix, PointMatrix, boxes};

/// Storage for the operators, which stops allocating once it has grown to a system's size.
///
/// [`linearize`](Self::linearize) evaluates the Jacobian, and [`apply`](Self::apply) uses it on
/// that box or on any box inside, so that one Jacobian can serve several steps.
#[derive(Clone, Debug, Default)]
pub struct Workspace {
    /// The box over which `jacobian` was evaluated, if `linearized`.
    domain: Vec<Interval>,
    linearized: bool,
    pub(super) jacobian: IntervalMatrix,
    /// A and R, if `preconditioned`.
    pub(super) inverse: PointMatrix,
    pub(super) residual: IntervalMatrix,
    preconditioned: bool,
    /// B and its elimination, if `eliminated`.
    pub(super) midpoint: PointMatrix,
    pub(super) elimination: Gauss,
    eliminated: bool,
    /// The A or B that was in use before the last `linearize`.
    former_inverse: PointMatrix,
    former_midpoint: PointMatrix,
    lu: Lu,
    pub(super) spare_matrix: IntervalMatrix,
    pub(super) spare_elimination: Gauss,
    /// The last step: its operator and verdict, z, c, F(c), b, the image and its part in z.
    pub(super) last: Option<(Operator, Verdict)>,
    pub(super) start: Vec<Interval>,
    pub(super) centre: Vec<Interval>,
    pub(super) values: Vec<Interval>,
    pub(super) step: Vec<Interval>,
    pub(super) image: Vec<Interval>,
    pub(super) narrowed: Vec<Interval>,
    /// H′, the part of Hansen's image in z.
    pub(super) forward: Vec<Interval>,
    /// The current box less c, and the sums that the backward sweep takes over.
    pub(super) offsets: Vec<Interval>,
    pub(super) partial_sums: Vec<Interval>,
    pub(super) weights: Vec<f64>,
}

impl Workspace {
    /// A workspace that holds no Jacobian yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Evaluates the Jacobian over `z`, applies `operator`, and says what that proves.
    ///
    /// # Errors
    /// Those of [`linearize`](Self::linearize) and [`apply`](Self::apply).
    pub fn test(
        &mut self,
        operator: Operator,
        system: &mut (impl System + ?Sized),
        z: &[Interval],
    ) -> Result<Verdict, Obstacle> {
        self.linearize(system, z)?;
        self.apply(operator, system, z)
    }

    /// Evaluates the Jacobian over `z` and keeps it.
    ///
    /// # Errors
    /// Unless the system is square, `z` is bounded, and F is proved locally Lipschitz on it.
    pub fn linearize(
        &mut self,
        system: &mut (impl System + ?Sized),
        z: &[Interval],
    ) -> Result<(), Obstacle> {
        std::mem::swap(&mut self.inverse, &mut self.former_inverse);
        std::mem::swap(&mut self.midpoint, &mut self.former_midpoint);
        (self.linearized, self.preconditioned, self.eliminated) = (false, false, false);
        self.last = None;
        check(system, z)?;
        self.jacobian.reset(z.len(), z.len());
        let regularity = system.jacobian(z, &mut self.jacobian);
        if regularity < Regularity::Lipschitz || boxes::is_empty(self.jacobian.as_slice()) {
            return Err(Obstacle::NotSmooth);
        }
        z.clone_into(&mut self.domain);
        self.linearized = true;
        Ok(())
    }

    /// Applies `operator` to `z` with the kept Jacobian, which must be that of the same system.
    /// It evaluates F once, at the midpoint.
    ///
    /// # Errors
    /// If `z` is not inside the box last linearized, or the Jacobian cannot be inverted.
    pub fn apply(
        &mut self,
        operator: Operator,
        system: &mut (impl System + ?Sized),
        z: &[Interval],
    ) -> Result<Verdict, Obstacle> {
        self.last = None;
        check(system, z)?;
        if !(self.linearized && self.domain.len() == z.len() && boxes::subset(z, &self.domain)) {
            return Err(Obstacle::NotLinearized);
        }
        match operator {
            Operator::AlefeldPlatzoder => self.eliminate()?,
            _ => self.precondition()?,
        }
        self.centre.clear();
        self.centre
            .extend(z.iter().map(|z| Interval::point(z.mid())));
        self.values.resize(z.len(), Interval::ZERO);
        system.values(&self.centre, &mut self.values);
        if boxes::is_empty(&self.values) {
            return Err(Obstacle::NotSmooth);
        }
        z.clone_into(&mut self.start);
        self.compute_image(operator)?;
        let verdict = self.judge(operator);
        self.last = Some((operator, verdict));
        Ok(verdict)
    }

    /// The image of the last step, which may reach beyond its box. H and S stop at a component
    /// that misses the box, and their image is then empty. Without a step it has no components.
    pub fn image(&self) -> &[Interval] {
        self.of_last_step(&self.image)
    }

    /// The part of the last step's box that may hold roots. It is empty after [`Verdict::NoRoot`].
    pub fn narrowed(&self) -> &[Interval] {
        self.of_last_step(&self.narrowed)
    }

    /// Encloses b of the last step. Newton's method would move from the midpoint c to c − b.
    pub fn newton_step(&self) -> &[Interval] {
        self.of_last_step(&self.step)
    }

    /// A, once an operator other than K_N has been applied with the kept Jacobian.
    pub fn preconditioner(&self) -> Option<&PointMatrix> {
        self.preconditioned.then_some(&self.inverse)
    }

    /// R, when there is a [`preconditioner`](Self::preconditioner).
    pub fn residual(&self) -> Option<&IntervalMatrix> {
        self.preconditioned.then_some(&self.residual)
    }

    pub(super) fn is_linearized_on(&self, z: &[Interval]) -> bool {
        self.linearized && self.domain == z
    }

    fn of_last_step<'a>(&self, vector: &'a [Interval]) -> &'a [Interval] {
        if self.last.is_some() { vector } else { &[] }
    }

    /// Computes A and R unless they are at hand, as any operator but K_N needs.
    pub(crate) fn precondition(&mut self) -> Result<(), Obstacle> {
        if !self.preconditioned {
            self.lu
                .factor(&self.jacobian)
                .and_then(|()| self.lu.inverse_into(&mut self.inverse))
                .map_err(|_| Obstacle::Singular)?;
            self.form_residual()?;
        }
        Ok(())
    }

    /// Goes back to the A that was in use before the last `linearize`.
    pub(crate) fn restore_preconditioner(&mut self) -> Result<(), Obstacle> {
        self.inverse.copy_from(&self.former_inverse);
        self.form_residual()
    }

    fn form_residual(&mut self) -> Result<(), Obstacle> {
        self.preconditioned = false;
        mul_tight_into(&self.inverse, &self.jacobian, &mut self.residual)
            .map_err(|_| Obstacle::Singular)?;
        self.residual.subtract_from_identity();
        self.preconditioned = true;
        Ok(())
    }

    fn eliminate(&mut self) -> Result<(), Obstacle> {
        if !self.eliminated {
            self.jacobian.mid_into(&mut self.midpoint);
            self.factor_midpoint()?;
        }
        Ok(())
    }

    /// Exchanges B with the one that was in use before the last `linearize`.
    pub(crate) fn exchange_midpoints(&mut self) -> Result<(), Obstacle> {
        std::mem::swap(&mut self.midpoint, &mut self.former_midpoint);
        self.factor_midpoint()
    }

    /// Has the next `linearize` remember the former B rather than the present one.
    pub(crate) fn keep_former_midpoint(&mut self) {
        std::mem::swap(&mut self.midpoint, &mut self.former_midpoint);
        self.eliminated = false;
    }

    fn factor_midpoint(&mut self) -> Result<(), Obstacle> {
        self.eliminated = self.midpoint.shape() == self.jacobian.shape()
            && self.elimination.factor(&self.midpoint).is_ok();
        self.eliminated.then_some(()).ok_or(Obstacle::Singular)
    }
}

fn check(system: &(impl System + ?Sized), z: &[Interval]) -> Result<(), Obstacle> {
    let (equations, unknowns, components) = (system.equations(), system.unknowns(), z.len());
    if equations != components || unknowns != components {
        return Err(Obstacle::Shape {
            equations,
            unknowns,
            components,
        });
    }
    if boxes::is_empty(z) || !boxes::is_bounded(z) {
        return Err(Obstacle::Unbounded);
    }
    Ok(())
}
