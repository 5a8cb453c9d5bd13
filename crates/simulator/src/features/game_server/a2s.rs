//! The bytes of A2S, the protocol in which a game server is asked for its info, players and rules.
//! See <https://developer.valvesoftware.com/wiki/Server_queries>. Numbers are little-endian, and texts end in a NUL.

use crate::features::server_list::{Player, Rule, Server};

const WHOLE: [u8; 4] = [0xFF; 4];
const SPLIT: [u8; 4] = [0xFE, 0xFF, 0xFF, 0xFF];
const PROTOCOL_VERSION: u8 = 17;
const PART_BYTES: usize = 1248;
/// The number of parts has one byte.
const MAX_REPLY_BYTES: usize = PART_BYTES * u8::MAX as usize;

/// The flags that say which optional fields end an info reply.
const HAS_PORT: u8 = 0x80;
const HAS_SPECTATOR: u8 = 0x40;
const HAS_TAGS: u8 = 0x20;
const HAS_STEAM_ID: u8 = 0x10;
const HAS_GAME_ID: u8 = 0x01;

pub enum Query {
    Info,
    Players,
    Rules,
}

/// The query, and what it gives as its challenge.
pub fn read_query(packet: &[u8]) -> Option<(Query, &[u8])> {
    match packet.strip_prefix(&WHOLE)?.split_first()? {
        (b'T', rest) => Some((Query::Info, rest.strip_prefix(b"Source Engine Query\0")?)),
        (b'U', challenge) => Some((Query::Players, challenge)),
        (b'V', challenge) => Some((Query::Rules, challenge)),
        _ => None,
    }
}

fn begin(kind: u8) -> Vec<u8> {
    [&WHOLE[..], &[kind]].concat()
}

fn ended(text: &[u8]) -> impl Iterator<Item = u8> {
    text.iter().copied().chain([0])
}

fn one_byte(count: i32) -> u8 {
    count.clamp(0, u8::MAX.into()) as u8
}

pub fn challenge(number: [u8; 4]) -> Vec<u8> {
    [&begin(b'A')[..], &number].concat()
}

pub fn info(server: &Server) -> Vec<u8> {
    let mut reply = begin(b'I');
    reply.push(PROTOCOL_VERSION);
    for text in [
        &server.name,
        &server.map,
        &server.directory,
        &server.description,
    ] {
        reply.extend(ended(text));
    }
    // The game id at the end has the whole app id.
    reply.extend((server.app_id as u16).to_le_bytes());
    reply.extend([server.players, server.max_players, server.bots].map(one_byte));
    reply.push(if server.is_dedicated { b'd' } else { b'l' });
    reply.push(match std::env::consts::OS {
        "windows" => b'w',
        "macos" => b'm',
        _ => b'l',
    });
    reply.extend([server.has_password, server.is_secure].map(u8::from));
    reply.extend(ended(&server.version));

    let spectator = if server.spectator_port == 0 {
        0
    } else {
        HAS_SPECTATOR
    };
    reply.push(HAS_PORT | HAS_STEAM_ID | spectator | HAS_TAGS | HAS_GAME_ID);
    reply.extend(server.game_port.to_le_bytes());
    reply.extend(server.steam_id.to_le_bytes());
    if spectator != 0 {
        reply.extend(server.spectator_port.to_le_bytes());
        reply.extend(ended(&server.spectator_name));
    }
    reply.extend(ended(&server.tags));
    reply.extend(u64::from(server.app_id).to_le_bytes());
    reply
}

/// As many entries as a reply has room for, and their number.
fn fitting(entries: impl Iterator<Item = Vec<u8>>) -> (Vec<u8>, usize) {
    const HEADER_BYTES: usize = 7;
    let (mut bytes, mut count) = (Vec::new(), 0);
    for entry in entries {
        if HEADER_BYTES + bytes.len() + entry.len() > MAX_REPLY_BYTES {
            break;
        }
        bytes.extend(entry);
        count += 1;
    }
    (bytes, count)
}

pub fn players<'a>(players: impl Iterator<Item = &'a Player>, now: i64) -> Vec<u8> {
    let entry = |player: &Player| {
        // Real servers give every player the index 0.
        let mut entry = vec![0];
        entry.extend(ended(&player.name));
        entry.extend(player.score.to_le_bytes());
        entry.extend(((now - player.joined) as f32).to_le_bytes());
        entry
    };
    let (entries, count) = fitting(players.take(u8::MAX.into()).map(entry));
    [begin(b'D'), vec![count as u8], entries].concat()
}

pub fn rules(rules: &[Rule]) -> Vec<u8> {
    let entry = |(key, value): &Rule| ended(key).chain(ended(value)).collect();
    let (entries, count) = fitting(rules.iter().take(u16::MAX.into()).map(entry));
    [begin(b'E'), (count as u16).to_le_bytes().into(), entries].concat()
}

/// The packets that carry a reply. `id` tells its parts from those of another.
pub fn split(reply: Vec<u8>, id: u32) -> Vec<Vec<u8>> {
    if reply.len() <= PART_BYTES {
        return vec![reply];
    }
    let total = reply.len().div_ceil(PART_BYTES).min(u8::MAX.into()) as u8;
    // The top bit would say that the reply is compressed.
    let id = (id & i32::MAX as u32).to_le_bytes();
    let size = (PART_BYTES as u16).to_le_bytes();
    let packet =
        |(index, part): (u8, &[u8])| [&SPLIT[..], &id, &[total, index], &size, part].concat();
    (0..total)
        .zip(reply.chunks(PART_BYTES))
        .map(packet)
        .collect()
}
