//! The part of a ticket that is not encrypted: a protobuf message with a few numbers and the ciphertext.
//!
//! Valve's library uses one of those numbers as an offset into memory without checking it. Any player can change
//! that number, and so crash the server. We therefore look at the message first.

const NUMBER: u8 = 0;
const BYTES: u8 = 2;
const USER_DATA_LENGTH_FIELD: u8 = 3;
/// Far above any real ticket. It keeps every length within Valve's 32 bits.
const MAX_TICKET_BYTES: usize = 1 << 20;

/// Takes one of protobuf's numbers, of up to 35 bits, off the front.
fn take_number(rest: &mut &[u8]) -> Option<u64> {
    let mut number = 0;
    for shift in [0, 7, 14, 21, 28] {
        let byte = *rest.split_off_first()?;
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Some(number);
        }
    }
    None
}

fn check_fields(ticket: &[u8]) -> Option<()> {
    let mut rest = ticket;
    while let Some(&tag) = rest.split_off_first() {
        // A longer tag could be another spelling of the field that we look for.
        if tag >= 0x80 {
            return None;
        }
        let number = usize::try_from(take_number(&mut rest)?).ok()?;
        match (tag >> 3, tag & 7) {
            (USER_DATA_LENGTH_FIELD, NUMBER) if number > ticket.len() => return None,
            (_, NUMBER) => {}
            (_, BYTES) => rest = rest.get(number..)?,
            _ => return None,
        }
    }
    Some(())
}

/// Whether the message is well formed, and claims no more user data than the whole ticket's length.
pub fn is_sound(ticket: &[u8]) -> bool {
    (1..=MAX_TICKET_BYTES).contains(&ticket.len()) && check_fields(ticket).is_some()
}
