//! What the server browser shows of the server.

use crate::{
    managers::shared::{Entries, texts},
    runtime::*,
};

/// A field that is left out stays as it is.
#[derive(FromJs)]
pub struct ServerInfoChanges {
    /// The server's name, up to 63 bytes.
    name: Option<Prose<0, 63>>,
    /// The name of the current map, up to 31 bytes.
    map: Option<Text<0, 31>>,
    max_players: Option<Int<0>>,
    /// Tells players that the server needs a password. The server must ask for the password itself.
    has_password: Option<bool>,
    /// Words that players can see and filter by. Up to 127 bytes in all, with a comma between two.
    tags: Option<Vec<Text<1>>>,
    /// Words that filters can match, but that players cannot read. Up to 2047 bytes in all.
    game_data: Option<Vec<Text<1>>>,
    /// The server's region. The default is empty, which means the whole world.
    region: Option<Text>,
    /// The port on which spectators can watch, or 0 for none. Steam only advertises it.
    spectator_port: Option<Int<0, 65535>>,
    /// The name under which spectators find the server. Up to 63 bytes.
    spectator_name: Option<Prose<0, 63>>,
}

/// Steam takes a list as one text, and would silently cut one that is too long.
fn join(name: &str, words: Option<Vec<Text<1>>>, max_bytes: usize) -> Result<Option<Text>> {
    let Some(words) = words else {
        return Ok(None);
    };
    let words: Vec<_> = words.iter().map(Text::as_str).collect();
    if let Some(index) = words.iter().position(|word| word.contains(',')) {
        return Err(Error::invalid(format!(
            "info.{name}[{index}] must not contain a comma."
        )));
    }
    let joined = words.join(",");
    if joined.len() > max_bytes {
        return Err(Error::invalid(format!(
            "info.{name} must be at most {max_bytes} bytes long when joined by commas, but is {}.",
            joined.len()
        )));
    }
    Ok(Some(Text::from_steam(joined)))
}

#[manager("")]
impl Info {
    /// Changes what the server browser shows. It can be called at any time, also before `logOn`.
    ///
    /// @throws `InvalidArgument` if a field is too long. Nothing is changed then.
    /// @example
    /// ```js
    /// server.setInfo({ name: 'Ring one', map: 'ring', maxPlayers: 8, tags: ['coop'] })
    /// ```
    pub fn set_info(steam: &Steam, info: ServerInfoChanges) -> Result<()> {
        let api = steam.game_server;
        let tags = join("tags", info.tags, 127)?;
        let game_data = join("gameData", info.game_data, 2047)?;
        if let Some(name) = &info.name {
            api.set_server_name(name);
        }
        if let Some(map) = &info.map {
            api.set_map_name(map);
        }
        if let Some(Int(count)) = info.max_players {
            api.set_max_player_count(count);
        }
        if let Some(has_password) = info.has_password {
            api.set_password_protected(has_password);
        }
        if let Some(tags) = &tags {
            api.set_game_tags(tags);
        }
        if let Some(game_data) = &game_data {
            api.set_game_data(game_data);
        }
        if let Some(region) = &info.region {
            api.set_region(region);
        }
        if let Some(Int(port)) = info.spectator_port {
            api.set_spectator_port(port as u16);
        }
        if let Some(name) = &info.spectator_name {
            api.set_spectator_server_name(name);
        }
        Ok(())
    }

    /// Replaces all of the server's rules: the settings that anyone can ask it for, such as `{ gravity: 800 }`.
    /// Numbers become text. A rule that is `null` or empty is left out.
    pub fn set_rules(steam: &Steam, rules: Entries<Text<1>, Text>) {
        steam.game_server.clear_all_key_values();
        for (key, value) in texts(rules) {
            if !value.as_str().is_empty() {
                steam.game_server.set_key_value(&key, &value);
            }
        }
    }

    /// Shows the server in the server browser, or hides it. A hidden server answers no queries, but keeps its players.
    pub fn set_advertised(steam: &Steam, advertised: bool) {
        steam.game_server.set_advertise_server_active(advertised);
    }
}
