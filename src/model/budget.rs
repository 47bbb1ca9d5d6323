//! Limits on states, memory and time, with Ctrl-C and progress: one mechanism, checked where work is done.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use num_bigint::BigUint;

use super::stop::{Limited, Reached, Stop};
use crate::host::{Activity, Host, Stopwatch};

const DEFAULT_STATES: usize = 30_000_000;
/// A state of a determinization costs many times a state of a product.
const DEFAULT_SUBSETS: usize = 2_000_000;
/// The top bit of a state's number is used as a flag.
const MOST_STATES: usize = (1 << 31) - 1;
const WORK_BETWEEN_CHECKS: usize = 1 << 15;
const LOW_STATES: usize = 10_000;
/// A listing of fewer states is over before anyone would wonder.
const LONG_LISTING: usize = 1_000_000;
/// Smaller allocations are left to the periodic check.
const LARGE_BYTES: usize = 1 << 22;

/// How much a computation may use before it is stopped.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// The most states in one construction. `None` allows 30 million, or 2 million where an
    /// automaton is determinized.
    pub max_states: Option<usize>,
    /// The most memory, in bytes: that of the whole process, unless an interpreter has
    /// [a gauge](crate::Interpreter::with_memory_gauge). The default is 3 GiB.
    pub max_memory: u64,
    /// The longest that one run may take. The default is ten minutes.
    pub timeout: Duration,
    pub(crate) engine: Engine,
}

/// Who answers the questions that both engines can.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Engine {
    #[default]
    Auto,
    Explicit,
    Symbolic,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_states: None,
            max_memory: 3 << 30,
            timeout: Duration::from_secs(600),
            engine: Engine::Auto,
        }
    }
}

/// Told of the work done since it was last called. It stops that work by failing.
type Rival = Arc<dyn Fn(usize) -> Limited<()> + Send + Sync>;

#[derive(Clone)]
pub(crate) struct Budget {
    limits: Limits,
    host: Host,
    started: Stopwatch,
    /// The bytes set aside since the count began, which stand in where the host has no gauge.
    granted: Cell<usize>,
    work: Cell<usize>,
    states: Cell<usize>,
    counts_nodes: bool,
    /// The work after which the limits are looked at next.
    due: Cell<usize>,
    rival: Option<Rival>,
}

impl Budget {
    pub(crate) fn new(limits: &Limits) -> Self {
        Self::on(&Host::default(), limits)
    }

    /// Its clock starts now.
    pub(crate) fn on(host: &Host, limits: &Limits) -> Self {
        Self {
            limits: limits.clone(),
            host: host.clone(),
            started: Stopwatch::start(),
            granted: Cell::new(0),
            work: Cell::new(0),
            states: Cell::new(0),
            counts_nodes: false,
            due: Cell::new(WORK_BETWEEN_CHECKS),
            rival: None,
        }
    }

    /// A low limit on states is set to have large models refused, so `Auto` does not get round it.
    pub(crate) fn engine(&self) -> Engine {
        match self.limits.engine {
            Engine::Auto if self.state_limit(DEFAULT_STATES) < LOW_STATES => Engine::Explicit,
            engine => engine,
        }
    }

    pub(crate) fn memory_limit(&self) -> usize {
        usize::try_from(self.limits.max_memory).unwrap_or(usize::MAX)
    }

    /// The same budget, which now and then gives `rival` a turn, first after `head_start` work.
    pub(crate) fn beside(&self, rival: Rival, head_start: usize) -> Self {
        Self {
            rival: Some(rival),
            work: Cell::new(0),
            due: Cell::new(head_start),
            ..self.clone()
        }
    }

    /// The same budget for the symbolic engine, in which a node counts as a state.
    pub(crate) fn for_nodes(&self) -> Self {
        Self {
            rival: self.rival.clone().filter(|_| self.counts_nodes),
            counts_nodes: true,
            states: Cell::new(0),
            ..self.clone()
        }
    }

    /// The same budget with at most this many states, for work that is worth trying only if small.
    pub(crate) fn narrowed(&self, states: usize) -> Self {
        let mut narrow = self.clone();
        narrow.limits.max_states = Some(states.min(self.state_limit(DEFAULT_STATES)));
        (narrow.work, narrow.states) = Default::default();
        narrow
    }

    /// Starts the counts of states and bytes again, for the next statement.
    pub(crate) fn restart_count(&self) {
        self.states.set(0);
        self.granted.set(0);
    }

    pub(crate) fn stop(&self, reached: Reached) -> Stop {
        Stop {
            reached,
            states: self.states.get(),
            are_nodes: self.counts_nodes,
        }
    }

    fn state_limit(&self, default: usize) -> usize {
        self.limits.max_states.unwrap_or(default).min(MOST_STATES)
    }

    pub(crate) fn most_states(&self) -> usize {
        self.state_limit(DEFAULT_STATES)
    }

    /// Allows a construction to have `count` states.
    #[inline]
    pub(crate) fn states(&self, count: usize) -> Limited<()> {
        self.admit(count, self.state_limit(DEFAULT_STATES))
    }

    pub(crate) fn can_list(&self, count: &BigUint) -> bool {
        *count <= self.state_limit(DEFAULT_STATES).into()
    }

    /// Allows all the states of a symbolic result to be listed, and says so if that will take long.
    pub(crate) fn listing(&self, count: &BigUint) -> Limited<()> {
        let limit = self.state_limit(DEFAULT_STATES);
        let Some(count) = usize::try_from(count).ok().filter(|&it| it <= limit) else {
            return Err(self.stop(Reached::Listing(limit, count.into())));
        };
        if let (Some(progress), LONG_LISTING..) = (&self.host.progress, count) {
            progress(Activity::Listing(count));
        }
        Ok(())
    }

    /// Allows a determinization to have `count` states.
    pub(crate) fn subsets(&self, count: usize) -> Limited<()> {
        self.admit(count, self.state_limit(DEFAULT_SUBSETS))
    }

    #[inline]
    fn admit(&self, count: usize, limit: usize) -> Limited<()> {
        self.states.set(count);
        if count > limit {
            return Err(self.stop(Reached::States(limit)));
        }
        self.tick(1)
    }

    /// Counts work in units of about one arc, and now and then looks at the other limits.
    #[inline]
    pub(crate) fn tick(&self, work: usize) -> Limited<()> {
        let work = self.work.get() + work;
        self.work.set(work);
        if work < self.due.get() {
            Ok(())
        } else {
            self.check(0)
        }
    }

    pub(crate) fn check_interrupt(&self) -> Limited<()> {
        match self.host.interrupt.load(Ordering::Relaxed) {
            true => Err(self.stop(Reached::Interrupt)),
            false => Ok(()),
        }
    }

    /// Looks only at the clock and at Ctrl-C, which costs next to nothing.
    pub(crate) fn check_time(&self) -> Limited<()> {
        self.check_interrupt()?;
        if self.started.elapsed() > self.limits.timeout {
            return Err(self.stop(Reached::Time(self.limits.timeout)));
        }
        Ok(())
    }

    /// Looks at every limit, with `bytes` about to be allocated.
    #[cold]
    pub(crate) fn check(&self, bytes: usize) -> Limited<()> {
        let work = self.work.replace(0);
        self.due.set(WORK_BETWEEN_CHECKS);
        self.check_time()?;
        let used = (self.host.memory)().unwrap_or(self.granted.get());
        if used.saturating_add(bytes) as u64 > self.limits.max_memory {
            return Err(self.stop(Reached::Memory(self.limits.max_memory)));
        }
        if let Some(progress) = &self.host.progress {
            progress(match self.counts_nodes {
                true => Activity::Nodes(self.states.get()),
                false => Activity::States(self.states.get()),
            });
        }
        self.rival.as_ref().map_or(Ok(()), |rival| rival(work))
    }

    /// Allows `bytes` to be allocated and used at once.
    pub(crate) fn allocating(&self, bytes: usize) -> Limited<()> {
        self.make_room(bytes)?;
        self.grant(bytes);
        Ok(())
    }

    fn grant(&self, bytes: usize) {
        self.granted.set(self.granted.get().saturating_add(bytes));
    }

    /// As `allocating`, for bytes that are needed only for a moment, or later.
    pub(crate) fn make_room(&self, bytes: usize) -> Limited<()> {
        if bytes < LARGE_BYTES {
            self.tick(bytes / 64)
        } else {
            self.check(bytes)
        }
    }

    /// Makes room for `extra` more items.
    #[inline]
    pub(crate) fn reserve<T>(&self, items: &mut Vec<T>, extra: usize) -> Limited<()> {
        if items.capacity() - items.len() >= extra {
            Ok(())
        } else {
            self.grow(items, extra)
        }
    }

    #[cold]
    fn grow<T>(&self, items: &mut Vec<T>, extra: usize) -> Limited<()> {
        self.make_room(extra.saturating_mul(size_of::<T>()))?;
        // Doubling a gigabyte would overrun a cap on address space long before the memory limit.
        let is_huge = items.len() * size_of::<T>() > 64 << 20;
        let growth = extra.max(if is_huge {
            items.len() / 8
        } else {
            items.len().max(8)
        });
        let fits = items.len().saturating_add(extra) <= u32::MAX as usize;
        if fits && items.try_reserve_exact(growth).is_ok() {
            self.grant(growth * size_of::<T>());
            return Ok(());
        }
        Err(self.stop(Reached::SystemMemory))
    }

    #[inline]
    pub(crate) fn push<T>(&self, items: &mut Vec<T>, item: T) -> Limited<()> {
        self.reserve(items, 1)?;
        items.push(item);
        Ok(())
    }

    #[inline]
    pub(crate) fn extend<T: Copy>(&self, items: &mut Vec<T>, more: &[T]) -> Limited<()> {
        self.reserve(items, more.len())?;
        items.extend_from_slice(more);
        Ok(())
    }

    pub(crate) fn filled<T: Clone>(&self, item: T, count: usize) -> Limited<Vec<T>> {
        let mut items = Vec::new();
        self.reserve(&mut items, count)?;
        items.resize(count, item);
        Ok(items)
    }
}

/// A budget for code that has no way to return a `Stop`. The first limit that is reached stays
/// reached, so that the code can wind down and its caller can ask.
#[derive(Default)]
pub(crate) struct Watch {
    /// Without one, it allows everything.
    budget: Option<Budget>,
    stop: Cell<Option<Stop>>,
}

impl Watch {
    pub(crate) fn new(budget: &Budget) -> Self {
        Self {
            budget: Some(budget.clone()),
            stop: Cell::new(None),
        }
    }

    /// Whether to go on with a step that takes about so many bytes.
    #[inline]
    pub(crate) fn allows(&self, bytes: usize) -> bool {
        if let (Some(budget), None) = (&self.budget, self.stop.get()) {
            let outcome = budget.tick(1).and_then(|()| budget.allocating(bytes));
            self.stop.set(outcome.err());
        }
        self.stop.get().is_none()
    }

    pub(crate) fn outcome(&self) -> Limited<()> {
        self.stop.get().map_or(Ok(()), Err)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn without_a_gauge_each_statement_counts_what_it_sets_aside() {
        let (mut host, mut limits) = (Host::default(), Limits::default());
        (host.memory, limits.max_memory) = (std::sync::Arc::new(|| None), 10 << 20);
        let budget = Budget::on(&host, &limits);
        let fill = || budget.filled(0u8, 4 << 20).err().map(|stop| stop.reached);
        assert_eq!(
            [fill(), fill(), fill()],
            [None, None, Some(Reached::Memory(10 << 20))]
        );
        budget.restart_count();
        assert_eq!(fill(), None);
    }
}
