//! A hook that sees each step of a search.

use interval_core::Interval;
use std::fmt;
use std::sync::Arc;

/// What a step did with its box.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Action {
    /// Took it from the queue.
    Selected,
    /// Narrowed a larger box to it.
    Contracted,
    /// Discarded it by a proof.
    Removed,
    /// Cut it across this component.
    Split(usize),
    /// Put it among the results.
    Accepted,
    /// Proved that it holds a feasible point whose value is at most this.
    UpperBound(f64),
}

/// One step of a search.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Event<'a> {
    /// The test or rule that acted, such as `gradient`.
    pub step: &'static str,
    /// What it did.
    pub action: Action,
    /// The box.
    pub x: &'a [Interval],
    /// The model's variables that `x` ranges over, where an independent block of them is searched
    /// apart. Bounds then speak of that block's share of the objective.
    pub variables: Option<&'a [usize]>,
}

type Hook = Arc<dyn Fn(&Event<'_>) + Send + Sync>;

/// Receives each [`Event`], from any of the search's threads. The default receives nothing.
#[derive(Clone, Default)]
pub struct Observer(Option<Hook>);

impl Observer {
    /// An observer that calls `hook`.
    pub fn new(hook: impl Fn(&Event<'_>) + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(hook)))
    }

    /// Whether anyone listens.
    pub fn is_active(&self) -> bool {
        self.0.is_some()
    }

    /// Reports a step on a box over all variables.
    #[inline]
    pub fn notify(&self, step: &'static str, action: Action, x: &[Interval]) {
        self.notify_block(step, action, x, None);
    }

    /// Reports a step on a box over `variables`, or over all if `None`.
    #[inline]
    pub fn notify_block(
        &self,
        step: &'static str,
        action: Action,
        x: &[Interval],
        variables: Option<&[usize]>,
    ) {
        if let Some(hook) = &self.0 {
            hook(&Event {
                step,
                action,
                x,
                variables,
            });
        }
    }
}

impl fmt::Debug for Observer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Observer").field(&self.is_active()).finish()
    }
}
