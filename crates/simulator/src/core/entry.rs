//! What every export goes through: the lock, the count of calls, injected faults, and the way back to C.

use super::{
    Client, Error, Result, call_log, faults,
    faults::Failure,
    seats::{self, SEATS},
};
use std::{
    any::Any, cell::RefCell, ffi::c_char, ffi::c_void, mem::MaybeUninit, ptr, thread,
    time::Duration,
};
use steam_abi::{ApiCall, Callback, ESteamAPICallFailure};

pub use seats::{addressed_object, direct_to, object_pointer};

/// Overwrites memory that Steam would have freed, so that a late read shows.
pub const POISON: u8 = 0xDD;

/// How a modelled function's result reaches C.
pub trait Reply {
    type Modelled;
    type Raw: 'static;
    const IS_ASYNC: bool = false;

    fn to_c(value: Self::Modelled) -> Self::Raw;

    /// False, null or an invalid handle.
    fn refusal(symbol: &str) -> Self::Raw {
        // SAFETY: each result in the flat API is an integer, a pointer or a plain struct.
        let mut zero = unsafe { MaybeUninit::<Self::Raw>::zeroed().assume_init() };
        faults::spoil(symbol, &mut zero);
        zero
    }

    fn fail(_: &mut Client, symbol: &str, _: Failure) -> Self::Raw {
        Self::refusal(symbol)
    }
}

/// A result that C gets just as the model returns it.
pub struct Plain<T>(T);

impl<T: 'static> Reply for Plain<T> {
    type Modelled = T;
    type Raw = T;
    fn to_c(value: T) -> T {
        value
    }
}

impl Reply for Option<String> {
    type Modelled = Self;
    type Raw = *const c_char;

    /// The text is valid only until this thread's next text, and is then poisoned.
    fn to_c(text: Self) -> *const c_char {
        thread_local!(static TEXTS: RefCell<[Vec<u8>; 2]> = RefCell::default());
        let Some(text) = text else { return ptr::null() };
        TEXTS.with_borrow_mut(|[current, poisoned]| {
            *poisoned = std::mem::replace(current, (text + "\0").into_bytes());
            // The NUL stays, so that a late read ends.
            if let Some((_, letters)) = poisoned.split_last_mut() {
                letters.fill(POISON);
            }
            current.as_ptr().cast()
        })
    }
}

impl<T: Callback> Reply for ApiCall<T> {
    type Modelled = Self;
    type Raw = u64;
    const IS_ASYNC: bool = true;

    fn to_c(call: Self) -> u64 {
        call.0
    }

    fn fail(client: &mut Client, _: &str, failure: Failure) -> u64 {
        match failure {
            Failure::Refused => 0,
            Failure::NoAnswer => client.new_handle(),
            Failure::Io => {
                let call: Self = client.fail_call(ESteamAPICallFailure::NetworkFailure);
                call.0
            }
            Failure::Result(result) => client.answer(T::with_result(result)).0,
        }
    }
}

/// Runs one export. `body` is its model, and `needs_session` says that Valve allows it only after `init`.
pub fn enter<R: Reply>(
    symbol: &'static str,
    needs_session: bool,
    body: impl FnOnce(&mut Client) -> Result<R::Modelled>,
) -> R::Raw {
    super::blocking::take_time(symbol);
    let mut seats = SEATS.lock();
    let client = seats.addressed();
    let has_session = client.as_ref().is_some_and(|client| client.has_session);
    if needs_session && !has_session {
        die(&format!(
            "{symbol} was called outside a session, which would crash on real Steam"
        ));
    }
    let Some(client) = client else {
        return R::refusal(symbol);
    };

    count_call(client, symbol);
    if needs_session && let Some(failure) = client.take_generic_failure(symbol, R::IS_ASYNC) {
        let returned = R::fail(client, symbol, failure);
        return note::<R>(client, symbol, returned, failure.name());
    }
    let outcome = body(client);
    if let Some(wait) = client.wait.take() {
        drop(seats);
        return wait_out::<R>(symbol, wait);
    }
    let returned = match outcome {
        Ok(value) => note::<R>(client, symbol, R::to_c(value), None),
        Err(Error { code, message }) => {
            eprintln!("steamworks-napi simulator: {symbol} failed: {message}");
            note::<R>(client, symbol, R::refusal(symbol), Some(code))
        }
    };
    let next_game_call = client.next_game_call.take();
    if client.has_session && !has_session {
        seats.note_start();
    }
    drop(seats);
    if let Some(next) = next_game_call {
        make_game_calls(next);
    }
    returned
}

/// Adds a call to the client's activity, and passes its result on.
fn note<R: Reply>(
    client: &mut Client,
    symbol: &'static str,
    returned: R::Raw,
    error: Option<&'static str>,
) -> R::Raw {
    let result: &dyn Any = &returned;
    match result.downcast_ref() {
        Some(&handle) if R::IS_ASYNC => client.activity.note_async_call(symbol, handle, error),
        _ => client.activity.note_sync_call(symbol, result, error),
    }
    returned
}

/// Returns the result of a call that blocks, once there is one.
pub type Wait = fn(&Client) -> Option<bool>;

impl Client {
    /// For a model that returns a `bool`: blocks its caller until `wait` has a result, and gives it that result.
    /// The model's own is ignored. Other threads can call the simulator meanwhile.
    pub fn block_until(&mut self, wait: Wait) -> bool {
        self.wait = Some(wait);
        false
    }
}

fn wait_out<R: Reply>(symbol: &str, wait: Wait) -> R::Raw {
    loop {
        thread::sleep(Duration::from_millis(1));
        let mut seats = SEATS.lock();
        let Some(client) = seats.addressed().filter(|client| client.has_session) else {
            die(&format!(
                "the session ended while {symbol} was running, which would crash on real Steam"
            ));
        };
        if let Some(result) = wait(client) {
            let result: Box<dyn Any> = Box::new(result);
            return *result
                .downcast()
                .unwrap_or_else(|_| die(&format!("{symbol} does not return a bool")));
        }
    }
}

/// A call into the game's own code.
pub type GameCall = Box<dyn FnOnce()>;
pub type NextGameCall = fn(&mut Client) -> Option<GameCall>;

impl Client {
    /// For a model that calls the game's own objects: before the export returns, it makes each call that `next` gives.
    /// The lock is free during a call, since the game may call Steam from it, and may end the query.
    pub fn call_game(&mut self, next: NextGameCall) {
        self.next_game_call = Some(next);
    }
}

fn make_game_calls(next: NextGameCall) {
    let seat = seats::current();
    let take_next = || SEATS.lock().get(seat).and_then(next);
    while let Some(call) = take_next() {
        call();
    }
}

fn count_call(client: &mut Client, symbol: &'static str) {
    let count = client.call_counts.entry(symbol).or_default();
    if *count == 0 {
        call_log::note(symbol);
    }
    *count += 1;
}

/// There are no C++ objects: an interface pointer is only ever passed back, and says whose it is.
pub fn interface(symbol: &'static str) -> *mut c_void {
    enter::<Plain<_>>(symbol, false, |client| {
        // A player and a game server share one interface, and have no other of each other's.
        let is_own =
            symbol.contains("NetworkingUtils") || symbol.contains("GameServer") == client.is_server;
        Ok(if client.has_session && is_own {
            ptr::without_provenance_mut(seats::current() as usize)
        } else {
            ptr::null_mut()
        })
    })
}

pub fn unmodelled<T>(symbol: &str) -> T {
    die(&format!("{symbol} is not modelled"))
}

pub fn die(reason: &str) -> ! {
    eprintln!("steamworks-napi simulator: {reason}.");
    std::process::abort()
}
