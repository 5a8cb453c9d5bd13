//! The one thread that takes callbacks from Steam.

use super::{
    Error, Result, Steam, Traced, crew::Crew, interfaces::release_thread_memory, session::Frame,
};
use parking_lot::Mutex;
use std::{
    any::Any,
    cell::RefCell,
    sync::atomic::{AtomicBool, Ordering::SeqCst},
    thread,
    time::{Duration, Instant},
};
use steam_abi::{interfaces::Api, *};

/// Far above any result struct. A larger size is a corrupt message.
const MAX_RESULT_BYTES: u32 = 1 << 20;

/// Raised before Valve's dispatch runs a frame, in which it calls some of its interfaces itself.
#[derive(Default)]
pub struct Dispatching(RefCell<Vec<Box<dyn Any>>>);

impl Dispatching {
    /// Keeps a lock's guard until that frame is over.
    pub fn keep(&self, guard: impl Any) {
        self.0.borrow_mut().push(Box::new(guard));
    }
}

#[derive(Default)]
pub struct Pump {
    /// The pump's thread and the clock's.
    pub crew: Crew,
    is_stopping: AtomicBool,
    last_turn: Mutex<Option<Instant>>,
}

impl Pump {
    pub fn is_stopping(&self) -> bool {
        self.is_stopping.load(SeqCst)
    }

    pub fn time_since_last_turn(&self) -> Duration {
        self.last_turn
            .lock()
            .map_or(Duration::ZERO, |turn| turn.elapsed())
    }
}

impl Steam {
    pub(super) fn start_pump(&self) -> Result<()> {
        let steam = self.clone();
        let thread = self
            .pump
            .crew
            .spawn("steam-pump", move || steam.run_pump())?;
        self.executor.thread.get_or_init(|| thread);
        Ok(())
    }

    /// Returns false if the pump does not end in time: dispatch can block for ever once Steam has been killed.
    pub(super) fn stop_pump_and_clock(&self, patience: Duration) -> bool {
        self.pump.is_stopping.store(true, SeqCst);
        self.executor.wake_pump();
        self.clock.wake();
        self.pump.crew.wait(patience)
    }

    /// Whether the calling thread is this session's pump.
    pub fn is_on_pump(&self) -> bool {
        let pump = self.executor.thread.get();
        pump.is_some_and(|pump| pump.id() == thread::current().id())
    }

    pub(super) fn should_pump(&self) -> bool {
        !self.pump.is_stopping() && !self.is_lost()
    }

    fn run_pump(&self) {
        while self.should_pump() {
            *self.pump.last_turn.lock() = Some(Instant::now());
            self.drain(self.pipe);
            if self.should_pump() {
                self.raise(&Frame);
                self.executor.run_ready();
                thread::park_timeout(self.waiters.poll_interval());
            }
        }
    }

    fn drain(&self, pipe: HSteamPipe) {
        let mut message = CallbackMsg_t::default();
        let locks = Dispatching::default();
        self.raise(&locks);
        // SAFETY: only this thread dispatches, and the session outlives it.
        unsafe { Api::manual_dispatch_run_frame(pipe) };
        drop(locks);
        while self.should_pump() {
            // SAFETY: as above. The last message has been freed.
            if !unsafe { Api::manual_dispatch_get_next_callback(pipe, &mut message) } {
                break;
            }
            self.liveness.note_message();
            // SAFETY: Steam keeps these bytes until the message is freed.
            let bytes = unsafe { marshal::slice(message.m_pubParam, message.m_cubParam.into()) };
            if message.m_iCallback != SteamAPICallCompleted_t::ID {
                self.dispatch(message.m_iCallback, bytes);
            } else if let Some(completed) = SteamAPICallCompleted_t::read(bytes) {
                self.complete(pipe, completed);
            }
            // Tasks go on before the message is freed, since some data can be read only until then.
            self.executor.run_ready();
            // SAFETY: frees the message fetched above, once.
            unsafe {
                Api::manual_dispatch_free_last_callback(pipe);
            }
        }
        release_thread_memory();
    }

    fn dispatch(&self, id: i32, bytes: &[u8]) {
        let known = decode_callback(id, bytes);
        self.trace_callback(id, known.as_ref().map(|(name, _)| *name));
        if let Some((_, Some(callback))) = known {
            self.raise(&*callback);
        }
    }

    fn complete(&self, pipe: HSteamPipe, completed: SteamAPICallCompleted_t) {
        let (handle, id) = (completed.m_hAsyncCall, completed.m_iCallback);
        if self.is_traced() {
            self.trace_callback(id, decode_callback(id, &[]).map(|(name, _)| name));
        }
        let mut bytes = vec![0; completed.m_cubParam.min(MAX_RESULT_BYTES) as usize];
        let mut failed = false;
        // SAFETY: the message that announced this result has not been freed.
        let fetched = unsafe {
            Api::manual_dispatch_get_api_call_result(pipe, handle, &mut bytes, id, &mut failed)
        };
        let answer = if fetched && !failed {
            Ok((id, bytes))
        } else {
            Err(self.failure_of(handle))
        };
        self.waiters.answer(handle, answer);
    }

    fn failure_of(&self, handle: SteamAPICall_t) -> Error {
        match self.utils.get_api_call_failure_reason(handle) {
            ESteamAPICallFailure::SteamGone => {
                self.lose();
                Error::lost()
            }
            ESteamAPICallFailure::NetworkFailure if !self.is_logged_on() => {
                Error::unexplained(self, "the call did not reach Steam's servers")
            }
            ESteamAPICallFailure::NetworkFailure => Error::io(
                "the connection to Steam's servers failed. Try again after the 'connected' event.",
            ),
            other => Error::io(format!(
                "Steam lost the answer (failure reason {}). Try again.",
                other.0
            )),
        }
    }

    fn trace_callback(&self, id: i32, name: Option<&str>) {
        if self.is_traced() {
            self.raise(&Traced {
                is_callback: true,
                name: name.map_or_else(|| id.to_string(), str::to_owned),
            });
        }
    }
}
