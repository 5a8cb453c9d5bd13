//! Valve's flat C API, generated from `steamworks-sys` when this crate is built.
//!
//! It differs from that crate in what makes it safe to use on a Steam that is newer than the SDK:
//! an enum is an integer with constants (`EResult::OK`), a `bool` field is a `u8`, a pointer with a length
//! is a slice, and a call handle knows its result struct. Every layout is checked against the original.

pub mod marshal;
pub mod trace;

pub use generated::*;
pub use marshal::{AsText, copy_text, text_in};
pub use steamworks_sys as sys;

use std::{ffi::c_void, marker::PhantomData, ptr::NonNull};

/// The version of the Steamworks SDK that `steamworks-sys` ships.
pub const SDK_VERSION: &str = "1.64";

#[allow(warnings, clippy::all, clippy::undocumented_unsafe_blocks)]
mod generated {
    use crate::*;
    use std::mem::offset_of;

    include!(concat!(env!("OUT_DIR"), "/types.rs"));

    /// Valve's interfaces. One is valid from `for_user()` until Steam is shut down.
    pub mod interfaces {
        use crate::*;
        include!(concat!(env!("OUT_DIR"), "/wrappers.rs"));
    }
}

include!(concat!(env!("OUT_DIR"), "/exports.rs"));

/// A Steam id inside a struct. Valve packs it to one byte on every platform.
#[repr(C, packed)]
#[derive(Clone, Copy, Default)]
pub struct CSteamID(pub u64);

/// A game id inside a struct.
#[repr(C, packed)]
#[derive(Clone, Copy, Default)]
pub struct CGameID(pub u64);

impl CGameID {
    pub fn app_id(self) -> u32 {
        self.0 as u32 & 0xff_ffff
    }
}

impl EResult {
    /// Valve's name without `k_EResult`, unless the value is newer than the SDK.
    pub fn name(self) -> Option<&'static str> {
        Self::NAMES
            .iter()
            .find(|(value, _)| *value == self)
            .map(|(_, name)| *name)
    }
}

/// A struct that Steam posts, on its own or as the result of a call.
///
/// # Safety
/// Any bytes must be a valid value.
pub unsafe trait Callback: Copy + Default + Send + 'static {
    const ID: i32;
    const NAME: &'static str;
    const IS_EMPTY: bool;

    /// All zeros, but for its `EResult` if it has one.
    fn with_result(_: EResult) -> Self {
        Self::default()
    }

    /// `None` if there are too few bytes. A newer Steam may send more.
    fn read(bytes: &[u8]) -> Option<Self> {
        if Self::IS_EMPTY {
            return Some(Self::default());
        }
        // SAFETY: the length is checked, the read is unaligned, and any bytes are a valid value.
        (bytes.len() >= size_of::<Self>())
            .then(|| unsafe { bytes.as_ptr().cast::<Self>().read_unaligned() })
    }
}

/// The handle of an asynchronous call that a `T` will answer. 0 means that Steam refused it.
#[must_use]
pub struct ApiCall<T>(pub SteamAPICall_t, PhantomData<T>);

impl<T> ApiCall<T> {
    pub const REFUSED: Self = Self::new(0);

    pub const fn new(handle: SteamAPICall_t) -> Self {
        Self(handle, PhantomData)
    }
}

#[derive(Clone, Copy)]
struct Interface(NonNull<c_void>);

// SAFETY: an interface is a proxy for IPC with the Steam client, which any thread may call.
unsafe impl Send for Interface {}
// SAFETY: as above.
unsafe impl Sync for Interface {}

impl Interface {
    fn new<T>(pointer: *mut T) -> Option<Self> {
        NonNull::new(pointer.cast()).map(Self)
    }

    #[inline]
    fn pointer<T>(self) -> *mut T {
        self.0.as_ptr().cast()
    }
}
