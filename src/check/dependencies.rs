//! What a definition depends on.

use std::collections::BTreeSet;

use crate::values::Slot;

/// `roots` and all that they were computed from, in an order in which they can run. `uses` gives
/// the slots that one names, or `None` to leave it out.
pub(crate) fn dependencies<Used: IntoIterator<Item = Slot>>(
    roots: impl IntoIterator<Item = Slot>,
    mut uses: impl FnMut(Slot) -> Option<Used>,
) -> BTreeSet<Slot> {
    let (mut found, mut waiting) = (BTreeSet::new(), Vec::from_iter(roots));
    while let Some(slot) = waiting.pop() {
        if !found.contains(&slot)
            && let Some(used) = uses(slot)
        {
            found.insert(slot);
            waiting.extend(used);
        }
    }
    found
}
