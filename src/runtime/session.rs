//! `Steam`: what a manager is handed. It reaches Valve's interfaces, keeps state and tells JavaScript of events.

use super::{
    Error, Part, Result, ToJs, executor::Executor, port::Message, port::Port, pump::Pump,
    waiting::Waiters,
};
use parking_lot::{ArcMutexGuard, Mutex, RawMutex};
use std::{
    any::{Any, TypeId},
    collections::HashMap,
    ops::Deref,
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::SeqCst},
    },
};
use steam_abi::{SDK_VERSION, interfaces::*};

/// Raised on every turn of the pump, at least 25 times a second.
pub struct Frame;
/// Raised before shutdown and at the end of the process: the last chance to hand anything to Steam.
pub struct Stopping;
/// Raised when one thread shuts down while others go on, before its calls are cancelled.
pub struct Leaving;
/// Raised once if the Steam client dies. Nothing may call Steam then.
pub struct Lost;
/// Raised when an event gets its first listener or loses its last.
pub struct ListenersChanged;
/// Raised for each call and callback while a trace is on.
pub struct Traced {
    pub is_callback: bool,
    pub name: String,
}

macro_rules! interfaces {
    ($($field:ident: $interface:ident,)*) => {
        pub struct Interfaces {
            $(pub $field: $interface,)*
        }

        impl Interfaces {
            /// # Safety
            /// Steam is initialised, and the result is not used after its shutdown.
            pub(super) unsafe fn load() -> Result<Self> {
                // SAFETY: the caller's promise.
                Ok(Self { $($field: unsafe { $interface::for_user() }.ok_or_else(|| missing(stringify!($interface)))?,)* })
            }
        }
    };
}

interfaces! {
    apps: Apps,
    friends: Friends,
    input: Input,
    inventory: Inventory,
    matchmaking: Matchmaking,
    networking: Networking,
    networking_messages: NetworkingMessages,
    networking_sockets: NetworkingSockets,
    networking_utils: NetworkingUtils,
    remote_play: RemotePlay,
    remote_storage: RemoteStorage,
    screenshots: Screenshots,
    timeline: Timeline,
    ugc: Ugc,
    user: User,
    user_stats: UserStats,
    utils: Utils,
}

pub fn is_steam_running() -> bool {
    // SAFETY: needs no session.
    unsafe { Api::is_steam_running() }
}

fn missing(interface: &str) -> Error {
    let cure = "Update the Steam client, and use the Steam library that came with this package.";
    Error::new(
        "VersionMismatch",
        format!("Steam lacks the ISteam{interface} of Steamworks SDK {SDK_VERSION}. {cure}"),
    )
}

pub struct Session {
    pub app_id: u32,
    interfaces: Interfaces,
    parts: Vec<&'static Part>,
    state: Mutex<HashMap<TypeId, Arc<dyn Any + Send + Sync>>>,
    lost: AtomicBool,
    /// In a container or under Proton, Steam can work while `IsSteamRunning` says no.
    can_see_client: bool,
    pub(super) ports: Mutex<Vec<Arc<Port>>>,
    pub(super) executor: Arc<Executor>,
    pub(super) waiters: Waiters,
    pub(super) pump: Pump,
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
    pub(super) fn new(interfaces: Interfaces, parts: Vec<&'static Part>) -> Self {
        Self(Arc::new(Session {
            app_id: interfaces.utils.get_app_id(),
            interfaces,
            parts,
            state: Mutex::default(),
            lost: AtomicBool::new(false),
            can_see_client: is_steam_running(),
            ports: Mutex::default(),
            executor: Arc::default(),
            waiters: Waiters::default(),
            pump: Pump::default(),
        }))
    }

    /// A manager's state for this session, locked. The lock cannot be held across an `await`.
    pub fn state<T: Default + Send + 'static>(&self) -> ArcMutexGuard<RawMutex, T> {
        let fresh = || Arc::new(Mutex::new(T::default()));
        let state = self
            .0
            .state
            .lock()
            .entry(TypeId::of::<T>())
            .or_insert_with(|| fresh())
            .clone();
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
    pub fn emit(&self, event: &'static str, payload: impl ToJs + Send + Sync + 'static) {
        let payload = Arc::new(payload);
        self.ports
            .lock()
            .iter()
            .for_each(|port| port.post(Message::Event(event, payload.clone())));
    }

    /// Whether anything listens to an event, named as in `cloud.changed`.
    pub fn is_heard(&self, event: &str) -> bool {
        self.ports.lock().iter().any(|port| port.is_heard(event))
    }

    /// Whether JavaScript has taken all that was posted to it.
    pub fn is_caught_up(&self) -> bool {
        self.ports.lock().iter().all(|port| port.is_empty())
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

    pub fn check_client(&self) {
        if self.can_see_client && !self.is_lost() && !is_steam_running() {
            self.lose();
        }
    }
}
