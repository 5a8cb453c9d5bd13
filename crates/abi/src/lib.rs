//! Valve's flat C API, generated from `steamworks-sys` when this crate is built.
//!
//! # Why not `steamworks-sys` itself
//!
//! A game ships with one SDK, and the Steam client goes on changing. `steamworks-sys` has Rust enums
//! and `bool` fields, so a value that is newer than the SDK is undefined behaviour. And all of its
//! functions take raw pointers. This crate has the same layouts with other types:
//!
//! | In C | Here |
//! |---|---|
//! | An enum | An integer with constants, such as `EResult::OK`. Any value is valid |
//! | A `bool` field | A `u8` |
//! | `const char *` | [`AsText`] on the way in, in an `Option` where Steam takes null, and `Option<String>` on the way out |
//! | A pointer, then a length | A slice. The wrapper counts bytes or items, as the length's name says |
//! | A pointer, then a pointer to a length | A slice, and an integer that receives the length needed |
//! | A pointer to one value | A reference |
//! | `SteamAPICall_t` | [`ApiCall<T>`], where `T` is the struct that will answer it |
//! | A struct with `k_iCallback` | A [`Callback`] |
//!
//! The size, alignment and offsets of each type are checked against the original at compile time.
//!
//! # One description, two sides
//!
//! The build script in `generator/` reads bindgen's output for the target, and Valve's
//! `steam_api.json`. It writes these files to `OUT_DIR`, one item a line:
//!
//! | File | Holds | For |
//! |---|---|---|
//! | `types.rs` | Structs, enums, constants and [`decode_callback`] | Both sides |
//! | `wrappers.rs` | [`interfaces`]: a type for each interface, with a method for each function | The addon |
//! | `exports.rs` | [`define_exports!`], which exports each function under Valve's name | The simulator |
//! | `signatures.txt` | The wrappers' signatures | People and tests |
//!
//! So `SteamAPI_ISteamUserStats_GetStatInt32` is `UserStats::get_stat_int32` on both sides: the addon
//! calls it, and the simulator defines it. [`marshal`] holds the conversions that both sides call.
//!
//! # The generator guesses
//!
//! C does not say which pointer is an array, or which integer is its length. `generator/parameters.rs`
//! works that out from Valve's naming rules. A pointer that it cannot place stays raw, and makes its
//! function `unsafe`. Both sides share each guess, so the simulator cannot reveal a wrong one. That is
//! the job of `tests/`, and of the stand-in that is compiled from Valve's C++ headers.
//!
//! # Which functions are `unsafe`
//!
//! A wrapper is safe only if no value of its parameters can make Steam touch the wrong memory. So it is
//! `unsafe` if it starts or ends a session, if it takes a raw pointer, or if Steam reads from it
//! anything that holds a pointer, a function, a length or a text buffer (`generator/hazards.rs`).
//!
//! `signatures.txt` is also committed beside this crate's manifest, and a test compares the two. After
//! an update of the SDK, hold each changed line against Valve's header before you commit it.

mod fake_ip;
mod fields;
pub mod marshal;
pub mod trace;

pub use fake_ip::FakeIpResult;
pub use fields::Fields;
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

        impl NetworkingFakeUDPPort {
            /// # Safety
            /// `pointer` is null or what `CreateFakeUDPPort` gave, and the result is not used once that is destroyed.
            pub unsafe fn new(pointer: *mut ISteamNetworkingFakeUDPPort) -> Option<Self> {
                Interface::new(pointer).map(Self)
            }
        }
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
        let (_, name) = Self::NAMES.iter().find(|(value, _)| *value == self)?;
        Some(name)
    }
}

/// A struct that Steam posts, on its own or as the result of a call.
///
/// # Safety
/// Any bytes must be a valid value.
pub unsafe trait Callback: Fields + Default + Send + 'static {
    /// Valve's `k_iCallback`.
    const ID: i32;
    /// The struct's name in Valve's headers.
    const NAME: &'static str;
    /// True if the struct has no fields, so that Steam may send no bytes.
    const IS_EMPTY: bool;

    /// All zeros, but for its `EResult` if it has one.
    fn with_result(_: EResult) -> Self {
        Self::default()
    }

    /// Its `EResult`, if it has one.
    fn result(&self) -> Option<EResult> {
        None
    }

    /// As Steam sends it, with `padding` in each byte that belongs to no field.
    fn to_bytes(self, padding: u8) -> Vec<u8> {
        let mut bytes = vec![padding; size_of::<Self>()];
        self.write_fields(&mut bytes);
        bytes
    }

    /// `None` if there are too few bytes. A newer Steam may send more.
    fn read(bytes: &[u8]) -> Option<Self> {
        if Self::IS_EMPTY {
            return Some(Self::default());
        }
        if bytes.len() < size_of::<Self>() {
            return None;
        }
        // SAFETY: the length is checked, the read is unaligned, and any bytes are a valid value.
        Some(unsafe { bytes.as_ptr().cast::<Self>().read_unaligned() })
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

/// A pointer to one of Valve's C++ interfaces.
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
