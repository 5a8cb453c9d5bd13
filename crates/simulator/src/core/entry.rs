//! What every export goes through: the lock, the count of calls, injected faults, and the way back to C.

use super::{Client, Result, faults, faults::Failure};
use parking_lot::Mutex;
use std::{cell::RefCell, ffi::c_char, ffi::c_void, mem::MaybeUninit, ptr};
use steam_abi::{ApiCall, Callback, ESteamAPICallFailure};

pub static CLIENT: Mutex<Option<Client>> = Mutex::new(None);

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
            poisoned
                .iter_mut()
                .rev()
                .skip(1)
                .for_each(|byte| *byte = POISON);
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
                client
                    .fail_call::<T>(ESteamAPICallFailure::NetworkFailure)
                    .0
            }
            Failure::Result(result) => client.answer(T::with_result(result)).0,
        }
    }
}

pub fn enter<R: Reply>(
    symbol: &'static str,
    needs_session: bool,
    body: impl FnOnce(&mut Client) -> Result<R::Modelled>,
) -> R::Raw {
    let mut client = CLIENT.lock();
    let Some(client) = client
        .as_mut()
        .filter(|client| client.has_session || !needs_session)
    else {
        if needs_session {
            die(&format!(
                "{symbol} was called outside a session, which would crash on real Steam"
            ));
        }
        return R::refusal(symbol);
    };
    *client.call_counts.entry(symbol).or_insert_with(|| {
        super::call_log::note(symbol);
        0
    }) += 1;
    if needs_session && let Some(failure) = client.faults.take_generic(symbol, R::IS_ASYNC) {
        return R::fail(client, symbol, failure);
    }
    body(client).map_or_else(
        |error| {
            eprintln!(
                "steamworks-napi simulator: {symbol} failed: {}",
                error.message
            );
            R::refusal(symbol)
        },
        R::to_c,
    )
}

/// There are no C++ objects: an interface pointer is only ever passed back.
pub fn interface(symbol: &'static str) -> *mut c_void {
    enter::<Plain<_>>(symbol, false, |client| {
        Ok(if client.has_session {
            ptr::dangling_mut()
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
