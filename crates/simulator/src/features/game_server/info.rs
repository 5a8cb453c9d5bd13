//! What the server says of itself. While it is advertised and online, the world's list has every change at once.

use super::{logon, run};
use crate::{
    features::{
        networking,
        server_list::{self, Server},
    },
    prelude::*,
};

pub fn describe(client: &Client) -> Server {
    let run = &client.features.game_server.run;
    let is_authenticated = run.mode != EServerMode::eServerModeNoAuthentication;
    let mut server = Server {
        steam_id: client.user,
        players: run.players.len() as i32,
        is_secure: client.online && run.mode == EServerMode::eServerModeAuthenticationAndSecure,
        is_on_internet: is_authenticated && !logon::is_outdated(client),
        ..run.info.clone()
    };
    if let [first, others @ ..] = networking::list_fake_addresses(client)[..].as_ref() {
        (server.ip, server.game_port, server.query_port) =
            (first.ip().to_bits(), first.port(), first.port());
        if server.spectator_port != 0 {
            server.spectator_port = others.first().map_or(0, |second| second.port());
        }
    }
    server
}

fn is_listed(client: &Client) -> bool {
    client.online && client.features.game_server.run.is_advertised
}

pub fn publish_players(client: &Client) -> Result<()> {
    if !is_listed(client) {
        return Ok(());
    }
    let players = client.features.game_server.run.players.values();
    client.world.transaction(|| {
        server_list::publish(client, &describe(client))?;
        server_list::replace_players(client, client.user, players)
    })
}

fn publish_rules(client: &Client) -> Result<()> {
    if !is_listed(client) {
        return Ok(());
    }
    server_list::replace_rules(client, client.user, &client.features.game_server.run.rules)
}

pub fn publish_all(client: &Client) -> Result<()> {
    client.world.transaction(|| {
        publish_players(client)?;
        publish_rules(client)
    })
}

fn change(client: &mut Client, edit: impl FnOnce(&mut Server)) -> Result<()> {
    edit(&mut run(client).info);
    if !is_listed(client) {
        return Ok(());
    }
    server_list::publish(client, &describe(client))
}

/// Steam ignores these once the server has begun to log on.
fn change_before_logon(client: &mut Client, edit: impl FnOnce(&mut Server)) -> Result<()> {
    if run(client).logon.is_some() {
        return Ok(());
    }
    change(client, edit)
}

/// To fit a buffer of `size` bytes with its NUL, even inside a character.
fn cut(text: &str, size: usize) -> Vec<u8> {
    text.bytes().take(size - 1).collect()
}

impl GameServer {
    /// Steam uses it only to find the required version, and the simulator has one product.
    pub fn set_product(_: &mut Client, _: &str) -> Result<()> {
        Ok(())
    }

    pub fn set_game_description(client: &mut Client, text: &str) -> Result<()> {
        change_before_logon(client, |info| info.description = cut(text, 64))
    }

    pub fn set_mod_dir(client: &mut Client, text: &str) -> Result<()> {
        change_before_logon(client, |info| info.directory = cut(text, 32))
    }

    pub fn set_dedicated_server(client: &mut Client, value: bool) -> Result<()> {
        change_before_logon(client, |info| info.is_dedicated = value)
    }

    pub fn set_server_name(client: &mut Client, text: &str) -> Result<()> {
        change(client, |info| info.name = cut(text, 64))
    }

    pub fn set_map_name(client: &mut Client, text: &str) -> Result<()> {
        change(client, |info| info.map = cut(text, 32))
    }

    pub fn set_spectator_server_name(client: &mut Client, text: &str) -> Result<()> {
        change(client, |info| info.spectator_name = cut(text, 64))
    }

    pub fn set_game_tags(client: &mut Client, text: &str) -> Result<()> {
        change(client, |info| info.tags = cut(text, 128))
    }

    pub fn set_game_data(client: &mut Client, text: &str) -> Result<()> {
        change(client, |info| info.game_data = cut(text, 2048))
    }

    pub fn set_region(client: &mut Client, value: &str) -> Result<()> {
        change(client, |info| info.region = value.into())
    }

    pub fn set_max_player_count(client: &mut Client, value: i32) -> Result<()> {
        change(client, |info| info.max_players = value)
    }

    pub fn set_bot_player_count(client: &mut Client, value: i32) -> Result<()> {
        change(client, |info| info.bots = value)
    }

    pub fn set_password_protected(client: &mut Client, value: bool) -> Result<()> {
        change(client, |info| info.has_password = value)
    }

    pub fn set_spectator_port(client: &mut Client, value: u16) -> Result<()> {
        change(client, |info| info.spectator_port = value)
    }

    pub fn clear_all_key_values(client: &mut Client) -> Result<()> {
        run(client).rules.clear();
        publish_rules(client)
    }

    pub fn set_key_value(client: &mut Client, key: &str, value: &str) -> Result<()> {
        let (rules, rule) = (&mut run(client).rules, (key.into(), value.into()));
        if let Some(earlier) = rules.iter_mut().find(|(other, _)| other == key.as_bytes()) {
            *earlier = rule;
            return publish_rules(client);
        }
        rules.push(rule.clone());
        if !is_listed(client) {
            return Ok(());
        }
        server_list::add_rule(client, client.user, &rule)
    }

    pub fn set_advertise_server_active(client: &mut Client, is_active: bool) -> Result<()> {
        if is_listed(client) && !is_active {
            server_list::remove(client, client.user)?;
        }
        run(client).is_advertised = is_active;
        publish_all(client)
    }
}
