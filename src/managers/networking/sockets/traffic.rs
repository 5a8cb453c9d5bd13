//! Sending and receiving on connections.

use super::{Registry, closed, handle, info};
use crate::managers::networking::delivery::{Destination, note_sent};
use crate::managers::networking::packets::*;
use crate::runtime::*;
use steam_abi::{interfaces::Api, *};

type Lane = Int<0, 254>;

#[derive(FromJs)]
pub struct SocketSendOptions {
    /// Default: `'reliable'`.
    #[js(default)]
    mode: SendMode,
    /// One of the lanes from `setLanes`. Default: 0.
    #[js(default = Int(0))]
    lane: Lane,
}

#[derive(FromJs)]
pub struct OutgoingMessage {
    connection_id: u32,
    data: Bytes,
    /// Default: `'reliable'`.
    #[js(default)]
    mode: SendMode,
    /// One of the lanes from `setLanes`. Default: 0.
    #[js(default = Int(0))]
    lane: Lane,
}

#[derive(ToJs)]
pub struct SendOutcome {
    /// The message's number, or `null` if it was not sent.
    message_number: Option<i64>,
    /// The error code that `send` would have thrown, or `null`.
    error: Option<String>,
}

#[derive(FromJs)]
pub struct SocketReceiveOptions {
    /// Receives only from this connection.
    connection_id: Option<u32>,
    /// Receives only from the connections in this poll group.
    poll_group_id: Option<u32>,
    /// The most messages to return. Default: all that are waiting.
    max: Option<Int<0>>,
}

#[derive(ToJs)]
pub struct SocketMessage {
    connection_id: u32,
    steam_id: Option<Id>,
    data: Bytes,
    reliable: bool,
    /// The lane that the message was sent on.
    lane: u16,
    /// The number that the sender's `send` returned. It counts from 1 on each lane, so a gap means a lost or
    /// late message.
    message_number: i64,
}

#[derive(FromJs)]
pub struct LaneOptions {
    /// A lane with a lower number is sent first. Default: 0.
    #[js(default)]
    priority: i32,
    /// The lane's share of the bandwidth among lanes of the same priority. Default: 1.
    #[js(default = Int(1))]
    weight: Int<1, 65535>,
}

/// Raised when a connection has ended, so that its messages come before the news of that.
pub struct LastMessages(pub HSteamNetConnection);

struct Arrived(Vec<(Header, Bytes)>);

const MESSAGE_EVENT: &str = "networking.sockets.message";

fn explain(steam: &Steam, id: u32, result: EResult, number: i64) -> Result<Option<i64>> {
    match result {
        EResult::InvalidParam if info(steam, id).is_err() => Err(closed(id)),
        EResult::InvalidParam => Err(Error::invalid(
            "lane is not one of the connection's. Call setLanes first.",
        )),
        _ => Ok(check_sent(result, "Connect again.")?.then_some(number)),
    }
}

/// Gives each message's number, or its result negated.
fn send_all(steam: &Steam, outgoing: &[OutgoingMessage]) -> Result<Vec<i64>> {
    let mut messages = Vec::with_capacity(outgoing.len());
    for OutgoingMessage {
        connection_id,
        data,
        mode,
        lane,
    } in outgoing
    {
        let pointer = steam.networking_utils.allocate_message(data.0.len() as i32);
        // SAFETY: a message from Steam is ours until it is sent or released, and has room for `data`.
        unsafe {
            let Some(message) = pointer.as_mut() else {
                messages
                    .into_iter()
                    .for_each(|unsent| Api::networking_message_t_release(unsent));
                return Err(Error::refused(
                    "Steam had no memory for the messages, and sent none.",
                ));
            };
            marshal::slice_mut(message.m_pData.cast(), data.0.len() as i64)
                .iter_mut()
                .zip(&data.0)
                .for_each(|(to, from)| *to = *from);
            (message.m_conn, message.m_nFlags, message.m_idxLane) =
                (handle(steam, *connection_id), mode.flags(), lane.0 as u16);
        }
        messages.push(pointer);
    }
    let mut results = vec![0; messages.len()];
    // SAFETY: both arrays have the length given. Steam takes over the messages.
    unsafe {
        steam.networking_sockets.send_messages(
            messages.len() as i32,
            messages.as_ptr(),
            results.as_mut_ptr(),
        )
    };
    for (message, &result) in outgoing.iter().zip(&results) {
        if result > 0 && message.mode.is_reliable() {
            let destination = Destination::Connection(message.connection_id);
            note_sent(steam, destination, message.data.0.len(), message.lane.0);
        }
    }
    Ok(results)
}

fn outcome(steam: &Steam, id: u32, result: i64) -> Result<Option<i64>> {
    match result {
        1.. => Ok(Some(result)),
        0 => Err(Error::like(
            EResult::Cancelled,
            "an earlier message to this connection failed.",
        )),
        _ => explain(steam, id, EResult(result.saturating_neg() as i32), 0),
    }
}

pub fn send(steam: &Steam, id: u32, data: &[u8], mode: SendMode) -> Result<Option<i64>> {
    let mut number = 0;
    let result = steam.networking_sockets.send_message_to_connection(
        handle(steam, id),
        data,
        mode.flags(),
        &mut number,
    );
    if result == EResult::OK && mode.is_reliable() {
        note_sent(steam, Destination::Connection(id), data.len(), 0);
    }
    explain(steam, id, result, number)
}

fn receive_from<S: Sink + Default>(
    steam: &Steam,
    receiver: &mut Receiver<S>,
    is_included: impl Fn(u32, &super::Connection) -> bool,
) {
    let mut registry = steam.state::<Registry>();
    let included = registry
        .connections
        .iter()
        .filter(|&(&id, connection)| !connection.is_streamed && is_included(id, connection));
    for id in included.map(|(&id, _)| id).collect::<Vec<_>>() {
        registry.receive(steam, id, receiver);
    }
}

fn raise_arrivals(steam: &Steam, is_included: impl Fn(u32) -> bool) {
    let mut receiver = Receiver::<Vec<(Header, Bytes)>>::new(None);
    receive_from(steam, &mut receiver, |id, connection| {
        connection.is_announced && is_included(id)
    });
    if !receiver.sink.is_empty() {
        steam.expect_more();
        steam.raise(&Arrived(receiver.sink));
    }
}

fn no_group(id: u32) -> Error {
    Error::not_found(format!("poll group {id} is destroyed, or never existed."))
}

#[manager("networking.sockets")]
impl Traffic {
    /// Sends a message of up to 512 KiB. Returns the message's number, or `null` if a message with the mode
    /// `'unreliableNoDelay'` was dropped.
    ///
    /// @throws `LimitExceeded` if the send buffer is full.
    /// @throws `NoConnection` if the connection is closed.
    /// @throws `InvalidState` if the connection has not been accepted yet.
    /// @example
    /// ```js
    /// steam.networking.sockets.send(connectionId, bytes, { mode: 'unreliable' })
    /// ```
    #[spreads]
    pub fn send(
        steam: &Steam,
        connection_id: u32,
        data: Bytes,
        options: SocketSendOptions,
    ) -> Result<Option<i64>> {
        check_size("data", &data)?;
        let SocketSendOptions { mode, lane } = options;
        if lane.0 == 0 {
            return send(steam, connection_id, &data.0, mode);
        }
        let results = send_all(
            steam,
            &[OutgoingMessage {
                connection_id,
                data,
                mode,
                lane,
            }],
        )?;
        outcome(steam, connection_id, results.first().copied().unwrap_or(0))
    }

    /// Sends many messages in one call, and returns an outcome for each. A failure on one connection does not
    /// stop the others.
    ///
    /// @throws `Refused` if Steam has no memory for the messages. None is sent then.
    pub fn send_batch(steam: &Steam, messages: Vec<OutgoingMessage>) -> Result<Vec<SendOutcome>> {
        for (index, message) in messages.iter().enumerate() {
            check_size(&format!("messages[{index}].data"), &message.data)?;
        }
        let describe = |(message, result): (&OutgoingMessage, i64)| match outcome(
            steam,
            message.connection_id,
            result,
        ) {
            Ok(message_number) => SendOutcome {
                message_number,
                error: None,
            },
            Err(error) => SendOutcome {
                message_number: None,
                error: Some(error.code.to_owned()),
            },
        };
        Ok(messages
            .iter()
            .zip(send_all(steam, &messages)?)
            .map(describe)
            .collect())
    }

    /// Sends the small messages that Steam is gathering for a connection at once.
    ///
    /// @throws `NoConnection` if the connection is closed.
    pub fn flush(steam: &Steam, connection_id: u32) -> Result<()> {
        explain(
            steam,
            connection_id,
            steam
                .networking_sockets
                .flush_messages_on_connection(handle(steam, connection_id)),
            0,
        )
        .map(drop)
    }

    /// Returns the messages that are waiting, by default from every connection. Call it once a frame. A
    /// closed connection has none.
    ///
    /// @throws `NotFound` if the poll group does not exist.
    /// @example
    /// ```js
    /// for (const { connectionId, data } of steam.networking.sockets.receive()) handle(connectionId, data)
    /// ```
    pub fn receive(
        steam: &Steam,
        options: SocketReceiveOptions,
    ) -> Result<Packed<Vec<SocketMessage>>> {
        let mut receiver = Receiver::new(options.max);
        match (options.connection_id, options.poll_group_id) {
            (None, None) => receive_from(steam, &mut receiver, |_, _| true),
            (Some(id), None) => steam.state::<Registry>().receive(steam, id, &mut receiver),
            (None, Some(group)) => {
                receiver
                    .drain(steam, Source::PollGroup(group))
                    .ok_or_else(|| no_group(group))?;
            }
            _ => {
                return Err(Error::invalid(
                    "options takes connectionId or pollGroupId, not both.",
                ));
            }
        }
        Ok(Packed::new(receiver.sink))
    }

    /// Splits what this side sends into lanes, so that a big message on one does not hold up another.
    /// Their number can grow, but not shrink.
    ///
    /// @throws `NoConnection` if the connection is closed.
    pub fn set_lanes(steam: &Steam, connection_id: u32, lanes: Vec<LaneOptions>) -> Result<()> {
        let (priorities, weights): (Vec<_>, Vec<_>) = lanes
            .iter()
            .map(|lane| (lane.priority, lane.weight.0 as u16))
            .unzip();
        let (api, count) = (steam.networking_sockets, lanes.len() as i32);
        // SAFETY: both arrays have `count` items.
        match unsafe {
            api.configure_connection_lanes(
                handle(steam, connection_id),
                count,
                priorities.as_ptr(),
                weights.as_ptr(),
            )
        } {
            EResult::NoConnection => Err(closed(connection_id)),
            EResult::InvalidParam => Err(Error::invalid(format!(
                "lanes must have 1 to 255 items, and no fewer than before, but has {count}."
            ))),
            result => check(result, "the lanes were not set"),
        }
    }

    /// Creates a poll group, and returns its id. `receive` can read all the connections of a poll group in
    /// one call.
    ///
    /// @throws `Refused` if Steam does not create it.
    pub fn create_poll_group(steam: &Steam) -> Result<u32> {
        Some(steam.networking_sockets.create_poll_group())
            .filter(|&id| id != 0)
            .ok_or_else(|| Error::refused("Steam made no poll group."))
    }

    /// Destroys a poll group. Its connections stay open. Returns false if it was already destroyed.
    pub fn destroy_poll_group(steam: &Steam, poll_group_id: u32) -> bool {
        steam.networking_sockets.destroy_poll_group(poll_group_id)
    }

    /// Puts a connection in a poll group. Without a group, it takes the connection out of its group.
    ///
    /// @throws `NoConnection` if the connection is closed.
    /// @throws `NotFound` if the poll group does not exist.
    pub fn set_poll_group(
        steam: &Steam,
        connection_id: u32,
        poll_group_id: Option<u32>,
    ) -> Result<()> {
        let group = poll_group_id.unwrap_or(0);
        info(steam, connection_id)?;
        if steam
            .networking_sockets
            .set_connection_poll_group(connection_id, group)
        {
            Ok(())
        } else {
            Err(no_group(group))
        }
    }

    /// Emitted for each message, as an alternative to polling. While it has a listener, `receive` does not
    /// get these messages.
    #[event]
    fn message(_: &Steam, arrived: &Arrived) -> Vec<SocketMessage> {
        let describe = |(header, data): &(Header, Bytes)| SocketMessage {
            connection_id: header.connection,
            steam_id: header.steam_id,
            data: data.clone(),
            reliable: header.is_reliable,
            lane: header.lane,
            message_number: header.number,
        };
        arrived.0.iter().map(describe).collect()
    }

    #[on]
    fn poll(steam: &Steam, _: &Frame) {
        if is_wanted(steam, MESSAGE_EVENT) {
            raise_arrivals(steam, |_| true);
        }
    }

    #[on]
    fn hand_over_last(steam: &Steam, last: &LastMessages) {
        if steam.is_heard(MESSAGE_EVENT) {
            raise_arrivals(steam, |id| id == last.0);
        }
    }
}
