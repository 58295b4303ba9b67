//! From the blocks' boxes to the result for the whole model.

use super::Search;
use super::block::Block;
use super::multipliers::explain;
use crate::{Minimum, Note};
use interval_core::Interval;
use linalg_interval::boxes;
use nonlinear::model::Relation;
use nonlinear::search::{Cell, CellState, Extent, Proof, Region, Status, Stop, merge_touching};

/// The most regions, and the most components of regions, that combinations of blocks may make.
const MOST_REGIONS: f64 = 4096.0;
const MOST_COMPONENTS: f64 = 250_000.0;

pub(super) fn result(search: &Search) -> Minimum {
    let (options, value) = (&search.options, search.value(true));
    let cells: Vec<Vec<Cell>> = search
        .blocks
        .iter()
        .map(|block| block.cells(true))
        .collect();
    let any = |state| cells.iter().flatten().any(|cell| cell.state == state);
    let is_closed = options.gap_is_closed(value.lo(), value.hi());
    let status = match () {
        () if value.is_empty() => Status::Infeasible,
        () if is_closed && options.value_only => Status::Solved,
        () if any(CellState::Pending) || any(CellState::Elsewhere) => {
            Status::Stopped(search.stop.unwrap_or(Stop::Unfinished))
        }
        () if is_closed => Status::Solved,
        () => Status::Undecided,
    };

    let mut minimum = Minimum::new(status, value);
    minimum.sense = search.model.sense();
    minimum.stats = search.stats();
    let has_equations = search
        .model
        .constraints()
        .iter()
        .any(|c| c.relation == Relation::Zero);
    minimum.notes.extend(
        options
            .relax_equations
            .filter(|_| has_equations)
            .map(Note::RelaxedEquations),
    );
    if status == Status::Infeasible {
        return minimum;
    }
    minimum.witness = witness(search);
    if !is_closed {
        minimum.notes.extend(obstacle(search, status, value));
    }
    if !(options.value_only && is_closed) {
        let regions = cells
            .into_iter()
            .map(|cells| regions(cells, options.x_tol))
            .collect();
        combine(search, regions, &mut minimum);
    }
    explain(search, &mut minimum);
    minimum
}

/// Why the gap is open, where there is more to say than that the search was stopped.
fn obstacle(search: &Search, status: Status, value: Interval) -> Option<Note> {
    let lacks_proof = |block: &Block| {
        let (unproved, upper) = (block.shared.unproved.get(), block.shared.upper());
        unproved < upper && !search.options.gap_is_closed(unproved, upper)
    };
    match () {
        () if search.blocks.iter().any(lacks_proof) => Some(Note::EquationsUnproved),
        () if status != Status::Undecided => None,
        () if value.hi() == f64::INFINITY => Some(Note::NoFeasiblePoint),
        () if value.lo() == f64::NEG_INFINITY => Some(Note::PossiblyUnbounded),
        () => Some(Note::PrecisionExhausted),
    }
}

fn witness(search: &Search) -> Option<Vec<Interval>> {
    let mut whole = vec![Interval::EMPTY; search.model.variables().len()];
    for block in &search.blocks {
        place(block, block.shared.witness().as_ref()?, &mut whole);
    }
    Some(whole)
}

fn place(block: &Block, part: &[Interval], whole: &mut [Interval]) {
    block
        .problem
        .variables
        .iter()
        .zip(part)
        .for_each(|(&index, &x)| whole[index] = x);
}

fn regions(cells: Vec<Cell>, x_tol: f64) -> Vec<Region> {
    let regions = cells.into_iter().map(|cell| match cell.state {
        CellState::Settled(proof) => Region::new(cell.x, proof, Extent::Refined),
        _ => Region::new(cell.x, Proof::None, Extent::Unexplored),
    });
    merge_touching(regions.collect(), x_tol)
}

/// Lists each combination of one region from every block. While those are too many, the block
/// with the most regions is covered by one.
fn combine(search: &Search, mut parts: Vec<Vec<Region>>, minimum: &mut Minimum) {
    let dimension = search.model.variables().len();
    if let [regions] = &mut parts[..] {
        return minimum.regions = std::mem::take(regions);
    }
    let most = MOST_REGIONS
        .min(MOST_COMPONENTS / dimension as f64)
        .max(1.0);
    let mut order: Vec<usize> = (0..parts.len()).collect();
    order.sort_by_key(|&index| parts[index].len());
    let total: f64 = parts.iter().map(|regions| regions.len() as f64).product();
    let mut listed = 1.0;
    for index in order {
        let regions = &mut parts[index];
        if listed * regions.len() as f64 > most {
            *regions = Vec::from_iter(regions.drain(..).reduce(|mut hull, region| {
                boxes::hull(&mut hull.x, &region.x);
                Region::new(
                    hull.x,
                    Proof::None,
                    hull.extent.max(region.extent).max(Extent::Wide),
                )
            }));
        }
        listed *= regions.len() as f64;
    }
    if listed < total {
        minimum
            .notes
            .push(Note::MinimisersCovered(total.min(f64::MAX)));
    }

    // Under a nonlinear outer function the objective may not be differentiable where its parts are.
    let strongest = if search.outer.is_affine() {
        Proof::Unique
    } else {
        Proof::None
    };
    let mut combined = vec![Region::new(
        vec![Interval::EMPTY; dimension],
        strongest,
        Extent::Refined,
    )];
    for (block, regions) in search.blocks.iter().zip(&parts) {
        if regions.len() != 1 {
            combined = combined
                .iter()
                .flat_map(|whole| vec![whole.clone(); regions.len()])
                .collect();
        }
        for (whole, region) in combined.iter_mut().zip(regions.iter().cycle()) {
            place(block, &region.x, &mut whole.x);
            whole.proof = whole.proof.min(region.proof);
            whole.extent = whole.extent.max(region.extent);
        }
    }
    minimum.regions = combined;
}
