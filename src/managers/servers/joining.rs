//! Lets friends follow the player to a server.

use super::address::Address;
use crate::{managers::shared::ServerJoinRequest, runtime::*};

/// The server that the player is on. A `ListedServer` will do.
#[derive(FromJs)]
pub struct AdvertisedServer {
    /// Where players join, such as `'192.0.2.1:27015'`.
    address: Address,
    /// The server's own Steam id, if it has one.
    // With the default, its TypeScript type also takes the `null` of a `ListedServer`.
    #[js(default)]
    steam_id: Option<Id>,
}

/// `k_steamIDNonSteamGS` in `steamclientpublic.h`: a server that has not logged on to Steam.
const SERVER_WITHOUT_ID: u64 = 2;

#[manager("servers")]
impl Joining {
    /// Tells the player's friends which server the player is on. They can then choose "Join game", and the server is
    /// in their `'friends'` list.
    pub fn advertise(steam: &Steam, server: AdvertisedServer) {
        let id = server.steam_id.map_or(SERVER_WITHOUT_ID, |id| id.0);
        steam
            .user
            .advertise_game(id, server.address.ip(), server.address.port());
    }

    /// Tells the player's friends that the player has left the server given to `advertise`.
    pub fn stop_advertising(steam: &Steam) {
        steam.user.advertise_game(0, 0, 0);
    }

    /// Emitted when the player chooses a server to join, such as a friend's, also if that started the game
    /// (`+connect <address>`). The event is kept until it has a listener. Someone else chose the address, so
    /// check it before you use it.
    #[event(retained)]
    fn join_requested(_: &Steam, request: &ServerJoinRequest) -> Option<ServerJoinRequest> {
        Some(request.clone())
    }
}
