//! What the players of a world share.

use super::ask;
use crate::{
    features::{
        pokes::{self, games},
        server_list,
        users::{self, profiles},
        workshop,
    },
    prelude::*,
};
use serde_json::{Value, json};

const MOST_SCORES: u32 = 25;
const MOST_SERVERS: usize = 50;
const MOST_WORKSHOP_ITEMS: usize = 100;

type Pairs = Vec<(String, String)>;

fn list_players(client: &Client) -> Result<Vec<Value>> {
    let mut games = games::list(client)?;
    games.retain(|game| game.app_id == client.app_id);
    let online = users::ids(
        client,
        "SELECT user FROM sessions WHERE app = ?",
        [client.app_id],
    )?;
    let presence_sql = "SELECT key, value FROM presence WHERE app = ? AND user = ? ORDER BY key";

    let mut players = Vec::new();
    for user in users::ids(client, "SELECT id FROM users ORDER BY id", [])? {
        let game = games.iter().rfind(|game| game.user == user);
        let presence: Pairs = client.world.rows(presence_sql, (client.app_id, user))?;
        players.push(json!({
            "steamId": user.to_string(),
            "name": profiles::names(client, user)?.first(),
            "gameId": game.map(|game| &game.id),
            "online": game.is_some() && online.contains(&user),
            "presence": presence,
        }));
    }
    Ok(players)
}

fn list_boards(client: &Client) -> Result<Vec<Value>> {
    let boards_sql = "
        SELECT id, name, sort, (SELECT count(*) FROM scores WHERE board = boards.id)
        FROM boards WHERE app = ? ORDER BY id";
    let scores_sql = "SELECT CAST(user AS TEXT), score FROM scores WHERE board = ? ORDER BY score * ?, id LIMIT ?";
    let rows: Vec<(u64, String, i32, u64)> = client.world.rows(boards_sql, [client.app_id])?;

    let mut boards = Vec::new();
    for (id, name, sort, count) in rows {
        let is_ascending = sort == ELeaderboardSortMethod::Ascending.0;
        let direction = if is_ascending { 1 } else { -1 };
        let scores: Vec<(String, i32)> = client
            .world
            .rows(scores_sql, (id, direction, MOST_SCORES))?;
        boards.push(json!({ "name": name, "entryCount": count, "scores": scores }));
    }
    Ok(boards)
}

fn list_lobbies(client: &mut Client) -> Result<Vec<Value>> {
    let sql = "SELECT id FROM lobbies WHERE app = ? ORDER BY id";
    let mut lobbies = Vec::new();
    for id in users::ids(client, sql, [client.app_id])? {
        let lobby = ask(client, "getLobby", [id.to_string().into()])?;
        if !lobby.is_null() {
            lobbies.push(json!([id.to_string(), lobby]));
        }
    }
    Ok(lobbies)
}

/// Those with a process behind them come first.
fn list_servers(client: &Client) -> Result<Value> {
    let mut all = server_list::list(client)?;
    all.retain(|server| server.app_id == client.app_id);
    all.sort_by_key(|server| server.is_scripted);
    let count = all.len();
    let shown = all
        .into_iter()
        .take(MOST_SERVERS)
        .map(server_list::Summary::from);
    Ok(json!({ "count": count, "shown": Vec::from_iter(shown) }))
}

fn list_workshop_items(client: &Client) -> Result<Vec<Value>> {
    let subscribers_sql = "
        SELECT CAST(user AS TEXT) FROM workshop_marks WHERE item = ? AND kind = ? AND is_set";
    let mut all = workshop::items::all(client)?;
    all.retain(|item| item.app == client.app_id);

    let mut items = Vec::new();
    for item in all.iter().take(MOST_WORKSHOP_ITEMS) {
        let subscribers: Vec<(String,)> = client
            .world
            .rows(subscribers_sql, (item.id, workshop::items::SUBSCRIBED))?;
        items.push(json!({
            "itemId": item.id.to_string(),
            "title": workshop::items::localized(&item.titles, workshop::items::ENGLISH),
            "owner": item.owner.to_string(),
            "tags": item.tags,
            "sizeBytes": item.size,
            "subscribers": Vec::from_iter(subscribers.into_iter().map(|(user,)| user)),
        }));
    }
    Ok(items)
}

/// Returns the players, boards, lobbies, game servers and Workshop items, as a `WorldView`.
#[control(Client, internal)]
fn view_world(client: &mut Client) -> Result<Value> {
    // Otherwise a killed game would stay in its lobbies until another game runs.
    users::sessions::reap(client, client.world.dir())?;
    if client.user == Client::NOBODY && !client.is_app_chosen {
        client.app_id = guess_app_id(client)?.unwrap_or(client.app_id);
    }
    Ok(json!({
        "appId": client.app_id,
        "ownSteamId": client.user.to_string(),
        "ownGameId": pokes::own_game_id(client),
        "players": list_players(client)?,
        "boards": list_boards(client)?,
        "lobbies": list_lobbies(client)?,
        "servers": list_servers(client)?,
        "workshopItems": list_workshop_items(client)?,
    }))
}

/// Returns the app of the game that started last, or else an app that the world has data of.
fn guess_app_id(client: &Client) -> Result<Option<u32>> {
    if let Some(game) = games::list(client)?.last() {
        return Ok(Some(game.app_id));
    }
    // Whoever opens a world as Spacewar creates its boards, so any other app comes first.
    let sql = "
        SELECT app FROM (
            SELECT app FROM achievements UNION SELECT app FROM stats UNION SELECT app FROM files
            UNION SELECT app FROM inventory_items UNION SELECT app FROM boards
        ) ORDER BY app = ? LIMIT 1";
    client.world.value(sql, [Client::SPACEWAR])
}
