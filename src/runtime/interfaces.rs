//! Valve's interfaces. An outdated Steam client can lack one, and then only the methods that use it fail.

use super::{Error, Result, unwinding};
use std::ops::Deref;
use steam_abi::{SDK_VERSION, interfaces::*};

/// An interface that Steam may lack. Using one that is lacking ends the method with `SteamOutdated`,
/// so no manager has to check.
#[derive(Clone, Copy)]
pub struct Offered<T> {
    interface: Option<T>,
    name: &'static str,
}

impl<T> Offered<T> {
    /// For a method that would otherwise first use the interface in a task of its own.
    pub fn require(&self) -> Result<&T> {
        self.interface.as_ref().ok_or_else(|| {
            let message = format!(
                "the Steam client lacks the ISteam{} of Steamworks SDK {SDK_VERSION}. Let Steam update itself.",
                self.name
            );
            Error::new("SteamOutdated", message)
        })
    }
}

impl<T> Deref for Offered<T> {
    type Target = T;
    fn deref(&self) -> &T {
        self.require()
            .unwrap_or_else(|error| unwinding::abandon(error))
    }
}

macro_rules! interfaces {
    ($($field:ident: $interface:ident,)*) => {
        pub struct Interfaces {
            $(pub $field: Offered<$interface>,)*
        }

        impl Interfaces {
            /// # Safety
            /// Steam is initialised, and the result is not used after its shutdown.
            pub(super) unsafe fn load() -> Result<Self> {
                let interfaces = Self {
                    $($field: Offered {
                        // SAFETY: the caller's promise.
                        interface: unsafe { $interface::for_user() },
                        name: stringify!($interface),
                    },)*
                };
                // The runtime itself needs this one, for the app id and for every call's result.
                interfaces.utils.require()?;
                Ok(interfaces)
            }

            pub(super) fn has_interface_at(&self, address: usize) -> bool {
                $(self.$field.interface.is_some_and(|it| it.address() == address))||*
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
    matchmaking_servers: MatchmakingServers,
    networking: Networking,
    networking_messages: NetworkingMessages,
    networking_sockets: NetworkingSockets,
    networking_utils: NetworkingUtils,
    parental_settings: ParentalSettings,
    parties: Parties,
    remote_play: RemotePlay,
    remote_storage: RemoteStorage,
    screenshots: Screenshots,
    timeline: Timeline,
    ugc: Ugc,
    user: User,
    user_stats: UserStats,
    utils: Utils,
}

/// Frees what Steam has kept for the calling thread. Every thread that calls Steam has to do so now and then.
pub fn release_thread_memory() {
    // SAFETY: text from Steam is copied at once, so nothing points into this thread's memory.
    unsafe { Api::release_current_thread_memory() };
}
