//! Encrypted app tickets, which a server can check by itself. Valve's own library decrypts them.

mod format;

use crate::{
    features::{apps, auth, licenses, users::profiles},
    prelude::*,
};

const INTERVAL_SECONDS: i64 = 60;
const DEFAULT_KEY: &format::Key = b"the simulator's key for tickets.";

pub const FEATURE: Feature = Feature {
    configure,
    start: |client| {
        let state = &mut client.features.app_tickets;
        (state.latest, state.call) = Default::default();
        Ok(())
    },
    ..Feature::NONE
};

#[derive(Default)]
pub struct State {
    key: format::Key,
    latest: Vec<u8>,
    call: SteamAPICall_t,
    issued_at: Option<i64>,
}

#[app_options(Social)]
struct Options {
    /// The key with which encrypted app tickets are sealed, as 64 hex digits. Default: the one that `getAppTicketKey` returns.
    app_ticket_key: Option<String>,
}

fn configure(client: &mut Client, app: &mut AppOptions) -> Result<()> {
    let options: Options = app.read()?;
    let mut key = *DEFAULT_KEY;
    if let Some(text) = options.app_ticket_key {
        hex::decode_to_slice(text, &mut key)
            .map_err(|_| Error::invalid("options.app.appTicketKey must be 64 hex digits."))?;
    }
    client.features.app_tickets = State {
        key,
        ..State::default()
    };
    Ok(())
}

/// Returns the key that `decryptAppTicket` needs for the simulator's encrypted app tickets, as hex.
#[control(Social)]
fn get_app_ticket_key(client: &mut Client) -> Result<String> {
    Ok(hex::encode(client.features.app_tickets.key))
}

fn issue(client: &Client, user_data: &[u8]) -> Result<Vec<u8>> {
    let mut dlc_ids = Vec::new();
    for id in apps::dlc_ids(client) {
        if licenses::owns(client, client.user, id)? {
            dlc_ids.push(id);
        }
    }
    let terms = apps::terms(client);
    let has_vac_ban = profiles::load(client, client.user)?.ban.as_deref() == Some("vac");
    let contents = format::Contents {
        steam_id: client.user,
        app_id: client.app_id,
        issued_seconds: client.now() as u32,
        dlc_ids,
        is_vac_banned: terms.vac_banned || has_vac_ban,
        is_borrowed: terms.borrowed_from.is_some(),
        is_temporary: terms.free_weekend,
        user_data,
    };
    let ticket = format::seal(&contents, &client.features.app_tickets.key);
    auth::record_encrypted(client, &ticket, user_data)?;
    Ok(ticket)
}

fn find_refusal(client: &Client) -> Option<EResult> {
    let state = &client.features.app_tickets;
    if client.dispatch.is_in_flight(state.call) {
        return Some(EResult::DuplicateRequest);
    }
    if !client.online {
        return Some(EResult::NoConnection);
    }
    (client.now() - state.issued_at? < INTERVAL_SECONDS).then_some(EResult::LimitExceeded)
}

impl User {
    pub fn request_encrypted_app_ticket(
        client: &mut Client,
        data: &mut [u8],
    ) -> Result<ApiCall<EncryptedAppTicketResponse_t>> {
        if let Some(refusal) = find_refusal(client) {
            return Ok(client.answer(EncryptedAppTicketResponse_t::with_result(refusal)));
        }
        let (ticket, now) = (issue(client, data)?, client.now());
        let call = client.answer(EncryptedAppTicketResponse_t::with_result(EResult::OK));
        let state = &mut client.features.app_tickets;
        (state.latest, state.call, state.issued_at) = (ticket, call.0, Some(now));
        Ok(call)
    }

    pub fn get_encrypted_app_ticket(
        client: &mut Client,
        buffer: &mut [u8],
        length: &mut u32,
    ) -> Result<bool> {
        let state = &client.features.app_tickets;
        let is_ready = !client.dispatch.is_in_flight(state.call) && !state.latest.is_empty();
        *length = 0;
        Ok(is_ready && auth::copy_ticket(&state.latest, buffer, length))
    }
}
