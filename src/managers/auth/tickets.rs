//! Tickets that prove who the player is. Steam wants each one cancelled, so none is ever left behind.

use super::on_own_interface;
use crate::{managers::shared, runtime::*};
use std::{collections::BTreeSet, net::SocketAddr, ptr};
use steam_abi::*;

/// Valve says that 1024 bytes usually do. An account with many DLCs needs more.
const MAX_TICKET_BYTES: usize = 16 << 10;

/// A ticket: bytes from Steam that prove who the player is.
#[derive(ToJs)]
pub struct AuthTicket {
    /// The id to pass to `cancelTicket`.
    id: u32,
    /// The bytes to send to whoever checks the ticket.
    data: Bytes,
}

#[derive(FromJs)]
pub struct SessionTicketOptions {
    /// The player or game server who will check the ticket. Nobody else can then use it. Default: anyone.
    steam_id: Option<Id>,
    /// In place of `steamId`: the IP address of the game server that will check the ticket, with or without
    /// a port, such as `'192.0.2.1:27015'`.
    address: Option<Text>,
}

impl SessionTicketOptions {
    /// Who will check the ticket. `None` is anyone.
    fn checker(&self) -> Result<Option<SteamNetworkingIdentity>> {
        let Some(text) = &self.address else {
            return Ok(self.steam_id.map(shared::identity));
        };
        if self.steam_id.is_some() {
            return Err(Error::invalid(
                "options must have a steamId or an address, but has both.",
            ));
        }
        let without_port = |_| text.as_str().parse().map(|ip| SocketAddr::new(ip, 0));
        match text.as_str().parse().or_else(without_port) {
            Ok(address) => Ok(Some(shared::address_identity(address))),
            Err(_) => Err(Error::invalid(format!(
                "options.address must be an IP address, such as '192.0.2.1:27015', but is {text}."
            ))),
        }
    }
}

#[derive(FromJs)]
pub struct WebApiTicketOptions {
    /// A name for the service that gets the ticket, which must give Steam the same name. Default: none.
    identity: Option<Text<1>>,
}

#[derive(FromJs)]
pub struct EncryptedTicketOptions {
    /// Your own data, which Steam encrypts into the ticket.
    #[js(default)]
    data: Bytes,
}

#[derive(Default)]
struct Issued(BTreeSet<HAuthTicket>);

/// Cancels a ticket that never reaches the caller.
struct Pending<'a>(&'a Steam, HAuthTicket);

impl<'a> Pending<'a> {
    fn new(steam: &'a Steam, handle: HAuthTicket) -> Result<Self> {
        if handle == k_HAuthTicketInvalid {
            return Err(Error::unexplained(steam, NOT_ISSUED));
        }
        steam.state::<Issued>().0.insert(handle);
        Ok(Self(steam, handle))
    }

    fn hand_over(mut self, result: EResult, buffer: &[u8], length: usize) -> Result<AuthTicket> {
        check(result, NOT_ISSUED)?;
        let data = cut(buffer, length)?;
        Ok(AuthTicket {
            id: std::mem::replace(&mut self.1, k_HAuthTicketInvalid),
            data,
        })
    }
}

impl Drop for Pending<'_> {
    fn drop(&mut self) {
        Tickets::cancel_ticket(self.0, self.1);
    }
}

const NOT_ISSUED: &str = "no ticket was issued";

fn cut(buffer: &[u8], length: usize) -> Result<Bytes> {
    let data = buffer
        .get(..length)
        .filter(|data| !data.is_empty())
        .map(|data| Bytes(data.to_vec()));
    data.ok_or_else(|| Error::io("Steam issued a ticket, but did not hand it over. Try again."))
}

/// Proves who the player is to other players and to servers, and checks their proof.
#[manager("auth")]
impl Tickets {
    /// Returns a ticket that proves who the player is to another player or a game server, who passes it to
    /// `beginSession`. It works once, and the Web API does not accept it. Cancel it when the player stops
    /// playing with them.
    ///
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// const ticket = await steam.auth.getSessionTicket({ steamId: hostId })
    /// steam.networking.messages.send(hostId, ticket.data)
    /// ```
    #[guarded]
    pub async fn get_session_ticket(
        steam: &Steam,
        options: SessionTicketOptions,
    ) -> Result<AuthTicket> {
        let mut answers = steam.watch(|answer: &GetAuthSessionTicketResponse_t| Some(*answer));
        let (mut buffer, mut length) = (vec![0; MAX_TICKET_BYTES], 0);
        let handle = {
            let identity = options.checker()?;
            let identity = identity.as_ref().map_or(ptr::null(), ptr::from_ref);
            // SAFETY: the identity is null, or outlives the call.
            unsafe {
                on_own_interface!(steam.get_auth_session_ticket(&mut buffer, &mut length, identity))
            }
        };
        let pending = Pending::new(steam, handle)?;
        loop {
            let answer = answers.next().await;
            if answer.m_hAuthTicket == handle {
                return pending.hand_over(answer.m_eResult, &buffer, length as usize);
            }
        }
    }

    /// Cancels a ticket, and tells whoever began a session with it. Calling it twice is harmless. `shutdown`
    /// cancels all remaining tickets.
    pub fn cancel_ticket(steam: &Steam, id: u32) {
        let was_issued = steam.state::<Issued>().0.remove(&id);
        if was_issued && !steam.is_lost() {
            on_own_interface!(steam.cancel_auth_ticket(id));
        }
    }

    #[on]
    fn cancel_all(steam: &Steam, _: &Stopping) {
        let issued = steam.state::<Issued>().0.clone();
        issued
            .into_iter()
            .for_each(|id| Self::cancel_ticket(steam, id));
    }
}

#[manager("auth")]
impl AccountTickets {
    /// Returns a ticket that proves who the player is to the game's own web server. The server sends it as
    /// hex to the Web API's `AuthenticateUserTicket`. Cancel the ticket when the server has answered.
    ///
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// const ticket = await steam.auth.getWebApiTicket({ identity: 'my-game' })
    /// await signIn(ticket.data.toString('hex'))
    /// steam.auth.cancelTicket(ticket.id)
    /// ```
    #[guarded]
    pub async fn get_web_api_ticket(
        steam: &Steam,
        options: WebApiTicketOptions,
    ) -> Result<AuthTicket> {
        let mut answers =
            steam.watch(|answer: &GetTicketForWebApiResponse_t| Some(Box::new(*answer)));
        let pending = Pending::new(
            steam,
            steam
                .user
                .get_auth_ticket_for_web_api(options.identity.as_ref()),
        )?;
        loop {
            let answer = answers.next().await;
            if answer.m_hAuthTicket == pending.1 {
                return pending.hand_over(
                    answer.m_eResult,
                    &answer.m_rgubTicket,
                    answer.m_cubTicket.max(0) as usize,
                );
            }
        }
    }

    /// Returns a ticket that a server can check without asking Steam, with the app's secret key. Steam issues
    /// one a minute.
    ///
    /// @throws `LimitExceeded` if Steam issued one less than a minute ago.
    /// @throws `DuplicateRequest` if another request is still pending.
    /// @throws `NoConnection` if Steam is offline.
    #[guarded]
    pub async fn get_encrypted_app_ticket(
        steam: &Steam,
        mut options: EncryptedTicketOptions,
    ) -> Result<Bytes> {
        let result = steam
            .call(|| steam.user.request_encrypted_app_ticket(&mut options.data.0))
            .await?
            .m_eResult;
        check(result, NOT_ISSUED).map_err(|error| match result {
            EResult::DuplicateRequest => error.hint("Another is on its way; wait for that one."),
            EResult::LimitExceeded => {
                error.hint("Steam issues one a minute. Keep the last: it is valid for 21 days.")
            }
            _ => error,
        })?;
        let (mut buffer, mut length) = (vec![0; MAX_TICKET_BYTES + options.data.0.len()], 0);
        let is_read = steam
            .user
            .get_encrypted_app_ticket(&mut buffer, &mut length);
        cut(&buffer, if is_read { length as usize } else { 0 })
    }
}
