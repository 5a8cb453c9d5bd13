//! Moves every link along: dialling, answering, arriving, timing out.

use super::{
    Session, directory, fake_ip, fake_udp,
    link::{Link, Weather},
    session, sessions, sockets,
    wire::{Frame, Target},
};
use crate::prelude::*;
use std::time::Duration;
use steam_abi::{
    ESteamNetConnectionEnd as End, ESteamNetworkingConfigValue as Setting,
    ESteamNetworkingConnectionState as State,
};

const REDIAL_INTERVAL: Duration = Duration::from_millis(20);

fn is_cut_off(client: &Client, link: &Link) -> bool {
    client.features.networking.partitioned.contains(&link.peer)
        || !client.online && !matches!(link.target, Target::IpPort(_))
}

pub fn has_traffic(client: &Client, time: Duration) -> bool {
    let until = client.instant() + time;
    let mut links = client.features.networking.session.links.values();
    links.any(|link| !is_cut_off(client, link) && link.has_message_due(until))
}

/// Runs `work` on a link, and says whether a partition cuts it off.
pub fn with_link<T>(
    client: &mut Client,
    id: u32,
    work: impl FnOnce(&mut Link, &mut Weather, bool) -> T,
) -> Option<T> {
    let now = client.instant();
    let is_cut_off = is_cut_off(client, client.features.networking.session.links.get(&id)?);
    let super::State {
        conditions,
        session:
            Session {
                links,
                config,
                last_arrival,
                ..
            },
        ..
    } = &mut client.features.networking;
    let link = links.get_mut(&id)?;
    Some(work(
        link,
        &mut Weather {
            now,
            global: config,
            conditions: *conditions,
            random: &mut client.random,
            last_arrival,
        },
        is_cut_off,
    ))
}

pub fn send(
    client: &mut Client,
    id: u32,
    data: &[u8],
    channel: i32,
    flags: i32,
) -> std::result::Result<i64, EResult> {
    let send = |link: &mut Link, weather: &mut Weather, is_cut_off: bool| {
        let number = link.send(data, channel, flags, weather)?;
        if !is_cut_off && !link.is_gathering() {
            link.transmit(weather.now);
        }
        Ok(number)
    };
    with_link(client, id, send).unwrap_or(Err(EResult::InvalidParam))
}

pub fn change(client: &mut Client, id: u32, state: State, end: Option<(i32, String)>) {
    let now = client.instant();
    let Some(link) = session(client).links.get_mut(&id) else {
        return;
    };
    let (before, target) = (std::mem::replace(&mut link.state, state), link.target);
    (link.since, link.end) = (now, end.unwrap_or_default());
    if link.has_ended() {
        link.wire = None;
    }
    fake_ip::note_peer(client, id);
    match target {
        _ if before == State::Linger => drop(session(client).links.remove(&id)),
        Target::Session(api) => sessions::changed(client, id, api),
        Target::FakeUdp(_) => {}
        _ => sockets::announce(client, id, before),
    }
}

pub fn accept(client: &mut Client, id: u32) {
    let user = client.user;
    with_link(client, id, |link, _, _| link.say(&Frame::Accept { user }));
    change(client, id, State::Connected, None);
}

fn dial(client: &mut Client, id: u32) {
    let due = with_link(client, id, |link, weather, is_cut_off| {
        let is_due = link.wire.is_none()
            && link.state == State::Connecting
            && link
                .last_attempt
                .is_none_or(|last| weather.now - last > REDIAL_INTERVAL);
        link.dials
            .filter(|_| is_due && !is_cut_off)
            .inspect(|_| link.last_attempt = Some(weather.now))
    });
    let (user, Some(wire)) = (
        client.user,
        due.flatten().and_then(|name| directory::dial(client, name)),
    ) else {
        return;
    };
    with_link(client, id, |link, _, _| {
        link.wire = Some(wire);
        link.say(&Frame::Hello {
            user,
            target: link.target,
        });
    });
}

/// One step of a link. Gives its new state, if it has one.
fn step(
    link: &mut Link,
    weather: &mut Weather,
    is_cut_off: bool,
) -> Option<(State, Option<(i32, String)>)> {
    let failure = |reason: End, text: &str| {
        Some((
            State::ProblemDetectedLocally,
            Some((reason.0, text.to_owned())),
        ))
    };
    if !is_cut_off {
        link.transmit(weather.now);
    }
    // Only the answer is read while connecting, so that the game hears of it before any message.
    let limit = if link.state == State::Connecting {
        1
    } else {
        usize::MAX
    };
    let mut news = None;
    for frame in link
        .wire
        .as_mut()
        .filter(|_| !is_cut_off)
        .map(|wire| wire.read(limit))
        .unwrap_or_default()
    {
        match frame {
            Frame::Message(message) => link.arrive(message, weather),
            Frame::Acknowledge(bytes) => {
                link.unacknowledged = link.unacknowledged.saturating_sub(bytes)
            }
            Frame::Accept { user } => (link.peer, news) = (user, Some((State::Connected, None))),
            Frame::Close { reason, text } => {
                news = Some((State::ClosedByPeer, Some((reason, text))))
            }
            Frame::Hello { .. } => {}
        }
    }
    link.admit(weather);
    if news.is_some() || link.has_ended() {
        return news;
    }
    let (waited, is_dead) = (
        weather.now - link.since,
        link.wire.as_ref().is_some_and(|wire| wire.is_dead),
    );
    if link.state == State::Connecting && (link.dials.is_some() || !is_dead) {
        // Nobody who listens was there. Steam keeps trying.
        link.wire.take_if(|wire| wire.is_dead);
        let is_late = waited
            > link
                .config
                .milliseconds(weather.global, Setting::TimeoutInitial);
        return failure(End::Misc_Timeout, "Timed out attempting to connect").filter(|_| is_late);
    }
    if !is_cut_off {
        link.since = weather.now;
    }
    let is_silent = is_cut_off
        && waited
            > link
                .config
                .milliseconds(weather.global, Setting::TimeoutConnected);
    failure(End::Remote_Timeout, "Connection dropped").filter(|_| is_dead || is_silent)
}

pub fn advance(client: &mut Client, id: u32) {
    dial(client, id);
    if let Some((state, end)) = with_link(client, id, step).flatten() {
        change(client, id, state, end);
    }
    let links = &mut session(client).links;
    if links
        .get(&id)
        .is_some_and(|link| link.state == State::Linger && link.unacknowledged == 0)
    {
        links.remove(&id).iter_mut().for_each(Link::close);
    }
}

fn answer_calls(client: &mut Client) {
    let Some(endpoint) = &mut session(client).endpoint else {
        return;
    };
    endpoint.take_calls();
    let mut silent = Vec::new();
    for mut wire in std::mem::take(&mut endpoint.strangers) {
        match wire.read(1).pop() {
            Some(Frame::Hello { user, .. })
                if client.features.networking.partitioned.contains(&user) => {}
            Some(Frame::Hello {
                user,
                target: Target::Session(api),
            }) => sessions::take_call(client, wire, user, api),
            Some(Frame::Hello {
                user,
                target: Target::FakeUdp(call),
            }) => fake_udp::take_call(client, wire, user, call),
            Some(Frame::Hello { user, target }) => sockets::take_call(client, wire, user, target),
            None if !wire.is_dead => silent.push(wire),
            _ => {}
        }
    }
    session(client)
        .endpoint
        .iter_mut()
        .for_each(|endpoint| endpoint.strangers.append(&mut silent));
}

pub fn frame(client: &mut Client) -> Result<()> {
    answer_calls(client);
    for id in session(client).links.keys().copied().collect::<Vec<_>>() {
        advance(client, id);
    }
    sessions::frame(client);
    Ok(())
}
