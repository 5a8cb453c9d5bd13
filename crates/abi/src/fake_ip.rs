//! `steamworks-sys` does not read `steamnetworkingfakeip.h`, so its one struct is written out here.
//! The stand-in, which is compiled from that header, checks the layout.

use crate::{Callback, EResult, Fields, SteamNetworkingIdentity};
use std::mem::offset_of;

/// Valve's `SteamNetworkingFakeIPResult_t`. No field needs more than 4 bytes of alignment, so it is
/// the same on every platform.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct FakeIpResult {
    pub result: EResult,
    pub identity: SteamNetworkingIdentity,
    /// In host order.
    pub ip: u32,
    /// Those that were not asked for are 0.
    pub ports: [u16; 8],
}

const _: () = assert!(size_of::<FakeIpResult>() == 160);

impl Fields for FakeIpResult {
    const USED_BYTES: usize = size_of::<Self>();

    fn write_fields(self, bytes: &mut [u8]) {
        self.result.0.write_fields(bytes);
        self.identity
            .write_fields(&mut bytes[offset_of!(Self, identity)..]);
        self.ip.write_fields(&mut bytes[offset_of!(Self, ip)..]);
        self.ports
            .write_fields(&mut bytes[offset_of!(Self, ports)..]);
    }
}

// SAFETY: every field is made of integers.
unsafe impl Callback for FakeIpResult {
    const ID: i32 = 1223;
    const NAME: &'static str = "SteamNetworkingFakeIPResult_t";
    const IS_EMPTY: bool = false;

    fn result(&self) -> Option<EResult> {
        Some(self.result)
    }
}
