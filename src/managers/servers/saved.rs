//! The player's favorite servers and their history. Steam keeps both in one list, with a flag for each.

use super::address::Address;
use crate::{
    managers::shared::{count, ipv4_text},
    runtime::*,
};
use steam_abi::*;

/// A server's two addresses. A `ListedServer` or a `SavedServer` will do.
#[derive(FromJs)]
pub struct ServerAddresses {
    /// Where players join, such as `'192.0.2.1:27015'`.
    address: Address,
    /// Where the server answers queries. It has the same IP address.
    query_address: Address,
}

/// A server among the player's favorites, or in their history.
#[derive(ToJs)]
pub struct SavedServer {
    /// Where players join.
    address: Address,
    /// Where the server answers queries.
    query_address: Address,
    /// When the server was last added.
    last_played_at: Option<Time>,
}

/// A change to the player's favorite servers or to their history.
#[derive(ToJs)]
pub struct SavedServersChange {
    /// Where players join the server. If it is `null`, anything may have changed, so read both lists again.
    address: Option<String>,
    /// Where the server answers queries, or `null` if anything may have changed.
    query_address: Option<String>,
    /// True if the server was added, and false if it was removed.
    added: bool,
    /// True if the change is to the favorites.
    favorites: bool,
    /// True if the change is to the history.
    history: bool,
}

/// This game's servers that have the flag. Steam's list holds those of every game.
fn read(steam: &Steam, flag: u32) -> Vec<SavedServer> {
    let mut servers = Vec::new();
    for index in count(steam.matchmaking.get_favorite_game_count()) {
        let (mut app, mut ip, mut port, mut query_port, mut flags, mut time) = (0, 0, 0, 0, 0, 0);
        let exists = steam.matchmaking.get_favorite_game(
            index,
            &mut app,
            &mut ip,
            &mut port,
            &mut query_port,
            &mut flags,
            &mut time,
        );
        if exists && app == steam.app_id && flags & flag != 0 {
            servers.push(SavedServer {
                address: Address::new(ip, port),
                query_address: Address::new(ip, query_port),
                last_played_at: Time::known(time),
            });
        }
    }
    servers
}

impl ServerAddresses {
    /// The IP address, the game port and the query port.
    fn parts(&self) -> Result<(u32, u16, u16)> {
        if self.address.ip() != self.query_address.ip() {
            return Err(Error::invalid(
                "server.queryAddress must have the IP address of server.address, since Steam stores only one.",
            ));
        }
        Ok((
            self.address.ip(),
            self.address.port(),
            self.query_address.port(),
        ))
    }

    fn is_saved(&self, steam: &Steam, flag: u32) -> bool {
        read(steam, flag).iter().any(|saved| {
            saved.address.0 == self.address.0 && saved.query_address.0 == self.query_address.0
        })
    }

    fn add(&self, steam: &Steam, flag: u32) -> Result<()> {
        let (ip, port, query_port) = self.parts()?;
        let now = steam.utils.get_server_real_time();
        // Valve does not say what the result means, so the list is read back.
        steam
            .matchmaking
            .add_favorite_game(steam.app_id, ip, port, query_port, flag, now);
        if self.is_saved(steam, flag) {
            Ok(())
        } else {
            Err(Error::refused("Steam did not save the server."))
        }
    }

    fn remove(&self, steam: &Steam, flag: u32) -> Result<()> {
        let (ip, port, query_port) = self.parts()?;
        let api = steam.matchmaking;
        let is_removed = api.remove_favorite_game(steam.app_id, ip, port, query_port, flag);
        if !is_removed && self.is_saved(steam, flag) {
            return Err(Error::refused("Steam did not remove the server."));
        }
        Ok(())
    }
}

#[manager("servers")]
impl Saved {
    /// Returns the addresses of the player's favorite servers of this game, whether or not they are running.
    /// `list({ source: 'favorites' })` asks them about themselves.
    pub fn list_favorites(steam: &Steam) -> Vec<SavedServer> {
        read(steam, k_unFavoriteFlagFavorite)
    }

    /// Adds a server to the player's favorites.
    ///
    /// @throws `Refused` if Steam does not save it.
    pub fn add_favorite(steam: &Steam, server: ServerAddresses) -> Result<()> {
        server.add(steam, k_unFavoriteFlagFavorite)
    }

    /// Removes a server from the player's favorites, if it is there.
    ///
    /// @throws `Refused` if Steam keeps it.
    pub fn remove_favorite(steam: &Steam, server: ServerAddresses) -> Result<()> {
        server.remove(steam, k_unFavoriteFlagFavorite)
    }

    /// Returns the addresses of this game's servers that the player has played on, whether or not they are running.
    /// `list({ source: 'history' })` asks them about themselves.
    pub fn list_history(steam: &Steam) -> Vec<SavedServer> {
        read(steam, k_unFavoriteFlagHistory)
    }

    /// Notes that the player has played on a server now. For a server that is in the history already, it
    /// updates the time.
    ///
    /// @throws `Refused` if Steam does not save it.
    pub fn add_to_history(steam: &Steam, server: ServerAddresses) -> Result<()> {
        server.add(steam, k_unFavoriteFlagHistory)
    }

    /// Removes a server from the player's history, if it is there.
    ///
    /// @throws `Refused` if Steam keeps it.
    pub fn remove_from_history(steam: &Steam, server: ServerAddresses) -> Result<()> {
        server.remove(steam, k_unFavoriteFlagHistory)
    }

    /// Emitted when the player's favorite servers or their history change, in the game or in Steam's own
    /// browser.
    #[event]
    fn saved_changed(steam: &Steam, change: &FavoritesListChanged_t) -> Option<SavedServersChange> {
        let is_everything = change.m_nIP == 0;
        if !is_everything && change.m_nAppID != steam.app_id {
            return None;
        }
        Some(SavedServersChange {
            address: ipv4_text(change.m_nIP, change.m_nConnPort as u16),
            query_address: ipv4_text(change.m_nIP, change.m_nQueryPort as u16),
            added: change.m_bAdd != 0,
            favorites: is_everything || change.m_nFlags & k_unFavoriteFlagFavorite != 0,
            history: is_everything || change.m_nFlags & k_unFavoriteFlagHistory != 0,
        })
    }
}
