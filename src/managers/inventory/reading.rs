//! Reads Steam's arrays and properties, whose sizes have to be asked for first.

use crate::runtime::*;
use std::ffi::CString;
use steam_abi::text_in;

/// Far above any inventory, property or proof. A larger size is a corrupt answer.
pub const MAX_LENGTH: u32 = 1 << 22;

/// Calls `fill` once for the length and once for the data. Steam may say false of an empty array.
pub fn array<T: Clone + Default>(fill: impl Fn(&mut [T], &mut u32) -> bool) -> Result<Vec<T>> {
    let unreadable = || Error::io("Steam has the answer, but did not hand it over. Try again.");
    let mut length = 0;
    fill(&mut [], &mut length);
    if length > MAX_LENGTH {
        return Err(unreadable());
    }
    let mut array = vec![T::default(); length as usize];
    if length > 0 && !fill(&mut array, &mut length) {
        return Err(unreadable());
    }
    array.truncate(length as usize);
    Ok(array)
}

/// All the properties of an item or a definition. Without a name, `read` lists the names.
pub fn properties(
    read: impl Fn(Option<&CString>, &mut [u8], &mut u32) -> bool,
) -> Result<Record<String, String>> {
    let text = |name: Option<&CString>| {
        // Each call crosses to the Steam client, and most values are short.
        let mut short = [0; 256];
        let mut length = short.len() as u32;
        if read(name, &mut short, &mut length) && (length as usize) < short.len() - 1 {
            return Ok(text_in(&short));
        }
        array(|buffer, length| read(name, buffer, length)).map(|bytes| text_in(&bytes))
    };
    let names = text(None)?;
    let pairs = split(&names, ',').into_iter().map(|name| {
        let value = text(Some(&CString::new(name.as_str()).unwrap_or_default()))?;
        Ok((name, value))
    });
    pairs.collect::<Result<_>>().map(Record)
}

pub fn find<'a>(properties: &'a Record<String, String>, name: &str) -> &'a str {
    properties
        .0
        .iter()
        .find(|(key, _)| key == name)
        .map_or("", |(_, value)| value)
}

pub fn split(list: &str, separator: char) -> Vec<String> {
    list.split(separator)
        .map(str::trim)
        .filter(|part| !part.is_empty())
        .map(str::to_owned)
        .collect()
}
