//! The bytes of an encrypted app ticket. Valve does not document them. The tests check them with Valve's library.

use aes::{
    Aes256,
    cipher::{BlockEncrypt, BlockEncryptMut, KeyInit, KeyIvInit, block_padding::Pkcs7},
};
use sha1::{Digest, Sha1};

pub type Key = [u8; 32];

const TICKET_VERSION: u32 = 1;
const OWNERSHIP_VERSION: u32 = 4;
const LIFETIME_SECONDS: u32 = 21 * 24 * 3600;
const BORROWED: u32 = 2;
const TEMPORARY: u32 = 4;

pub struct Contents<'a> {
    pub steam_id: u64,
    pub app_id: u32,
    pub issued_seconds: u32,
    pub dlc_ids: Vec<u32>,
    pub is_vac_banned: bool,
    pub is_borrowed: bool,
    pub is_temporary: bool,
    pub user_data: &'a [u8],
}

/// Who owns what. It begins with its own length.
fn write_ownership(ticket: &Contents) -> Vec<u8> {
    const NO_LICENSES: [u8; 2] = [0; 2];
    const NO_ADDRESSES: [u8; 8] = [0; 8];
    let flags =
        u32::from(ticket.is_borrowed) * BORROWED + u32::from(ticket.is_temporary) * TEMPORARY;
    let mut body = Vec::new();
    body.extend(OWNERSHIP_VERSION.to_le_bytes());
    body.extend(ticket.steam_id.to_le_bytes());
    body.extend(ticket.app_id.to_le_bytes());
    body.extend(NO_ADDRESSES);
    body.extend(flags.to_le_bytes());
    body.extend(ticket.issued_seconds.to_le_bytes());
    body.extend(
        ticket
            .issued_seconds
            .saturating_add(LIFETIME_SECONDS)
            .to_le_bytes(),
    );
    body.extend(NO_LICENSES);
    body.extend((ticket.dlc_ids.len() as u16).to_le_bytes());
    for id in &ticket.dlc_ids {
        body.extend(id.to_le_bytes());
        body.extend(NO_LICENSES);
    }
    // The apps from which the player is banned.
    body.extend(u16::from(ticket.is_vac_banned).to_le_bytes());
    if ticket.is_vac_banned {
        body.extend(ticket.app_id.to_le_bytes());
    }
    [&(body.len() as u32 + 4).to_le_bytes(), &body[..]].concat()
}

/// The random first block is encrypted by itself, and the rest is chained to it.
fn encrypt(plain: &[u8], key: &Key) -> Vec<u8> {
    let mut first = fastrand::u128(..).to_le_bytes().into();
    let rest =
        cbc::Encryptor::<Aes256>::new(key.into(), &first).encrypt_padded_vec_mut::<Pkcs7>(plain);
    Aes256::new(key.into()).encrypt_block(&mut first);
    [&first[..], &rest].concat()
}

fn push_protobuf_number(message: &mut Vec<u8>, tag: u8, mut number: u32) {
    message.push(tag);
    while number >= 0x80 {
        message.push(number as u8 | 0x80);
        number >>= 7;
    }
    message.push(number as u8);
}

pub fn seal(ticket: &Contents, key: &Key) -> Vec<u8> {
    let ownership = write_ownership(ticket);
    let salt = fastrand::u64(..).to_le_bytes();
    let mut plain = [ticket.user_data, &ownership, &salt].concat();
    plain.extend(Sha1::digest(&plain));
    plain.extend((ownership.len() as u32).to_le_bytes());
    let encrypted = encrypt(&plain, key);

    // A tag is the field's number times 8, plus 2 if bytes follow.
    let mut message = Vec::new();
    push_protobuf_number(&mut message, 1 << 3, TICKET_VERSION);
    push_protobuf_number(&mut message, 2 << 3, crc32fast::hash(&plain));
    push_protobuf_number(&mut message, 3 << 3, ticket.user_data.len() as u32);
    push_protobuf_number(&mut message, 4 << 3, ownership.len() as u32);
    push_protobuf_number(&mut message, (5 << 3) + 2, encrypted.len() as u32);
    message.extend(encrypted);
    message
}
