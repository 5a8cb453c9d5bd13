//! Reads a simulated world with the safe API of the `steamworks` crate, and prints it as JSON.
//!
//! The simulator is opened from Node, so this is an addon that does its work while it is loaded.

use serde_json::{Map, Value, json};
use std::{ffi::c_void, io::Read, sync::mpsc, thread, time::Duration};
use steamworks::{Client, FriendFlags, LeaderboardDataRequest, LobbyId};

#[unsafe(no_mangle)]
extern "C" fn napi_register_module_v1(_env: *mut c_void, exports: *mut c_void) -> *mut c_void {
    let client = Client::init_app(480).unwrap();
    let world = json!({
        "steamId": client.user().steam_id().raw().to_string(),
        "stats": stats(&client),
        "achievements": achievements(&client),
        "scores": scores(&client),
        "files": files(&client),
        "friends": friends(&client),
        "lobbies": lobbies(&client),
    });
    println!("{world}");
    exports
}

/// Runs callbacks until the call that `start` makes has been answered.
fn wait<T: Send + 'static>(client: &Client, start: impl FnOnce(Box<dyn FnOnce(T) + Send>)) -> T {
    let (sender, receiver) = mpsc::channel();
    start(Box::new(move |answer| sender.send(answer).unwrap()));
    loop {
        client.run_callbacks();
        if let Ok(answer) = receiver.try_recv() {
            return answer;
        }
        thread::sleep(Duration::from_millis(1));
    }
}

fn stats(client: &Client) -> Value {
    let stats = client.user_stats();
    json!({
        "NumGames": stats.get_stat_i32("NumGames").unwrap(),
        "FeetTraveled": stats.get_stat_f32("FeetTraveled").unwrap(),
    })
}

fn achievements(client: &Client) -> Value {
    let stats = client.user_stats();
    let describe = |name: String| {
        let achievement = stats.achievement(&name);
        let (unlocked, seconds) = achievement.get_achievement_and_unlock_time().unwrap();
        json!({
            "name": name,
            "displayName": achievement.get_achievement_display_attribute("name").unwrap(),
            "unlockedAt": unlocked.then_some(seconds),
        })
    };
    let names = stats.get_achievement_names().unwrap();
    names.into_iter().map(describe).collect()
}

fn scores(client: &Client) -> Value {
    let stats = client.user_stats();
    let found = wait(client, |done| stats.find_leaderboard("Feet Traveled", done));
    let board = found.unwrap().unwrap();
    let entries = wait(client, |done| {
        stats.download_leaderboard_entries(&board, LeaderboardDataRequest::Global, 1, 10, 64, done)
    });
    let entries = entries.unwrap().into_iter().map(|entry| {
        json!({
            "steamId": entry.user.raw().to_string(),
            "rank": entry.global_rank,
            "score": entry.score,
            "details": entry.details,
        })
    });
    entries.collect()
}

fn files(client: &Client) -> Value {
    let cloud = client.remote_storage();
    let files = cloud.files().into_iter().map(|info| {
        let (file, mut bytes) = (cloud.file(&info.name), Vec::new());
        let seconds = file.timestamp();
        file.read().read_to_end(&mut bytes).unwrap();
        json!({ "name": info.name, "size": info.size, "modifiedAt": seconds, "bytes": bytes })
    });
    files.collect()
}

fn friends(client: &Client) -> Value {
    let friends = client.friends().get_friends(FriendFlags::IMMEDIATE);
    let friends = friends.into_iter().map(|friend| {
        json!({
            "steamId": friend.id().raw().to_string(),
            "name": friend.name(),
            "nickname": friend.nick_name(),
            "state": format!("{:?}", friend.state()).to_lowercase(),
            "appId": friend.game_played().map(|game| game.game.app_id().0),
            "status": friend.rich_presence("status"),
        })
    });
    friends.collect()
}

fn lobbies(client: &Client) -> Value {
    let found = wait(client, |done| client.matchmaking().request_lobby_list(done));
    let found = found.unwrap().into_iter();
    found.map(|id| visit_lobby(client, id)).collect()
}

fn visit_lobby(client: &Client, id: LobbyId) -> Value {
    let lobbies = client.matchmaking();
    wait(client, |done| lobbies.join_lobby(id, done)).unwrap();
    let mut data = Map::new();
    for index in 0..lobbies.lobby_data_count(id) {
        let (key, value) = lobbies.lobby_data_by_index(id, index).unwrap();
        data.insert(key, value.into());
    }
    let members = lobbies.lobby_members(id).into_iter();
    let lobby = json!({
        "lobbyId": id.raw().to_string(),
        "maxMembers": lobbies.lobby_member_limit(id),
        "owner": lobbies.lobby_owner(id).raw().to_string(),
        "members": Vec::from_iter(members.map(|member| member.raw().to_string())),
        "data": data,
    });
    lobbies.leave_lobby(id);
    lobby
}
