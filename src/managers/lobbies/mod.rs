mod chat;
mod data;
mod entering;
mod members;
mod search;
mod settings;

use crate::runtime::*;
use std::collections::BTreeMap;
use steam_abi::*;

pub const PARTS: &[Part] = &[
    entering::Entering::PART,
    search::Search::PART,
    members::Members::PART,
    data::Data::PART,
    settings::Settings::PART,
    chat::Chat::PART,
];

const MAX_MEMBERS: i32 = 250;
const MAX_KEY_BYTES: usize = k_nMaxLobbyKeyLength as usize;
const MAX_VALUE_BYTES: usize = k_cubChatMetadataMax as usize;

type Key = Text<1, MAX_KEY_BYTES>;
type MemberLimit = Int<1, MAX_MEMBERS>;

/// The lobbies that the player is in, each with its owner as last reported.
#[derive(Default)]
struct Joined(BTreeMap<Id, Id>);

/// Steam can answer a join with an id whose instance bits differ from those of the id that was asked for.
fn is_same_lobby(one: Id, other: Id) -> bool {
    const INSTANCE: u64 = (k_unSteamAccountInstanceMask as u64) << 32;
    (one.0 ^ other.0) & !INSTANCE == 0
}

/// If the player is in the lobby, returns the id that Steam gave when they entered it.
fn find_joined(steam: &Steam, lobby: Id) -> Option<Id> {
    let joined = steam.state::<Joined>();
    joined
        .0
        .keys()
        .copied()
        .find(|&known| is_same_lobby(known, lobby))
}

fn owner_of(steam: &Steam, lobby: Id) -> Id {
    Id(steam.matchmaking.get_lobby_owner(lobby.0))
}

/// Returns the id to give Steam. Steam itself answers outsiders with zeros and silence.
fn require_member(steam: &Steam, lobby: Id) -> Result<Id> {
    let joined = find_joined(steam, lobby).filter(|&joined| owner_of(steam, joined).0 != 0);
    joined.ok_or_else(|| {
        Error::like(
            EResult::InvalidState,
            format!("the player is not in lobby {}. Join it first.", lobby.0),
        )
    })
}

/// Returns the id to give Steam.
fn require_owner(steam: &Steam, lobby: Id) -> Result<Id> {
    let lobby = require_member(steam, lobby)?;
    let Id(owner) = owner_of(steam, lobby);
    if owner == steam.user.get_steam_id() {
        return Ok(lobby);
    }
    Err(Error::like(
        EResult::AccessDenied,
        format!(
            "only the owner of lobby {} can do this, who is {owner}.",
            lobby.0
        ),
    ))
}

fn accepted(steam: &Steam, is_accepted: bool, failed: &str) -> Result<()> {
    if is_accepted {
        Ok(())
    } else {
        Err(Error::unexplained(steam, failed))
    }
}
