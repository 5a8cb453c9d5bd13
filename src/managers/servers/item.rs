//! What a server says about itself.

use super::address::Address;
use crate::runtime::*;
use steam_abi::*;

/// A game server, as it was when it answered. Its owner wrote the texts, so show them as text and never as HTML.
#[derive(ToJs, Clone)]
pub struct ListedServer {
    /// A server that has no name is named by its address. Bytes that are not UTF-8 become U+FFFD.
    name: String,
    /// The exact bytes of a name that is not valid UTF-8, and otherwise `null`.
    raw_name: Option<Bytes>,
    /// Where players join, such as `'192.0.2.1:27015'`.
    address: Address,
    /// Where the server answers `ping`, `listPlayers` and `getRules`.
    query_address: Address,
    /// The server's own Steam id, or `null` if it has not logged on to Steam.
    steam_id: Option<Id>,
    app_id: u32,
    map: Common,
    /// The name of the game or of its mode.
    description: Common,
    /// The game's or the mod's directory.
    directory: Common,
    tags: Vec<Common>,
    /// How many players are on the server, with the bots.
    players: i32,
    max_players: i32,
    /// How many of the players are bots.
    bots: i32,
    has_password: bool,
    /// True if the server uses Valve Anti-Cheat.
    secure: bool,
    /// The server's version as one number, as Steam reports it.
    version: i32,
    /// How long the server took to answer.
    pub ping_ms: i32,
    /// When the player last played there. Only the `'favorites'` and `'history'` lists have it.
    last_played_at: Option<Time>,
}

impl ListedServer {
    pub fn new(item: &gameserveritem_t) -> Self {
        let place = item.m_NetAdr;
        let address = Address::new(place.m_unIP, place.m_usConnectionPort);
        let name: Vec<u8> = item
            .m_szServerName
            .iter()
            .map(|letter| letter.to_ne_bytes()[0])
            .take_while(|&byte| byte != 0)
            .collect();
        let (name, raw_name) = match String::from_utf8(name) {
            Ok(name) if name.is_empty() => (address.0.to_string(), None),
            Ok(name) => (name, None),
            Err(error) => (text_in(error.as_bytes()), Some(Bytes(error.into_bytes()))),
        };
        let tags = text_in(&item.m_szGameTags);
        Self {
            name,
            raw_name,
            address,
            query_address: Address::new(place.m_unIP, place.m_usQueryPort),
            steam_id: Some(Id::from(item.m_steamID)).filter(|id| id.0 != 0),
            app_id: item.m_nAppID,
            map: Common(text_in(&item.m_szMap)),
            description: Common(text_in(&item.m_szGameDescription)),
            directory: Common(text_in(&item.m_szGameDir)),
            tags: tags
                .split(',')
                .filter(|tag| !tag.is_empty())
                .map(|tag| Common(tag.to_owned()))
                .collect(),
            players: item.m_nPlayers,
            max_players: item.m_nMaxPlayers,
            bots: item.m_nBotPlayers,
            has_password: item.m_bPassword != 0,
            secure: item.m_bSecure != 0,
            version: item.m_nServerVersion,
            ping_ms: item.m_nPing,
            last_played_at: Time::known(item.m_ulTimeLastPlayed),
        }
    }
}
