//! Calls the methods of the game's response objects, as C++ would.

use crate::{core::entry::POISON, prelude::*};
use std::{ffi::c_char, ffi::c_void, ptr};

type This = *mut c_void;

/// The address of an object that the game keeps alive until it ends the query.
#[derive(Clone, Copy)]
pub struct Object(usize);

/// A method of one of Valve's four response classes, with its arguments.
pub enum Method {
    ListResponded {
        list: usize,
        index: i32,
    },
    ListFailed {
        list: usize,
        index: i32,
    },
    ListComplete {
        list: usize,
        response: EMatchMakingServerResponse,
    },
    PingResponded(Box<gameserveritem_t>),
    AddPlayer {
        name: Vec<u8>,
        score: i32,
        seconds: f32,
    },
    AddRule {
        key: Vec<u8>,
        value: Vec<u8>,
    },
    /// Of a ping, of players or of rules.
    Failed,
    /// Of players or of rules.
    Complete,
}

/// Overwrites what the game was lent.
pub fn poison<T>(items: &mut [T])
where
    T: Copy,
{
    let bytes = items.as_mut_ptr().cast::<u8>();
    for offset in 0..size_of_val(items) {
        // SAFETY: it is inside the slice, and this is used only for Valve's plain structs and for bytes.
        // The write is volatile because the memory may be about to be freed.
        unsafe { bytes.add(offset).write_volatile(POISON) };
    }
}

/// Lends a C string for one call.
fn lend(mut text: Vec<u8>, call: impl FnOnce(*const c_char)) {
    text.push(0);
    call(text.as_ptr().cast());
    poison(&mut text);
}

impl Object {
    /// A game that polls its list passes null.
    pub fn new<T>(pointer: *mut T) -> Option<Self> {
        (!pointer.is_null()).then(|| Self(pointer.expose_provenance()))
    }

    /// The call, to be made once the simulator's lock is free.
    pub fn prepare(self, method: Method) -> GameCall {
        // SAFETY: the query is still open, so the game keeps its object alive. If it does not, Steam crashes too.
        Box::new(move || unsafe { self.call(method) })
    }

    /// The function at a place in the object's table.
    unsafe fn function<F: Copy>(self, slot: usize) -> F {
        // SAFETY: an object's first word points to its table, and the caller names the function's type.
        unsafe {
            (*ptr::with_exposed_provenance::<*const F>(self.0))
                .add(slot)
                .read()
        }
    }

    /// The slots are in the order of `isteammatchmaking.h`.
    unsafe fn call(self, method: Method) {
        type OfList = unsafe extern "C" fn(This, HServerListRequest, i32);
        type OfPing = unsafe extern "C" fn(This, *mut gameserveritem_t);
        type OfPlayer = unsafe extern "C" fn(This, *const c_char, i32, f32);
        type OfRule = unsafe extern "C" fn(This, *const c_char, *const c_char);
        type Bare = unsafe extern "C" fn(This);

        let this: This = ptr::with_exposed_provenance_mut(self.0);
        let handle = ptr::without_provenance_mut;
        // SAFETY: the caller's promise that the object is alive, and of the class that has this method.
        unsafe {
            match method {
                Method::ListResponded { list, index } => {
                    self.function::<OfList>(0)(this, handle(list), index);
                }
                Method::ListFailed { list, index } => {
                    self.function::<OfList>(1)(this, handle(list), index);
                }
                Method::ListComplete { list, response } => {
                    self.function::<OfList>(2)(this, handle(list), response.0);
                }
                Method::PingResponded(mut item) => {
                    self.function::<OfPing>(0)(this, &raw mut *item);
                    poison(std::slice::from_mut(&mut *item));
                }
                Method::AddPlayer {
                    name,
                    score,
                    seconds,
                } => lend(name, |name| {
                    self.function::<OfPlayer>(0)(this, name, score, seconds);
                }),
                Method::AddRule { key, value } => lend(key, |key| {
                    lend(value, |value| self.function::<OfRule>(0)(this, key, value));
                }),
                Method::Failed => self.function::<Bare>(1)(this),
                Method::Complete => self.function::<Bare>(2)(this),
            }
        }
    }
}
