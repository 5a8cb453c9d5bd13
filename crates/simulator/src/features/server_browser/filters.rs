//! The filters of a list, as `isteammatchmaking.h` describes them.

use crate::{features::server_list::Server, prelude::*};
use std::{ffi::c_char, net::Ipv4Addr};

/// An operation and its operand.
pub struct Filter(String, Vec<u8>);

fn bytes_in(buffer: &[c_char]) -> Vec<u8> {
    let bytes = buffer.iter().map(|letter| letter.to_ne_bytes()[0]);
    bytes.take_while(|&byte| byte != 0).collect()
}

/// Valve's own sample passes a pointer to a pointer to an array, so that is how this reads them.
///
/// # Safety
/// If `count` is not 0, `filters` points to a pointer to that many pairs.
pub unsafe fn read(filters: *mut *mut MatchMakingKeyValuePair_t, count: u32) -> Vec<Filter> {
    if count == 0 {
        return Vec::new();
    }
    // SAFETY: the caller's promise.
    let pairs = unsafe { marshal::slice(*filters, count.into()) };
    let copy = |pair: &MatchMakingKeyValuePair_t| {
        Filter(text_in(&pair.m_szKey), bytes_in(&pair.m_szValue))
    };
    pairs.iter().map(copy).collect()
}

pub fn passes(server: &Server, filters: &[Filter]) -> Result<bool> {
    Ok(!verdicts(server, filters)?.contains(&false))
}

/// One verdict for each filter that is not beneath another.
fn verdicts(server: &Server, mut filters: &[Filter]) -> Result<Vec<bool>> {
    let mut all = Vec::new();
    while let Some((Filter(operation, operand), rest)) = filters.split_first() {
        filters = rest;
        if !["and", "or", "nand", "nor"].contains(&operation.as_str()) {
            all.push(test(server, operation, operand)?);
            continue;
        }
        let size = String::from_utf8_lossy(operand).parse().ok();
        let Some((beneath, rest)) = size.and_then(|size| rest.split_at_checked(size)) else {
            return Err(Error::invalid(format!(
                "the operand of '{operation}' is not a number of filters that follow it"
            )));
        };
        filters = rest;
        let inner = verdicts(server, beneath)?;
        all.push(match operation.as_str() {
            "and" => !inner.contains(&false),
            "or" => inner.contains(&true),
            "nand" => inner.contains(&false),
            _ => !inner.contains(&true),
        });
    }
    Ok(all)
}

fn words(list: &[u8]) -> impl Iterator<Item = &[u8]> {
    list.split(|&byte| byte == b',')
        .filter(|word| !word.is_empty())
}

fn test(server: &Server, operation: &str, operand: &[u8]) -> Result<bool> {
    let has = |list: &[u8], word: &[u8]| words(list).any(|own| own == word);
    let has_all = |list| words(operand).all(|word| has(list, word));
    let has_any = |list| words(operand).any(|word| has(list, word));
    let is_at = |port: u16| {
        let ip = Ipv4Addr::from(server.ip).to_string();
        operand == ip.as_bytes() || operand == format!("{ip}:{port}").as_bytes()
    };
    Ok(match operation {
        "map" => server.map == operand,
        "gamedataand" => has_all(&server.game_data),
        "gamedataor" => has_any(&server.game_data),
        "gamedatanor" => !has_any(&server.game_data),
        "gametagsand" => has_all(&server.tags),
        "gametagsnor" => !has_any(&server.tags),
        "addr" => is_at(server.query_port),
        "gameaddr" => is_at(server.game_port),
        "dedicated" => server.is_dedicated,
        "secure" => server.is_secure,
        "notfull" => server.players < server.max_players,
        "hasplayers" => server.players > 0,
        "noplayers" => server.players == 0,
        "linux" => server.is_linux,
        _ => {
            return Err(Error::invalid(format!(
                "the filter '{operation}' is not modelled"
            )));
        }
    })
}
