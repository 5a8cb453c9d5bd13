//! What `lib/dashboard/` reads and does. `lib/dashboard/views.ts` has the types of the views.
//!
//! The dashboard's own client reads the world. What only a running game knows, such as its
//! controllers, comes from that game, in reply to a poke.

mod game;
mod player;
mod world;

use crate::{
    features::{
        cloud,
        images::Picture,
        pokes::{
            self,
            letters::{self, Poke, Receipt},
        },
    },
    prelude::*,
};
use serde_json::{Value, json};

/// What a public control returns, for a view that shows it as it is.
fn ask<const N: usize>(client: &mut Client, control: &str, arguments: [Value; N]) -> Result<Value> {
    (pokes::find_control(control)?.run)(client, &mut table::Arguments(arguments.into()))
}

/// Sends a poke to a running game.
#[control(Client, internal)]
fn send_poke(client: &mut Client, game_id: String, poke: Poke) -> Result<Receipt> {
    letters::send(client, &game_id, &poke)
}

/// Returns `{ value }` once the game has replied to a poke, and `null` until then.
#[control(Client, internal)]
fn collect_reply(client: &mut Client, receipt: Receipt, is_last_try: bool) -> Result<Value> {
    let reply = receipt.collect(client, is_last_try)?;
    Ok(reply.map(|value| json!({ "value": value })).into())
}

/// Does `work` as another player. It must post no callback, since that would reach this client's game.
fn as_player<T>(client: &mut Client, user: u64, work: impl FnOnce(&mut Client) -> T) -> T {
    let own = std::mem::replace(&mut client.user, user);
    let outcome = work(client);
    client.user = own;
    outcome
}

/// Carries out a poke in this process: for its own player, or for one whose game is not running.
#[control(Client, internal)]
fn poke_here(client: &mut Client, user: String, poke: Poke) -> Result<Value> {
    let user = client.world.player(&user)?;
    let is_playing_here = user == client.user && pokes::own_game_id(client).is_some();
    if pokes::find_control(&poke.control)?.is_local && !is_playing_here {
        return Err(Error::new(
            "InvalidState",
            "this player's game is not running. Start it, or choose another player.",
        ));
    }
    match client.user {
        Client::NOBODY => as_player(client, user, |client| pokes::carry_out(client, poke)),
        _ => pokes::carry_out(client, poke),
    }
}

/// Returns the start of a player's cloud file, with one character for each byte.
#[control(Client, internal)]
fn read_cloud_file(
    client: &mut Client,
    user: String,
    name: String,
    max_bytes: usize,
) -> Result<String> {
    let user = client.world.player(&user)?;
    let row = as_player(client, user, |client| cloud::column(client, &name, "rowid"))?;
    let row = row.ok_or_else(|| Error::not_found(format!("there is no file '{name}'.")))?;
    let bytes = client.world.read_part("files", row, 0, max_bytes)?;
    Ok(bytes.into_iter().map(char::from).collect())
}

/// Writes or deletes a cloud file of a player whose game is not running.
#[control(Client, internal)]
fn write_cloud_file(
    client: &mut Client,
    user: String,
    name: String,
    data: Option<Blob>,
) -> Result<()> {
    let user = client.world.player(&user)?;
    as_player(client, user, |client| {
        cloud::change_file(client, name, data).map(drop)
    })
}

/// Returns the 8 by 8 RGBA pixels of the avatar of a Steam id, or of the icon of an achievement.
#[control(Client, internal)]
fn draw_picture(_: &mut Client, name: String) -> Result<Vec<u8>> {
    let picture = Picture {
        name,
        side: 8,
        is_grey: false,
    };
    let mut rgba = vec![0; 8 * 8 * 4];
    picture.draw(&mut rgba);
    Ok(rgba)
}
