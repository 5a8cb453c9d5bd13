mod sessions;
mod tickets;

use crate::runtime::*;

/// ISteamUser and ISteamGameServer have these functions alike. This calls the one that the session has.
macro_rules! on_own_interface {
    ($steam:ident.$($call:tt)*) => {
        match $steam.role {
            Role::Player => $steam.user.$($call)*,
            Role::Server => $steam.game_server.$($call)*,
        }
    };
}
use on_own_interface;

pub const PARTS: &[Part] = &[
    tickets::Tickets::PART,
    tickets::AccountTickets::PART,
    sessions::Sessions::PART,
];
pub const SERVER_PARTS: &[Part] = &[tickets::Tickets::PART, sessions::Sessions::PART];
