//! The native half of `createStream`; `lib/managers/networking/stream.ts` has the other.

use super::{Registry, closed, has_ended, info, traffic};
use crate::managers::networking::{packets::*, peer::ConnectionEnd};
use crate::runtime::*;
use steam_abi::*;

#[manager("networking.sockets")]
impl Streams {
    #[internal]
    pub fn claim(steam: &Steam, connection_id: u32) -> Result<()> {
        let mut registry = steam.state::<Registry>();
        let connection = registry
            .connections
            .get_mut(&connection_id)
            .ok_or_else(|| closed(connection_id))?;
        if std::mem::replace(&mut connection.is_streamed, true) {
            return Err(Error::like(
                EResult::InvalidState,
                format!("connection {connection_id} has a stream already."),
            ));
        }
        Ok(())
    }

    /// Waits for some messages. There are none once the peer has closed the connection normally.
    #[internal]
    #[no_timeout]
    pub async fn read_some(steam: &Steam, connection_id: u32) -> Result<Vec<Bytes>> {
        loop {
            // Asked first, so that no message can arrive between the last read and the end.
            let info = info(steam, connection_id)?;
            let mut receiver = Receiver::<Vec<(Header, Bytes)>>::new(Some(Int(64)));
            receiver.drain(steam, Source::Connection(connection_id));
            if !receiver.sink.is_empty() {
                steam.expect_more();
                return Ok(receiver.sink.into_iter().map(|(_, data)| data).collect());
            }
            if has_ended(&info) {
                let end = ConnectionEnd::of(&info);
                let is_normal = end.reason <= ESteamNetConnectionEnd::App_Max.0;
                return if is_normal {
                    Ok(Vec::new())
                } else {
                    Err(end.into_error("the connection broke"))
                };
            }
            steam.next_frame().await;
        }
    }

    /// Waits for room in the send buffer.
    #[internal]
    #[no_timeout]
    pub async fn write_all(steam: &Steam, connection_id: u32, messages: Vec<Bytes>) -> Result<()> {
        steam.expect_more();
        for Bytes(data) in &messages {
            while let Err(error) = traffic::send(steam, connection_id, data, SendMode::Reliable) {
                if error.eresult != Some(EResult::LimitExceeded) {
                    return Err(error);
                }
                steam.next_frame().await;
            }
        }
        Ok(())
    }
}
