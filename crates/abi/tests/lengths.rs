//! What C receives for a slice. This program defines a few of Valve's functions itself, as
//! `steam_api_flat.h` declares them, and each hands back the length that it was given.

use std::{
    ffi::{c_char, c_void},
    ptr,
};
use steam_abi::{
    SteamItemDetails_t,
    interfaces::{Inventory, UserStats},
};

#[unsafe(no_mangle)]
extern "C" fn SteamAPI_SteamUserStats_v013() -> *mut c_void {
    ptr::dangling_mut()
}

#[unsafe(no_mangle)]
extern "C" fn SteamAPI_SteamInventory_v003() -> *mut c_void {
    ptr::dangling_mut()
}

#[unsafe(no_mangle)]
extern "C" fn SteamAPI_ISteamUserStats_GetGlobalStatHistoryInt64(
    _interface: *mut c_void,
    _name: *const c_char,
    data: *mut i64,
    bytes: u32,
) -> i32 {
    if data.is_null() { -1 } else { bytes as i32 }
}

#[unsafe(no_mangle)]
extern "C" fn SteamAPI_ISteamUserStats_UploadLeaderboardScore(
    _interface: *mut c_void,
    _board: u64,
    _method: i32,
    _score: i32,
    details: *const i32,
    count: i32,
) -> u64 {
    if details.is_null() {
        u64::MAX
    } else {
        count as u64
    }
}

#[unsafe(no_mangle)]
extern "C" fn SteamAPI_ISteamInventory_GetResultItems(
    _interface: *mut c_void,
    _result: i32,
    _items: *mut c_void,
    count: &mut u32,
) -> bool {
    *count += 100;
    true
}

fn user_stats() -> Option<UserStats> {
    // SAFETY: the accessor is the one above.
    unsafe { UserStats::for_user() }
}

#[test]
fn a_length_named_cub_counts_bytes() {
    let stats = user_stats().unwrap();
    assert_eq!(stats.get_global_stat_history_int64(c"a", &mut [0; 3]), 24);
}

#[test]
fn a_length_named_c_counts_items() {
    let stats = user_stats().unwrap();
    let count = stats.upload_leaderboard_score(1, Default::default(), 0, &[0; 3]);
    assert_eq!(count.0, 3);
}

#[test]
fn an_empty_slice_is_null_only_where_steam_would_write() {
    let stats = user_stats().unwrap();
    assert_eq!(stats.get_global_stat_history_int64(c"a", &mut []), -1);
    let count = stats.upload_leaderboard_score(1, Default::default(), 0, &[]);
    assert_eq!(count.0, 0);
}

#[test]
fn a_length_by_pointer_goes_in_as_the_capacity_whatever_it_held() {
    // SAFETY: the accessor is the one above.
    let inventory = unsafe { Inventory::for_user() }.unwrap();
    let mut count = 5000;
    inventory.get_result_items(1, &mut [SteamItemDetails_t::default(); 2], &mut count);
    assert_eq!(count, 102);
}
