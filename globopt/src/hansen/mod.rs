//! Hansen's algorithm H, for problems with bounds alone: Mohd (1987), Chapter 3.
//!
//! ```
//! use nonlinear::expr::Evaluator;
//! use nonlinear::model::{Builder, Domain};
//!
//! let builder = Builder::new();
//! let x = builder.variable("x", Domain::between(-10.0, 10.0)?);
//! builder.minimize(x.sqr() - 100.0 * x.cos());
//! let model = builder.build()?;
//!
//! let mut f = Evaluator::objective(&model).ok_or("no objective")?;
//! let minimum = globopt::hansen::minimize(&mut f, &model.domains(), &Default::default())?;
//! assert!(minimum.value.contains(-100.0) && minimum.regions[0].x[0].contains(0.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod gaps;
mod queues;
mod reduce;

pub use crate::branch::Order;
use crate::branch::Run;
use crate::{Error, Minimum};
use nonlinear::function::Objective;
use nonlinear::model::Domain;

/// The arguments of the Jacobian of the gradient.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Jacobian {
    /// Column j takes the first j variables as intervals and the rest at the midpoint (3.5). It is
    /// narrower, counts as one evaluation, and calls [`Objective::hessian`] once a column.
    #[default]
    Mixed,
    /// The Hessian over the whole box, as in Appendix D.
    Whole,
}

/// What steps 3, 5 and 7 do with a box that meets the boundary of the domain.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Boundary {
    /// As in §3.3 and §3.5: they leave a box that shares two faces or more, and Newton's method only
    /// trims one that shares one face, from the far side.
    #[default]
    Retain,
    /// They act on every box. Newton's method solves for the variables that keep off the faces, with
    /// the others as parameters.
    Reduce,
}

/// The choices of algorithm H. Start from the default, which is the thesis's, and set fields.
///
/// The tolerances are those of [`crate::Options`]: `f_tol` is ε₀, and ε₁ too under `value_only`;
/// `x_tol` is ε₂.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Assume that every global minimiser is interior. The result is then conditional, and says so.
    pub interior_only: bool,
    /// Which box of the queue L₂ comes next.
    pub order: Order,
    /// The arguments of the Jacobian.
    pub jacobian: Jacobian,
    /// The treatment of boxes at the boundary.
    pub boundary: Boundary,
    /// Evaluate f over every box and compare it with the upper bound. Otherwise that is done only
    /// where the quadratic expansion does not apply.
    pub value_test: bool,
    /// A box is bisected unless its width fell below this share of what it was; from 0 to 0.99.
    pub shrink: f64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            interior_only: false,
            order: Order::default(),
            jacobian: Jacobian::default(),
            boundary: Boundary::default(),
            value_test: false,
            shrink: 0.75,
        }
    }
}

/// Encloses the infimum of `f` over `domains` and all its global minimisers, by algorithm H.
///
/// H proves no box to hold a Kuhn-Tucker point; [`robinson`](crate::robinson) can.
///
/// # Errors
/// If an option makes no sense, or there is not one domain for each variable.
pub fn minimize(
    f: &mut (impl Objective + ?Sized),
    domains: &[Domain],
    options: &crate::Options,
) -> Result<Minimum, Error> {
    let shrink = options.hansen.shrink;
    if !(0.0..=0.99).contains(&shrink) {
        let requirement = format!("must be from 0 to 0.99, not {shrink}");
        return Err(Error::InvalidOption {
            name: "shrink",
            requirement,
        });
    }
    let watch = options.limits.start();
    let (mut run, first) = Run::start(f, domains, options, &watch)?;
    run.faces.interior_only = options.hansen.interior_only;
    Ok(queues::search(run, first))
}
