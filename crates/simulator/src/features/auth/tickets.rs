use super::sessions;
use crate::prelude::*;
use std::net::{Ipv6Addr, SocketAddr};

/// Real tickets are about this long. These vary, so that a buffer that was not cut to length shows.
const MIN_TICKET_BYTES: usize = 220;

/// Gives its row and its bytes.
fn issue(client: &Client, user: u64, kind: &str, identity: Option<&str>) -> Result<(u64, Vec<u8>)> {
    client.world.transaction(|| {
        let add =
            "INSERT INTO tickets (app, user, kind, identity, user_data, issued) VALUES (?, ?, ?, ?, x'', ?) RETURNING id";
        let id: u64 =
            client.world.value(add, (client.app_id, user, kind, identity, client.now()))?.unwrap_or(0);
        let mut data = [id.to_le_bytes(), user.to_le_bytes()].concat();
        let mut filler = fastrand::Rng::with_seed(id);
        data.resize_with(MIN_TICKET_BYTES + id as usize % 32, || filler.u8(..));
        client.world.run("UPDATE tickets SET data = ? WHERE id = ?", (&data, id)).map(|_| (id, data))
    })
}

/// Lets `getTicket` find a ticket that was sealed elsewhere.
pub fn record_encrypted(client: &Client, ticket: &[u8], user_data: &[u8]) -> Result<()> {
    let add = "INSERT INTO tickets (app, user, kind, data, user_data, issued) VALUES (?, ?, 'encrypted', ?, ?, ?)";
    let values = (client.app_id, client.user, ticket, user_data, client.now());
    client.world.run(add, values).map(drop)
}

/// Gives the handle, the result to post, and the bytes.
fn issue_own(
    client: &mut Client,
    kind: &str,
    identity: Option<&str>,
) -> Result<(HAuthTicket, EResult, Vec<u8>)> {
    let (row, data) = client
        .online
        .then(|| issue(client, client.user, kind, identity))
        .transpose()?
        .unzip();
    let handle = client.new_handle() as HAuthTicket;
    client.features.auth.issued.insert(handle, row);
    Ok((
        handle,
        if client.online {
            EResult::OK
        } else {
            EResult::NoConnection
        },
        data.unwrap_or_default(),
    ))
}

fn cancel(client: &Client, row: Option<u64>) -> Result<()> {
    client
        .world
        .run("UPDATE tickets SET state = 'cancelled' WHERE id = ?", [row])
        .map(drop)
}

pub fn disconnect(client: &Client, user: u64, app: u32) -> Result<()> {
    let sql = "UPDATE tickets SET state = 'disconnected' WHERE user = ? AND app = ? AND kind = 'session' AND state = 'valid'";
    client.world.run(sql, (user, app)).map(drop)
}

/// Says how long the ticket is, and copies it if it fits.
pub fn copy(data: &[u8], buffer: &mut [u8], length: &mut u32) -> bool {
    *length = data.len() as u32;
    buffer
        .get_mut(..data.len())
        .map(|room| room.copy_from_slice(data))
        .is_some()
}

#[derive(Deserialize, Default, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Options {
    /// The only player who can use the ticket. Default: anyone can.
    for_user: Option<String>,
}

/// Creates a session ticket for any player, and returns it as hex.
#[control(Social)]
fn create_ticket(client: &mut Client, user: String, options: Option<Options>) -> Result<String> {
    let checker = options
        .unwrap_or_default()
        .for_user
        .map(|user| client.world.player(&user))
        .transpose()?;
    let identity = checker.map(|id| id.to_string());
    let (_, data) = issue(
        client,
        client.world.player(&user)?,
        "session",
        identity.as_deref(),
    )?;
    Ok(hex::encode(data))
}

/// Cancels a ticket, as its owner would.
#[control(Social)]
fn cancel_ticket(client: &mut Client, hex: String) -> Result<()> {
    let row = client
        .world
        .value("SELECT id FROM tickets WHERE data = unhex(?)", [hex])?;
    cancel(
        client,
        Some(row.ok_or_else(|| Error::not_found("this world has issued no such ticket."))?),
    )?;
    sessions::review(client)
}

#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum Kind {
    Session,
    WebApi,
    Encrypted,
}

#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum Validity {
    Valid,
    Cancelled,
    Disconnected,
}

/// What Steam's servers know about a ticket.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(title = "SimulatedTicket")]
struct Ticket {
    /// The Steam id of the ticket's owner.
    steam_id: String,
    app_id: u32,
    kind: Kind,
    /// The Steam id, the IP address or the service that the ticket was made for.
    identity: Option<String>,
    state: Validity,
    /// The data that the game put into an encrypted ticket, as hex.
    data_hex: String,
}

/// Returns what Steam's servers know about a ticket, or `null` if they never issued it.
#[control(Social)]
fn get_ticket(client: &mut Client, hex: String) -> Result<Option<Ticket>> {
    type Row = (u64, u32, String, Option<String>, String, String);
    let sql = "SELECT user, app, kind, identity, state, lower(hex(user_data)) FROM tickets WHERE data = unhex(?)";
    let Some((user, app_id, kind, identity, state, data_hex)) =
        client.world.row::<Row>(sql, [hex])?
    else {
        return Ok(None);
    };
    Ok(Some(Ticket {
        steam_id: user.to_string(),
        app_id,
        kind: serde_json::from_value(kind.into())?,
        identity,
        state: serde_json::from_value(state.into())?,
        data_hex,
    }))
}

/// A Steam id in decimal, or an IP address with its port.
fn identity_text(identity: &SteamNetworkingIdentity) -> Option<String> {
    // SAFETY: any bytes are a valid id, and a valid address.
    let (steam_id, address, octets) = unsafe {
        let either = identity.__bindgen_anon_1;
        (
            either.m_steamID64,
            either.m_ip,
            either.m_ip.__bindgen_anon_1.m_ipv6,
        )
    };
    match identity.m_eType {
        ESteamNetworkingIdentityType::SteamID => Some(steam_id.to_string()),
        ESteamNetworkingIdentityType::IPAddress => {
            let ip = Ipv6Addr::from(octets).to_canonical();
            Some(SocketAddr::new(ip, address.m_port).to_string())
        }
        _ => None,
    }
}

impl User {
    pub fn get_auth_session_ticket(
        client: &mut Client,
        buffer: &mut [u8],
        length: &mut u32,
        checker: *const SteamNetworkingIdentity,
    ) -> Result<HAuthTicket> {
        // SAFETY: Valve's contract is a null pointer or an identity.
        let identity = unsafe { checker.as_ref() }.and_then(identity_text);
        let (handle, result, data) = issue_own(client, "session", identity.as_deref())?;
        if !copy(&data, buffer, length) {
            return Self::cancel_auth_ticket(client, handle).map(|()| k_HAuthTicketInvalid);
        }
        client.post(GetAuthSessionTicketResponse_t {
            m_hAuthTicket: handle,
            m_eResult: result,
        });
        Ok(handle)
    }

    pub fn get_auth_ticket_for_web_api(client: &mut Client, identity: &str) -> Result<HAuthTicket> {
        let (handle, result, data) = issue_own(
            client,
            "webApi",
            Some(identity).filter(|name| !name.is_empty()),
        )?;
        let mut response = GetTicketForWebApiResponse_t::with_result(result);
        (response.m_hAuthTicket, response.m_cubTicket) = (handle, data.len() as i32);
        response.m_rgubTicket.fill(entry::POISON);
        copy(&data, &mut response.m_rgubTicket, &mut 0);
        client.post(response);
        Ok(handle)
    }

    pub fn cancel_auth_ticket(client: &mut Client, handle: HAuthTicket) -> Result<()> {
        let row = client.features.auth.issued.remove(&handle).flatten();
        cancel(client, row)
    }
}
