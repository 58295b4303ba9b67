//! The steps that narrow, remove or cut a box, one kind a file.

mod branch;
mod exclusion;
mod first_order;
mod fritz_john;
mod mean_value;
mod propagate;
mod second_order;
mod underestimate;

pub(super) use branch::Branching;
pub(super) use exclusion::Excluder;
pub(super) use first_order::FirstOrder;
pub(super) use mean_value::MeanValue;
pub(super) use second_order::SecondOrder;

/// The named test proved that the search does not need a box.
#[derive(Clone, Copy, Debug)]
pub(super) struct Removed(pub(super) &'static str);

/// The end of a step: the box is kept, perhaps narrower, or it is removed.
pub(super) type Step = Result<(), Removed>;

impl Removed {
    pub(super) fn unless(is_kept: bool, test: &'static str) -> Step {
        if is_kept { Ok(()) } else { Err(Self(test)) }
    }
}
