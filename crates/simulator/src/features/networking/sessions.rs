//! What the two APIs without connections share. Each side sends on a link of its own, and takes the other's
//! only once the game has accepted that player or sent to them.

use super::{
    config::Config,
    directory::Name,
    identity,
    link::Link,
    network, session, socket_status,
    wire::{Api, Target, Wire},
};
use crate::prelude::*;
use std::{collections::HashSet, time::Duration};
use steam_abi::{ESteamNetworkingConfigValue as Setting, ESteamNetworkingConnectionState as State};

const REQUEST_INTERVAL: Duration = Duration::from_secs(2);

#[derive(Default)]
pub struct Peer {
    channels: HashSet<i32>,
    outgoing: u32,
}

fn config(api: Api) -> Config {
    match api {
        // The older API has a timeout of its own, and queues far more.
        Api::P2p => Config::default()
            .with(Setting::TimeoutInitial, 20_000.0)
            .with(Setting::SendBufferSize, 32e6)
            .with(Setting::NagleTime, 200_000.0),
        _ => Config::default(),
    }
}

pub fn is_incoming(link: &Link, api: Api) -> bool {
    link.target == Target::Session(api) && link.dials.is_none()
}

fn incoming_from(client: &mut Client, api: Api, user: u64) -> Vec<u32> {
    session(client)
        .links
        .iter()
        .filter(|(_, link)| is_incoming(link, api) && link.peer == user)
        .map(|(&id, _)| id)
        .collect()
}

/// The link that speaks for the session with a player.
pub fn link_with(client: &Client, api: Api, user: u64) -> Option<&Link> {
    let session = &client.features.networking.session;
    let outgoing = session
        .peers
        .get(&(api, user))
        .and_then(|peer| session.links.get(&peer.outgoing));
    outgoing.or_else(|| {
        session
            .links
            .values()
            .rfind(|link| is_incoming(link, api) && link.peer == user)
    })
}

/// False if the player is not asking, and has no session.
pub fn accept(client: &mut Client, api: Api, user: u64) -> bool {
    let incoming = incoming_from(client, api, user);
    for &id in &incoming {
        session(client).peers.entry((api, user)).or_default();
        if session(client)
            .links
            .get(&id)
            .is_some_and(|link| link.state == State::Connecting)
        {
            network::accept(client, id);
        }
    }
    session(client).peers.contains_key(&(api, user))
}

pub fn send(
    client: &mut Client,
    api: Api,
    user: u64,
    data: &[u8],
    channel: i32,
    flags: i32,
) -> EResult {
    let now = client.instant();
    let peer = session(client).peers.entry((api, user)).or_default();
    peer.channels.insert(channel);
    let mut id = peer.outgoing;
    let restarts = flags & k_nSteamNetworkingSend_AutoRestartBrokenSession != 0;
    if session(client)
        .links
        .get(&id)
        .is_none_or(|link| restarts && link.has_ended())
    {
        let (session, mut link) = (
            session(client),
            Link::new(Target::Session(api), user, config(api), now),
        );
        link.dials = Some(Name::Player(user));
        session.links.remove(&id);
        id = session.new_id();
        session.links.insert(id, link);
        session.peers.entry((api, user)).or_default().outgoing = id;
        accept(client, api, user);
        network::advance(client, id);
    }
    network::send(client, id, data, channel, flags)
        .err()
        .unwrap_or(EResult::OK)
}

pub fn close(client: &mut Client, api: Api, user: u64) -> bool {
    let session = session(client);
    let links = session.links.extract_if(.., |_, link| {
        link.target == Target::Session(api) && link.peer == user
    });
    let closed = links.map(|(_, mut link)| link.close()).count();
    session.peers.remove(&(api, user)).is_some() || closed > 0
}

pub fn close_channel(client: &mut Client, api: Api, user: u64, channel: i32) -> bool {
    let Some(peer) = session(client).peers.get_mut(&(api, user)) else {
        return false;
    };
    let (was_open, is_last) = (peer.channels.remove(&channel), peer.channels.is_empty());
    for link in session(client)
        .links
        .values_mut()
        .filter(|link| is_incoming(link, api) && link.peer == user)
    {
        while let Some(index) = link
            .inbox
            .iter()
            .position(|(_, message)| message.channel == channel)
        {
            link.take(index);
        }
    }
    was_open && (!is_last || close(client, api, user))
}

pub fn take_call(client: &mut Client, wire: Wire, user: u64, api: Api) {
    let (id, mut link) = (
        session(client).new_id(),
        Link::new(Target::Session(api), user, config(api), client.instant()),
    );
    link.wire = Some(wire);
    session(client).links.insert(id, link);
    if session(client).peers.contains_key(&(api, user)) {
        network::accept(client, id);
    }
}

/// Steam tells of a failure, but not of a success or of the peer's own close.
pub fn changed(client: &mut Client, id: u32, api: Api) {
    let links = &client.features.networking.session.links;
    let Some(link) = links
        .get(&id)
        .filter(|link| link.state == State::ProblemDetectedLocally)
    else {
        return;
    };
    let (user, info) = (link.peer, socket_status::info(link));
    let is_known = client
        .features
        .networking
        .session
        .peers
        .contains_key(&(api, user));
    if !is_known || !link_with(client, api, user).is_some_and(|speaker| std::ptr::eq(speaker, link))
    {
        return;
    }
    match api {
        Api::P2p => client.post(P2PSessionConnectFail_t {
            m_steamIDRemote: CSteamID(user),
            m_eP2PSessionError: EP2PSessionError::Timeout.0 as u8,
        }),
        _ => client.post(SteamNetworkingMessagesSessionFailed_t { m_info: info }),
    }
}

/// Asks the game about strangers, again and again, and notes the channels in use.
pub fn frame(client: &mut Client) {
    let now = client.instant();
    let super::Session { links, peers, .. } = session(client);
    let mut requests = Vec::new();
    links.retain(|_, link| {
        let (Target::Session(api), None) = (link.target, link.dials) else {
            return true;
        };
        if link.state == State::Connecting
            && link
                .last_attempt
                .is_none_or(|last| now - last > REQUEST_INTERVAL)
        {
            link.last_attempt = Some(now);
            requests.push((api, link.peer));
        }
        if let Some(peer) = peers.get_mut(&(api, link.peer)) {
            peer.channels
                .extend(link.inbox.iter().map(|(_, message)| message.channel));
        }
        !(link.has_ended() && link.is_drained())
    });
    for (api, user) in requests {
        match api {
            Api::P2p => client.post(P2PSessionRequest_t {
                m_steamIDRemote: CSteamID(user),
            }),
            _ => client.post(SteamNetworkingMessagesSessionRequest_t {
                m_identityRemote: identity(user),
            }),
        }
    }
}

/// Brings an API's incoming links up to date for a read, and gives their ids.
pub fn refresh(client: &mut Client, api: Api) -> Vec<u32> {
    let ids = super::socket_traffic::refresh(client, |link| is_incoming(link, api));
    frame(client);
    ids
}
