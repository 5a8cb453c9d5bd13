//! `Steam`: what a manager is handed. It reaches Valve's interfaces, keeps state and tells JavaScript of events.

use super::{
    Output, Part, ToJs, clock::Clock, duties::Duties, executor::Executor, interfaces::Interfaces,
    lanes::Lanes, lifetime::SessionKey, liveness::Liveness, port::Port, pump::Pump,
    waiting::Waiters,
};
use parking_lot::{ArcMutexGuard, Mutex, RawMutex};
use std::{
    any::{Any, TypeId},
    collections::BTreeMap,
    ops::Deref,
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::SeqCst},
    },
};
use steam_abi::HSteamPipe;

/// Raised on every turn of the pump, at least 25 times a second.
pub struct Frame;
/// Raised once, as the last step before Steam is shut down. A handler closes what is still open.
pub struct Stopping;
/// Raised once if the Steam client dies. Nothing may call Steam then.
pub struct Lost;
/// Raised when an event gets its first listener or loses its last.
pub struct ListenersChanged;
/// Raised for each call and callback while a trace is on.
pub struct Traced {
    pub is_callback: bool,
    pub name: String,
}

pub struct Session {
    pub app_id: u32,
    pub(super) key: SessionKey,
    pub(super) pipe: HSteamPipe,
    interfaces: Interfaces,
    parts: Vec<&'static Part>,
    state: Mutex<BTreeMap<TypeId, Arc<dyn Any + Send + Sync>>>,
    lost: AtomicBool,
    pub(super) ports: Mutex<Vec<Arc<Port>>>,
    pub(super) executor: Arc<Executor>,
    pub(super) waiters: Waiters,
    pub(super) pump: Pump,
    pub(super) clock: Clock,
    pub(super) lanes: Lanes,
    pub(super) duties: Duties,
    pub(super) liveness: Liveness,
}

/// Only methods, handlers and tasks get one, and all of them end before Steam is shut down.
#[derive(Clone)]
pub struct Steam(Arc<Session>);

impl Deref for Steam {
    type Target = Session;
    fn deref(&self) -> &Session {
        &self.0
    }
}

impl Deref for Session {
    type Target = Interfaces;
    fn deref(&self) -> &Interfaces {
        &self.interfaces
    }
}

impl Steam {
    pub(super) fn new(
        key: SessionKey,
        pipe: HSteamPipe,
        interfaces: Interfaces,
        parts: Vec<&'static Part>,
    ) -> Self {
        Self(Arc::new(Session {
            app_id: interfaces.utils.get_app_id(),
            key,
            pipe,
            interfaces,
            parts,
            state: Mutex::default(),
            lost: AtomicBool::new(false),
            ports: Mutex::default(),
            executor: Arc::default(),
            waiters: Waiters::default(),
            pump: Pump::default(),
            clock: Clock::default(),
            lanes: Lanes::default(),
            duties: Duties::default(),
            liveness: Liveness::default(),
        }))
    }

    /// A manager's state for this session, locked. The lock cannot be held across an `await`.
    pub fn state<T: Default + Send + 'static>(&self) -> ArcMutexGuard<RawMutex, T> {
        let fresh = || Arc::new(Mutex::new(T::default()));
        let state = {
            let mut all = self.0.state.lock();
            all.entry(TypeId::of::<T>())
                .or_insert_with(|| fresh())
                .clone()
        };
        // An entry always has the type of its key, so the second `fresh` never runs.
        state.downcast().unwrap_or_else(|_| fresh()).lock_arc()
    }

    pub(super) fn clear_state(&self) {
        let state = std::mem::take(&mut *self.0.state.lock());
        drop(state);
    }

    /// Runs the handlers and events that take a `cause` of this type, then wakes what is watching for one.
    pub fn raise(&self, cause: &dyn Any) {
        for handler in self.parts.iter().flat_map(|part| part.handlers) {
            // The panic has been printed, and the other handlers must still run.
            drop(catch_unwind(AssertUnwindSafe(|| handler(self, cause))));
        }
        self.waiters.show(cause);
    }

    /// For the code that `#[event]` generates.
    pub fn emit<T: ToJs + Send + Sync + 'static>(
        &self,
        event: &'static str,
        payloads: impl IntoIterator<Item = T>,
    ) {
        let share = |payload| Arc::new(payload) as Arc<dyn Output>;
        let payloads: Vec<_> = payloads.into_iter().map(share).collect();
        if payloads.is_empty() {
            return;
        }
        for port in self.ports.lock().iter() {
            port.post_events(event, &payloads);
        }
    }

    /// Whether anything listens to an event, named as in `cloud.changed`.
    pub fn is_heard(&self, event: &str) -> bool {
        self.ports.lock().iter().any(|port| port.is_heard(event))
    }

    /// Whether some thread listens to an event and has taken all the earlier ones.
    /// One is enough, so that a busy thread cannot starve the others.
    pub fn is_ready_for(&self, event: &str) -> bool {
        self.ports
            .lock()
            .iter()
            .any(|port| port.is_ready_for(event))
    }

    pub fn is_lost(&self) -> bool {
        self.lost.load(SeqCst)
    }

    pub fn lose(&self) {
        if !self.lost.swap(true, SeqCst) {
            self.executor.freeze();
            self.raise(&Lost);
        }
    }
}
