//! Valve's interfaces. An outdated Steam client can lack one, and then only the methods that use it fail.
//! A player and a game server each have some of their own, and the managers that both have use the same fields.

use super::{Error, Result, launch::Role, unwinding};
use std::ops::Deref;
use steam_abi::{EResult, SDK_VERSION, interfaces::*};

/// An interface that Steam may lack. Using one that is lacking ends the method with `SteamOutdated`,
/// so no manager has to check.
#[derive(Clone, Copy)]
pub struct Offered<T> {
    interface: Option<T>,
    name: &'static str,
    role: Role,
    /// Whether a session of this role ever has it.
    is_for_role: bool,
}

impl<T> Offered<T> {
    /// For a method that would otherwise first use the interface in a task of its own.
    pub fn require(&self) -> Result<&T> {
        self.interface.as_ref().ok_or_else(|| {
            if self.role == Role::Server && !self.is_for_role {
                let problem = format!("this needs a player's ISteam{}, which a game server lacks.", self.name);
                return Error::like(EResult::InvalidState, problem);
            }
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
    ($($field:ident: $interface:ident { $($role:ident: $accessor:ident),* },)*) => {
        pub struct Interfaces {
            pub role: Role,
            $(pub $field: Offered<$interface>,)*
        }

        impl Interfaces {
            /// # Safety
            /// Steam is initialised, and the result is not used after its shutdown.
            pub(super) unsafe fn load(role: Role) -> Result<Self> {
                let interfaces = Self {
                    role,
                    $($field: Offered {
                        interface: match role {
                            // SAFETY: the caller's promise.
                            $(Role::$role => unsafe { $interface::$accessor() },)*
                            #[allow(unreachable_patterns)]
                            _ => None,
                        },
                        role,
                        is_for_role: [$(Role::$role),*].contains(&role),
                        name: stringify!($interface),
                    },)*
                };
                // The runtime itself needs this one, for the app id and for every call's result.
                interfaces.utils.require()?;
                if role == Role::Server {
                    interfaces.game_server.require()?;
                }
                Ok(interfaces)
            }

            pub(super) fn has_interface_at(&self, address: usize) -> bool {
                $(self.$field.interface.is_some_and(|it| it.address() == address))||*
            }
        }
    };
}

// A process has one ISteamNetworkingUtils, whose accessor serves both roles.
interfaces! {
    apps: Apps { Player: for_user },
    friends: Friends { Player: for_user },
    game_server: GameServer { Server: for_server },
    game_server_stats: GameServerStats { Server: for_server },
    input: Input { Player: for_user },
    inventory: Inventory { Player: for_user, Server: for_server },
    matchmaking: Matchmaking { Player: for_user },
    matchmaking_servers: MatchmakingServers { Player: for_user },
    networking: Networking { Player: for_user, Server: for_server },
    networking_messages: NetworkingMessages { Player: for_user, Server: for_server },
    networking_sockets: NetworkingSockets { Player: for_user, Server: for_server },
    networking_utils: NetworkingUtils { Player: for_user, Server: for_user },
    parental_settings: ParentalSettings { Player: for_user },
    parties: Parties { Player: for_user },
    remote_play: RemotePlay { Player: for_user },
    remote_storage: RemoteStorage { Player: for_user },
    screenshots: Screenshots { Player: for_user },
    timeline: Timeline { Player: for_user },
    ugc: Ugc { Player: for_user, Server: for_server },
    user: User { Player: for_user },
    user_stats: UserStats { Player: for_user },
    utils: Utils { Player: for_user, Server: for_server },
}

impl Interfaces {
    /// Whether the player or the game server is connected to Steam's servers.
    pub fn is_logged_on(&self) -> bool {
        match self.role {
            Role::Player => self.user.b_logged_on(),
            Role::Server => self.game_server.b_logged_on(),
        }
    }
}

/// Frees what Steam has kept for the calling thread. Every thread that calls Steam has to do so now and then.
pub fn release_thread_memory() {
    // SAFETY: text from Steam is copied at once, so nothing points into this thread's memory.
    unsafe { Api::release_current_thread_memory() };
}
