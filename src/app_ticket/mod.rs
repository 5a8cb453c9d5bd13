//! Decrypts encrypted app tickets with Valve's `sdkencryptedappticket` library, for `lib/server/app-ticket.ts`.
//! It needs no session. The library is loaded on first use, since a packaged game leaves it out.

mod envelope;
mod library;

use crate::runtime::{Bytes, Error, Id, Js, Result, ToJs, Value};
use library::{KEY_BYTES, Library};
use napi::{Env, bindgen_prelude::Uint8Array};
use napi_derive::napi;
use steam_abi::EResult;

#[derive(ToJs)]
struct Contents {
    steam_id: Id,
    app_id: u32,
    issued_seconds: u32,
    data: Bytes,
    owned_dlc_ids: Vec<u32>,
    vac_banned: bool,
    borrowed: bool,
    temporary: bool,
}

fn read(library_path: &str, encrypted: &[u8], key: &[u8], dlc_ids: Vec<u32>) -> Result<Contents> {
    let key: &[u8; KEY_BYTES] = key
        .try_into()
        .map_err(|_| Error::invalid("options.key must be 32 bytes long."))?;
    let library = Library::get(library_path)?;
    if !envelope::is_sound(encrypted) {
        let problem = "the ticket is damaged, or is not an encrypted app ticket. Send the bytes of `auth.getEncryptedAppTicket` unchanged.";
        return Err(Error::like(EResult::InvalidParam, problem));
    }
    let Some(mut ticket) = library.decrypt(encrypted, key) else {
        let problem = "the ticket cannot be decrypted. Either the key is not this app's, or the ticket is damaged.";
        return Err(Error::like(EResult::InvalidParam, problem));
    };
    Ok(Contents {
        steam_id: Id(ticket.steam_id()),
        app_id: ticket.app_id(),
        issued_seconds: ticket.issued_seconds(),
        data: Bytes(ticket.user_data()),
        owned_dlc_ids: dlc_ids.into_iter().filter(|&id| ticket.owns(id)).collect(),
        vac_banned: ticket.is_vac_banned(),
        borrowed: ticket.is_borrowed(),
        temporary: ticket.is_temporary(),
    })
}

#[napi]
pub fn decrypt_app_ticket(
    env: Env,
    library_path: String,
    ticket: Uint8Array,
    key: Uint8Array,
    dlc_ids: Vec<u32>,
) -> Value {
    let js = Js::of(env);
    // A copy, so that shared memory cannot change between our check and Valve's reading.
    let ticket = ticket.to_vec();
    js.settle(read(&library_path, &ticket, &key, dlc_ids).map(|contents| contents.to_js(js)))
}
