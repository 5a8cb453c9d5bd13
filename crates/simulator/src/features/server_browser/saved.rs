//! The player's favorite servers, their history, and the server that they are on.

use crate::{
    features::users::{at, notices, profiles},
    prelude::*,
};
use std::net::SocketAddrV4;

/// `flags` are Valve's `k_unFavoriteFlag` values. A server that is in both lists has one row.
pub const ADDED_IN_FORMAT_3: &str = "
    CREATE TABLE saved_servers (
        user INTEGER NOT NULL, app INTEGER NOT NULL, ip INTEGER NOT NULL, game_port INTEGER NOT NULL,
        query_port INTEGER NOT NULL, flags INTEGER NOT NULL, last_played INTEGER NOT NULL,
        PRIMARY KEY (user, app, ip, game_port, query_port)
    );
";

/// The app, the IP address, the game port and the query port.
type Key = (u32, u32, u16, u16);
/// The same, and then the flags and the time.
type Row = (u32, u32, u16, u16, u32, u32);

const SAME_SERVER: &str =
    "user = ?1 AND app = ?2 AND ip = ?3 AND game_port = ?4 AND query_port = ?5";

/// Of every game, as on Steam.
fn rows(client: &Client) -> Result<Vec<Row>> {
    let sql = "SELECT app, ip, game_port, query_port, flags, last_played FROM saved_servers WHERE user = ? ORDER BY rowid";
    client.world.rows(sql, [client.user])
}

/// Each server's address, and when it was last played on.
pub fn with_flag(client: &Client, wanted: u32, flag: u32) -> Result<Vec<(servernetadr_t, u32)>> {
    let mut found = Vec::new();
    for (app, ip, game_port, query_port, flags, time) in rows(client)? {
        if app == wanted && flags & flag != 0 {
            let address = servernetadr_t {
                m_usConnectionPort: game_port,
                m_usQueryPort: query_port,
                m_unIP: ip,
            };
            found.push((address, time));
        }
    }
    Ok(found)
}

fn announce(
    client: &mut Client,
    (app, ip, game_port, query_port): Key,
    flags: u32,
    is_added: bool,
) {
    client.post(FavoritesListChanged_t {
        m_nIP: ip,
        m_nQueryPort: query_port.into(),
        m_nConnPort: game_port.into(),
        m_nAppID: app,
        m_nFlags: flags,
        m_bAdd: is_added.into(),
        m_unAccountId: client.user as u32,
    });
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Favorite {
    /// Where players connect, as `ip:port`.
    #[schemars(with = "String")]
    address: SocketAddrV4,
    /// Default: the port of `address`.
    query_port: Option<u16>,
    /// Default: the simulated game.
    app_id: Option<u32>,
}

/// The player adds a server to their favorites in Steam's own server browser.
#[control(Server, local)]
fn add_favorite_server(client: &mut Client, server: Favorite) -> Result<()> {
    let (ip, port) = (server.address.ip().to_bits(), server.address.port());
    let app = server.app_id.unwrap_or(client.app_id);
    let query_port = server.query_port.unwrap_or(port);
    let (flag, now) = (k_unFavoriteFlagFavorite, client.now() as u32);
    Matchmaking::add_favorite_game(client, app, ip, port, query_port, flag, now).map(drop)
}

impl Matchmaking {
    pub fn get_favorite_game_count(client: &mut Client) -> Result<i32> {
        Ok(rows(client)?.len() as i32)
    }

    #[allow(clippy::too_many_arguments)]
    pub fn get_favorite_game(
        client: &mut Client,
        index: i32,
        app: &mut u32,
        ip: &mut u32,
        game_port: &mut u16,
        query_port: &mut u16,
        flags: &mut u32,
        time: &mut u32,
    ) -> Result<bool> {
        let Some(row) = at(rows(client)?, index) else {
            return Ok(false);
        };
        (*app, *ip, *game_port, *query_port, *flags, *time) = row;
        Ok(true)
    }

    /// Valve does not say what it returns. Here it is the server's index.
    pub fn add_favorite_game(
        client: &mut Client,
        app: u32,
        ip: u32,
        game_port: u16,
        query_port: u16,
        flags: u32,
        time: u32,
    ) -> Result<i32> {
        let sql = "
            INSERT INTO saved_servers VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7)
            ON CONFLICT DO UPDATE SET flags = flags | ?6, last_played = ?7";
        let row = (client.user, app, ip, game_port, query_port, flags, time);
        client.world.transaction(|| client.world.run(sql, row))?;
        let key = (app, ip, game_port, query_port);
        announce(client, key, flags, true);
        let is_same = |row: &Row| (row.0, row.1, row.2, row.3) == key;
        Ok(rows(client)?.iter().position(is_same).unwrap_or(0) as i32)
    }

    pub fn remove_favorite_game(
        client: &mut Client,
        app: u32,
        ip: u32,
        game_port: u16,
        query_port: u16,
        flags: u32,
    ) -> Result<bool> {
        let world = &client.world;
        let clear = format!(
            "UPDATE saved_servers SET flags = flags & ~?6 WHERE {SAME_SERVER} AND flags & ?6"
        );
        let is_removed = world.transaction(|| {
            let changed =
                world.run(&clear, (client.user, app, ip, game_port, query_port, flags))?;
            world.run("DELETE FROM saved_servers WHERE flags = 0", [])?;
            Ok(changed > 0)
        })?;
        if is_removed {
            announce(client, (app, ip, game_port, query_port), flags, false);
        }
        Ok(is_removed)
    }
}

impl User {
    pub fn advertise_game(client: &mut Client, _: u64, ip: u32, port: u16) -> Result<()> {
        client.features.server_browser.is_advertising = ip != 0;
        client.world.transaction(|| {
            profiles::set_server(client, client.user, ip, port)?;
            notices::tell_friends(client, client.user, &[EPersonaChange::GameServer])
        })
    }
}

/// A game that has ended is on no server.
pub fn stop_advertising(client: &mut Client) -> Result<()> {
    if client.features.server_browser.is_advertising {
        User::advertise_game(client, 0, 0, 0)?;
    }
    Ok(())
}
