mod chat;
mod following;
mod groups;
mod joining;
mod localization;
mod notice;
mod people;
mod presence;
mod profile_items;

pub use localization::find_token;

use crate::{features::users::notices::Notice, prelude::*};
use std::{
    collections::{HashMap, HashSet},
    time::Instant,
};

pub const FEATURE: Feature = Feature {
    tables: "
        CREATE TABLE presence (app, user, key TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (app, user, key));
        CREATE TABLE played_with (user, other, app, time INTEGER NOT NULL, PRIMARY KEY (user, other));
        CREATE TABLE follows (user, other, PRIMARY KEY (user, other));
        CREATE TABLE friend_groups (id INTEGER PRIMARY KEY, user, name TEXT NOT NULL, UNIQUE (user, name));
        CREATE TABLE friend_group_members (friend_group, user, PRIMARY KEY (friend_group, user));
        CREATE TABLE friend_messages (id INTEGER PRIMARY KEY AUTOINCREMENT, user, sender, text TEXT NOT NULL);
        CREATE TABLE profile_items (user, type, property, value TEXT NOT NULL, PRIMARY KEY (user, type, property));
        CREATE TABLE clans (
            id INTEGER PRIMARY KEY, name TEXT NOT NULL, tag TEXT NOT NULL, owner, is_public NOT NULL, is_official NOT NULL
        );
        CREATE TABLE clan_members (clan, user, is_officer NOT NULL, PRIMARY KEY (clan, user));
    ",
    configure: localization::configure,
    start: |client| {
        client.features.friends.cache = Cache::default();
        Friends::clear_rich_presence(client)
    },
    player_met: people::meet,
    notice_received: notice::FriendNotice::receive,
    ..Feature::NONE
};

#[derive(Default)]
pub struct State {
    languages: localization::Languages,
    cache: Cache,
}

/// What Steam has only once it has been asked for.
#[derive(PartialEq, Eq, Hash, Clone, Copy)]
enum Download {
    Name,
    Avatar,
    LargeAvatar,
    Presence,
    Officers,
    Activity,
    ProfileItems,
}

/// What the client forgets when the game ends.
#[derive(Default)]
struct Cache {
    is_listening: bool,
    /// When each arrives, by the id that it is about.
    downloads: HashMap<(Download, u64), Instant>,
    met: HashSet<u64>,
    /// The friends that were last counted.
    listed: Vec<u64>,
}

fn has_arrived(client: &Client, what: Download, id: u64) -> bool {
    client
        .features
        .friends
        .cache
        .downloads
        .get(&(what, id))
        .is_some_and(|arrival| *arrival <= Instant::now())
}

/// It arrives no later than a callback that is posted next.
fn download(client: &mut Client, what: Download, id: u64) {
    let arrival = Instant::now() + client.dispatch.latency;
    let known = client
        .features
        .friends
        .cache
        .downloads
        .entry((what, id))
        .or_insert(arrival);
    *known = arrival.min(*known);
}
