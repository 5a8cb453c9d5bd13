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

fn is_joined(steam: &Steam, lobby: Id) -> bool {
    steam.state::<Joined>().0.contains_key(&lobby)
}

/// Gives the owner. Steam itself answers outsiders with zeros and silence.
fn require_member(steam: &Steam, lobby: Id) -> Result<Id> {
    let owner = is_joined(steam, lobby).then(|| Id(steam.matchmaking.get_lobby_owner(lobby.0)));
    owner.filter(|owner| owner.0 != 0).ok_or_else(|| {
        Error::like(
            EResult::InvalidState,
            format!("the player is not in lobby {}. Join it first.", lobby.0),
        )
    })
}

fn require_owner(steam: &Steam, lobby: Id) -> Result<()> {
    let Id(owner) = require_member(steam, lobby)?;
    if owner == steam.user.get_steam_id() {
        return Ok(());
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
