//! Warnings that a result blocks, where the user has reason to expect that it does not.

use std::sync::Arc;

use super::roles::MOST_STATES_FOR_A_WARNING;
use crate::diagnostic::Diagnostic;
use crate::engine::{blocked_path, size};
use crate::explain::{Fact, NamedProblem};
use crate::model::{Budget, Limited, Model, StateNames, if_small};
use crate::operations::row::Call;
use crate::values::codes;

/// In proportion to the result, which has been counted already.
fn allowance(result: &Model, budget: &Budget) -> Limited<Budget> {
    let states = usize::try_from(size(result, budget)?.states * 8u8).unwrap_or(usize::MAX);
    Ok(budget.narrowed(states.max(MOST_STATES_FOR_A_WARNING)))
}

/// `supcon` completes words, and a plant with a choice may be on a path that cannot follow. Gives
/// that path.
pub(super) fn warn_if_plant_blocks(
    call: &Call,
    problem: &NamedProblem,
    result: &Model,
) -> Limited<Option<Arc<Fact>>> {
    let NamedProblem {
        plant, plant_name, ..
    } = problem;
    if plant.has_deterministic_parts() {
        return Ok(None);
    }
    // So that the witness names the plant's own state.
    let unnamed = match result.is_symbolic() {
        true => result.clone(),
        false => result.build(call.budget)?.named(StateNames::Hidden).into(),
    };
    let supervised = Model::parallel(&[unnamed, plant.clone()], call.budget)?;
    let warn = |message: String, help: &str| {
        call.context.warn(
            Diagnostic::new(&codes::PLANT_CAN_BLOCK, message)
                .label(call.span, "this looks only at words")
                .label(call[1].span(), "one word can lead to several states here")
                .help(help),
        );
    };
    match if_small(blocked_path(&supervised, &allowance(result, call.budget)?))? {
        Some(None) => Ok(None),
        Some(Some(path)) => {
            let fact = call.context.explainer().blocking(&supervised, path)?;
            warn(
                format!("{plant_name} can still block under this supervisor: {fact}"),
                "forbid that word in the specification, or give the plant's choices events of their own",
            );
            Ok(Some(fact.into()))
        }
        None => {
            warn(
                format!(
                    "{plant_name} may still block under this supervisor, and is too large to test unasked"
                ),
                "for the result S and the plant G, ask `S || G is nonblocking`",
            );
            Ok(None)
        }
    }
}

/// For `supn` and `supcn`, which know nothing of marking.
pub(super) fn warn_if_result_blocks(
    call: &Call,
    problem: &NamedProblem,
    result: &Model,
) -> Limited<()> {
    let Some(path) = blocked_path(result, call.budget)? else {
        return Ok(());
    };
    let budget = allowance(result, call.budget)?;
    if let Some(None) = if_small(blocked_path(&problem.spec, &budget))? {
        let (name, keyword) = (&problem.spec_name, call.operation.name);
        let fact = call.context.explainer().blocking(result, path)?;
        let message =
            format!("{name} is nonblocking, but what `{keyword}` leaves of it blocks: {fact}");
        call.context.warn(
            Diagnostic::new(&codes::RESULT_BLOCKS, message)
                .label(call.span, "this ignores the marking")
                .help("`supconnorm(K, G)` is normal, controllable and nonblocking"),
        );
    }
    Ok(())
}
