//! Messages on connections, and the message objects that the game borrows.

use super::{
    fake_ip, identity,
    link::Link,
    network, session,
    wire::{Message, Target},
};
use crate::{core::entry, prelude::*};
use steam_abi::ESteamNetworkingConnectionState as State;

pub type Out = *mut *mut SteamNetworkingMessage_t;

pub struct Lent(Box<SteamNetworkingMessage_t>, Vec<u8>);

// SAFETY: the message's one pointer is into the data beside it.
unsafe impl Send for Lent {}

fn lend(
    client: &mut Client,
    mut message: SteamNetworkingMessage_t,
    mut data: Vec<u8>,
) -> *mut SteamNetworkingMessage_t {
    (message.m_pData, message.m_cbSize) = (data.as_mut_ptr().cast(), data.len() as i32);
    let mut lent = Lent(Box::new(message), data);
    let pointer = &raw mut *lent.0;
    session(client).lent.insert(pointer.addr(), lent);
    pointer
}

fn take_back(client: &mut Client, message: *mut SteamNetworkingMessage_t) -> Lent {
    session(client)
        .lent
        .remove(&message.addr())
        .unwrap_or_else(|| entry::die("a network message was released twice"))
}

/// Brings the chosen links up to date, and gives their ids.
pub fn refresh(client: &mut Client, is_chosen: impl Fn(&Link) -> bool) -> Vec<u32> {
    let ids: Vec<_> = session(client)
        .links
        .iter()
        .filter(|(_, link)| is_chosen(link))
        .map(|(&id, _)| id)
        .collect();
    ids.iter().for_each(|&id| network::advance(client, id));
    ids
}

/// The link and place of the message that came first.
pub fn oldest(client: &mut Client, ids: &[u32], channel: Option<i32>) -> Option<(u32, usize)> {
    let links = &session(client).links;
    let first = |&id: &u32| {
        let mut inbox = links.get(&id)?.inbox.iter().enumerate();
        inbox
            .find(|(_, (_, message))| channel.is_none_or(|channel| channel == message.channel))
            .map(|(index, (order, _))| (*order, id, index))
    };
    ids.iter()
        .filter_map(first)
        .min()
        .map(|(_, id, index)| (id, index))
}

/// # Safety
/// `out` has room for `max` pointers.
pub unsafe fn hand_over(
    client: &mut Client,
    ids: &[u32],
    channel: Option<i32>,
    out: Out,
    max: i32,
) -> i32 {
    let next = || {
        let (id, index) = oldest(client, ids, channel)?;
        let link = session(client).links.get_mut(&id)?;
        let Message {
            channel: lane,
            number,
            is_reliable,
            data,
        } = link.take(index)?;
        let message = SteamNetworkingMessage_t {
            m_conn: if channel.is_some() { 0 } else { id },
            m_identityPeer: match (link.target, link.socket.fake_address) {
                (Target::FakeUdp(_), Some(address)) => fake_ip::identity(address),
                _ if link.peer == 0 => Default::default(),
                _ => identity(link.peer),
            },
            m_nConnUserData: link.socket.user_data.unwrap_or(-1),
            m_nMessageNumber: number,
            m_nChannel: channel.unwrap_or(-1),
            m_nFlags: if is_reliable {
                k_nSteamNetworkingSend_Reliable
            } else {
                0
            },
            m_idxLane: if channel.is_some() { 0 } else { lane as u16 },
            ..Default::default()
        };
        Some(lend(client, message, data))
    };
    // SAFETY: the caller's promise.
    let slots = unsafe { marshal::slice_mut(out, max.into()) };
    slots
        .iter_mut()
        .zip(std::iter::from_fn(next))
        .map(|(slot, message)| *slot = message)
        .count() as i32
}

fn send(
    client: &mut Client,
    id: u32,
    data: &[u8],
    lane: i32,
    flags: i32,
) -> std::result::Result<i64, EResult> {
    match session(client).socket(id) {
        Some(link)
            if lane > link.socket.extra_lanes
                || data.len() > k_cbMaxSteamNetworkingSocketsMessageSizeSend as usize =>
        {
            Err(EResult::InvalidParam)
        }
        Some(_) => network::send(client, id, data, lane, flags),
        None => Err(EResult::InvalidParam),
    }
}

impl Api {
    pub fn networking_message_t_release(
        client: &mut Client,
        message: *mut SteamNetworkingMessage_t,
    ) -> Result<()> {
        let mut lent = take_back(client, message);
        lent.1.fill(entry::POISON);
        std::hint::black_box(&lent);
        Ok(())
    }
}

impl NetworkingUtils {
    pub fn allocate_message(
        client: &mut Client,
        size: i32,
    ) -> Result<*mut SteamNetworkingMessage_t> {
        Ok(lend(
            client,
            Default::default(),
            vec![entry::POISON; size.max(0) as usize],
        ))
    }
}

impl NetworkingSockets {
    pub fn send_message_to_connection(
        client: &mut Client,
        id: u32,
        data: &[u8],
        flags: i32,
        number: &mut i64,
    ) -> Result<EResult> {
        Ok(send(client, id, data, 0, flags)
            .map(|sent| *number = sent)
            .err()
            .unwrap_or(EResult::OK))
    }

    pub unsafe fn send_messages(
        client: &mut Client,
        count: i32,
        messages: *const *mut SteamNetworkingMessage_t,
        results: *mut i64,
    ) -> Result<()> {
        // SAFETY: the caller passes `count` of each.
        let (messages, results) = unsafe {
            (
                marshal::slice(messages, count.into()),
                marshal::slice_mut(results, count.into()),
            )
        };
        for (index, &message) in messages.iter().enumerate() {
            let Lent(message, data) = take_back(client, message);
            let outcome = send(
                client,
                message.m_conn,
                &data,
                message.m_idxLane.into(),
                message.m_nFlags,
            );
            if let Some(result) = results.get_mut(index) {
                *result = outcome.unwrap_or_else(|result| -i64::from(result.0));
            }
        }
        Ok(())
    }

    pub fn flush_messages_on_connection(client: &mut Client, id: u32) -> Result<EResult> {
        let Some(link) = session(client).socket(id) else {
            return Ok(EResult::InvalidParam);
        };
        let result = if link.has_ended() {
            EResult::NoConnection
        } else if link.state == State::Connected {
            EResult::OK
        } else {
            EResult::Ignored
        };
        link.stop_gathering();
        network::advance(client, id);
        Ok(result)
    }

    pub unsafe fn receive_messages_on_connection(
        client: &mut Client,
        id: u32,
        out: Out,
        max: i32,
    ) -> Result<i32> {
        if session(client).socket(id).is_none() {
            return Ok(-1);
        }
        network::advance(client, id);
        // SAFETY: the caller has room for `max` pointers.
        Ok(unsafe { hand_over(client, &[id], None, out, max) })
    }

    pub unsafe fn receive_messages_on_poll_group(
        client: &mut Client,
        group: u32,
        out: Out,
        max: i32,
    ) -> Result<i32> {
        if !session(client).poll_groups.contains(&group) {
            return Ok(-1);
        }
        let ids = refresh(client, |link| {
            link.is_socket() && link.socket.poll_group == group
        });
        // SAFETY: the caller has room for `max` pointers.
        Ok(unsafe { hand_over(client, &ids, None, out, max) })
    }

    /// Lanes keep their own order and numbers. Bandwidth is not limited here, so priorities and weights change nothing.
    pub fn configure_connection_lanes(
        client: &mut Client,
        id: u32,
        count: i32,
        _: *const i32,
        _: *const u16,
    ) -> Result<EResult> {
        Ok(match session(client).socket(id) {
            None => EResult::NoConnection,
            Some(link) if link.has_ended() => EResult::InvalidState,
            Some(link) if !(link.socket.extra_lanes + 1..=255).contains(&count) => {
                EResult::InvalidParam
            }
            Some(link) => {
                link.socket.extra_lanes = count - 1;
                EResult::OK
            }
        })
    }

    pub fn create_poll_group(client: &mut Client) -> Result<u32> {
        let id = session(client).new_id();
        session(client).poll_groups.insert(id);
        Ok(id)
    }

    pub fn destroy_poll_group(client: &mut Client, group: u32) -> Result<bool> {
        Ok(session(client).poll_groups.remove(&group))
    }

    pub fn set_connection_poll_group(client: &mut Client, id: u32, group: u32) -> Result<bool> {
        let exists = group == 0 || session(client).poll_groups.contains(&group);
        Ok(session(client)
            .socket(id)
            .filter(|_| exists)
            .map(|link| link.socket.poll_group = group)
            .is_some())
    }
}
