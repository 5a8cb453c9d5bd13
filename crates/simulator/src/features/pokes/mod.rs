//! A *poke* is a control that one process has a game in another process carry out.
//!
//! Pokes travel as files in the world's folder, not through its tables: they must reach a game that is
//! offline, and are no part of what a world stores. [`games`] says which games are running, and
//! [`letters`] carries a poke there and its reply back.

pub mod games;
pub mod letters;

use crate::prelude::*;
use letters::Poke;
use serde_json::Value;
use std::{
    thread,
    time::{Duration, Instant},
};

const LOOK_INTERVAL: Duration = Duration::from_millis(10);
const REPLY_TIMEOUT: Duration = Duration::from_secs(10);

pub const FEATURE: Feature = Feature {
    start: |client| {
        client.features.pokes.inbox = Some(games::register(client)?);
        client.features.pokes.has_played = true;
        Ok(())
    },
    stop: |client| {
        client.features.pokes.inbox = None;
        Ok(())
    },
    frame: carry_out_waiting,
    ..Feature::NONE
};

#[derive(Default)]
pub struct State {
    /// While the game is running.
    inbox: Option<games::Inbox>,
    last_look: Option<Instant>,
    has_played: bool,
}

/// The id by which other processes know this client's game, while it is running.
pub fn own_game_id(client: &Client) -> Option<&str> {
    let inbox = client.features.pokes.inbox.as_ref()?;
    Some(&inbox.game_id)
}

fn carry_out_waiting(client: &mut Client) -> Result<()> {
    let state = &mut client.features.pokes;
    let Some(inbox) = &state.inbox else {
        return Ok(());
    };
    let has_just_looked = |last: Instant| last.elapsed() < LOOK_INTERVAL;
    if state.last_look.is_some_and(has_just_looked) {
        return Ok(());
    }
    state.last_look = Some(Instant::now());
    for (poke, return_address) in letters::take_all(&inbox.folder) {
        return_address.reply(carry_out(client, poke));
    }
    Ok(())
}

pub fn find_control(name: &str) -> Result<&'static table::Control> {
    table::find(name).ok_or_else(|| Error::not_found(format!("there is no control {name}.")))
}

/// Runs a control on this client, and notes it among the client's activity.
pub fn carry_out(client: &mut Client, poke: Poke) -> Result<Value> {
    let control = find_control(&poke.control)?;
    let entry = (!control.is_internal).then(|| client.activity.note_poke(control.name));
    let outcome = (control.run)(client, &mut table::Arguments(poke.arguments));
    if let (Some(entry), Err(error)) = (entry, &outcome) {
        client.activity.note_error(entry, error.code);
    }
    outcome
}

/// The player's game in another process, if this client has never had a game of its own.
fn find_game_elsewhere(client: &Client) -> Result<Option<games::Game>> {
    if client.features.pokes.has_played {
        return Ok(None);
    }
    Ok(games::list(client)?.into_iter().rfind(|game| {
        (game.user, game.app_id) == (client.user, client.app_id)
            && game.process_id != std::process::id()
    }))
}

/// Runs a control that JavaScript has called. A `local` one acts on the player's Steam client, so it
/// has to run in the process that has the player's game.
pub fn run_where_it_belongs(
    client: &mut Client,
    control: &table::Control,
    mut arguments: table::Arguments,
) -> Result<Value> {
    let game = match control.is_local {
        true => find_game_elsewhere(client)?,
        false => None,
    };
    let Some(game) = game else {
        return (control.run)(client, &mut arguments);
    };
    let poke = Poke {
        control: control.name.to_owned(),
        arguments: arguments.0.clone(),
    };
    let outcome = send_and_wait(client, &game.id, &poke);
    if control.name.starts_with("set") {
        // A setting also holds for a game that this process starts later. It may name a thing that
        // only the other process has, such as a controller, so a failure here means nothing.
        (control.run)(client, &mut arguments).ok();
    }
    outcome
}

/// The other players of this process wait too, for about one frame of the other game.
fn send_and_wait(client: &Client, game_id: &str, poke: &Poke) -> Result<Value> {
    let receipt = letters::send(client, game_id, poke)?;
    let started = Instant::now();
    loop {
        let is_last_try = started.elapsed() > REPLY_TIMEOUT;
        if let Some(value) = receipt.collect(client, is_last_try)? {
            return Ok(value);
        }
        thread::sleep(Duration::from_millis(2));
    }
}
