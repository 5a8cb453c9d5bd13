//! The generator's guesses. Each comment quotes the declaration in Valve's headers that the
//! expected value comes from.

use steam_abi::*;

const SIGNATURES: &str = include_str!(concat!(env!("OUT_DIR"), "/signatures.txt"));

#[track_caller]
fn signature(group: &str, name: &str) -> &'static str {
    let (start, name) = (format!("{group}: "), format!("fn {name}("));
    let mut lines = SIGNATURES.lines();
    let line = lines.find(|line| line.starts_with(&start) && line.contains(&name));
    assert!(line.is_some(), "{group} has no {name})");
    line.unwrap_or_default()
}

#[track_caller]
fn assert_has(group: &str, name: &str, parts: &[&str]) {
    let signature = signature(group, name);
    for part in parts {
        assert!(signature.contains(part), "no `{part}` in `{signature}`");
    }
}

#[test]
fn a_pointer_before_a_length_is_a_slice() {
    // const char *pchFile, const void *pvData, int32 cubData
    let parts = [": fn", "pchFile: impl AsText, pvData: &[u8]) -> bool"];
    assert_has("RemoteStorage", "file_write", &parts);
    // char *pchKey, int cchKeyBufferSize, char *pchValue, int cchValueBufferSize
    let parts = ["pchKey: &mut [u8], pchValue: &mut [u8])"];
    assert_has("Matchmaking", "get_lobby_data_by_index", &parts);
    // LeaderboardEntry_t *pLeaderboardEntry, int32 *pDetails, int cDetailsMax
    let parts = ["pLeaderboardEntry: &mut LeaderboardEntry_t, pDetails: &mut [int32])"];
    assert_has("UserStats", "get_downloaded_leaderboard_entry", &parts);
}

#[test]
fn another_integer_after_a_pointer_is_no_length() {
    // void *pubDest, uint32 cubDest, uint32 *pcubMsgSize, CSteamID *psteamIDRemote, int nChannel
    let parts = ["pcubMsgSize: &mut uint32, psteamIDRemote: &mut CSteamID, nChannel: c_int"];
    assert_has("Networking", "read_p2p_packet", &parts);
    // uint64 *pnTotalBytes, uint64 *puAvailableBytes
    let parts = ["pnTotalBytes: &mut uint64, puAvailableBytes: &mut uint64"];
    assert_has("RemoteStorage", "get_quota", &parts);
}

#[test]
fn a_length_by_pointer_stays_a_parameter() {
    // SteamItemDetails_t *pOutItemsArray, uint32 *punOutItemsArraySize
    let parts = ["&mut [SteamItemDetails_t], punOutItemsArraySize: &mut uint32)"];
    assert_has("Inventory", "get_result_items", &parts);
}

#[test]
fn a_pointer_of_unknown_use_stays_raw_and_makes_the_function_unsafe() {
    for (group, name, parameter) in [
        // STEAM_OUT_ARRAY_COUNT( STEAM_INPUT_MAX_COUNT, ... ) InputHandle_t *handlesOut
        ("Input", "get_connected_controllers", "handlesOut: *mut"),
        // Three arrays share unArrayLength.
        ("Inventory", "get_items_with_prices", "pBasePrices: *mut"),
        // SteamNetworkingMessage_t **ppOutMessages
        (
            "NetworkingMessages",
            "receive_messages_on_channel",
            "ppOutMessages: *mut *mut",
        ),
        // The identity may be null.
        (
            "User",
            "get_auth_session_ticket",
            "pSteamNetworkingIdentity: *const",
        ),
        // const uint8 *ipv6, which has 16 bytes and no length
        ("Api", "networking_ip_addr_set_ipv6", "ipv6: *const uint8"),
    ] {
        assert_has(group, name, &["unsafe fn", parameter]);
    }
}

#[test]
fn a_parameter_that_can_lead_steam_astray_makes_the_function_unsafe() {
    for (group, name) in [
        // `struct ScePadTriggerEffectParam;` has no body in isteaminput.h.
        ("Input", "set_dual_sense_trigger_effect"),
        // SteamNetworkingConfigValue_t has a union with `const char *m_string` and `void *m_ptr`.
        ("NetworkingUtils", "set_config_value_struct"),
        // SteamNetworkingIdentity has `int m_cbSize`, the length of its union.
        ("NetworkingMessages", "send_message_to_user"),
        // SteamParamStringArray_t has `const char **m_ppStrings`.
        ("Ugc", "set_item_tags"),
        // FSteamNetworkingSocketsDebugOutput is a function that Steam keeps.
        ("NetworkingUtils", "set_debug_output_function"),
        // HServerListRequest is a `void *`.
        ("MatchmakingServers", "release_request"),
    ] {
        assert_has(group, name, &["unsafe fn"]);
    }
    // Steam only writes SteamUGCDetails_t, so its text buffers need no NUL beforehand.
    assert_has("Ugc", "get_query_ugc_result", &[": fn"]);
}

#[test]
fn a_text_can_be_left_out_only_where_steam_takes_null() {
    // "Pass a NULL pointer for pchPropertyName to get a comma - separated list"
    let parts = ["pchPropertyName: Option<impl AsText>"];
    assert_has("Inventory", "get_result_item_property", &parts);
    assert_has("Matchmaking", "get_lobby_data", &["pchKey: impl AsText"]);
}

/// The other systems' bindings are generated from the same headers by the same rules.
#[test]
#[cfg(target_os = "linux")]
fn the_signatures_are_the_ones_that_were_reviewed() {
    let reviewed: Vec<_> = include_str!("../signatures.txt").lines().collect();
    let generated: Vec<_> = SIGNATURES.lines().collect();
    let mut changes = String::new();
    for line in reviewed.iter().filter(|line| !generated.contains(line)) {
        changes += &format!("- {line}\n");
    }
    for line in generated.iter().filter(|line| !reviewed.contains(line)) {
        changes += &format!("+ {line}\n");
    }
    assert!(
        changes.is_empty(),
        "{changes}Hold each line against Valve's header. Then copy {}/signatures.txt to crates/abi/.",
        env!("OUT_DIR")
    );
}

#[test]
fn a_callback_is_written_without_reading_its_padding() {
    // uint8 m_bSuccess, then three bytes of padding, then int32 m_cPlayers
    let players = NumberOfCurrentPlayers_t {
        m_bSuccess: 1,
        m_cPlayers: 0x0504_0302,
    };
    assert_eq!(players.to_bytes(0xEE), [1, 0xEE, 0xEE, 0xEE, 2, 3, 4, 5]);
}

#[test]
fn each_role_has_its_form() {
    assert_eq!(
        signature("Friends", "get_persona_name"),
        "Friends: fn get_persona_name(self) -> Option<String>"
    );
    // SteamAPI_SteamUGC_v021 and SteamAPI_SteamGameServerUGC_v021
    assert_has("Ugc", "for_user", &["unsafe fn for_user() -> Option<Self>"]);
    assert_has(
        "Ugc",
        "for_server",
        &["unsafe fn for_server() -> Option<Self>"],
    );
    // SteamAPI_SteamNetworkingIPAddr_IsIPv4( SteamNetworkingIPAddr *self )
    let parts = [": fn", "(self_: &mut SteamNetworkingIPAddr) -> bool"];
    assert_has("Api", "networking_ip_addr_is_ipv4", &parts);
    assert_eq!(signature("Api", "shutdown"), "Api: unsafe fn shutdown()");
}

#[test]
fn a_call_handle_knows_its_answer() {
    // STEAM_CALL_RESULT( LeaderboardFindResult_t )
    assert_has(
        "UserStats",
        "find_leaderboard",
        &["-> ApiCall<LeaderboardFindResult_t>"],
    );
}

#[test]
fn a_constant_drops_the_words_that_it_shares_with_its_enum() {
    assert_eq!(EResult::OK.0, 1);
    assert_eq!(ELobbyType::FriendsOnly.0, 1);
    // k_ESteamNetworkingConnectionState_Connected
    assert_eq!(ESteamNetworkingConnectionState::Connected.0, 3);
    // k_EFriendFlagImmediate of EFriendFlags, which is a plural.
    assert_eq!(EFriendFlags::Immediate.0, 4);
    // k_EHTTPStatusCode404NotFound: a name cannot begin with a digit.
    assert_eq!(EHTTPStatusCode::Code404NotFound.0, 404);
    // Two names for 0.
    assert_eq!(EWorkshopFileType::First, EWorkshopFileType::Community);
    // 0xffffffff
    assert_eq!(ERemoteStoragePlatform::All.0, -1);
}

#[test]
fn a_result_that_is_newer_than_the_sdk_has_no_name() {
    assert_eq!(EResult(25).name(), Some("LimitExceeded"));
    assert_eq!(EResult(9999).name(), None);
}

#[test]
fn a_callback_is_read_from_enough_bytes_only() {
    // k_iSteamUtilsCallbacks + 2, with one field: uint8 m_nMinutesBatteryLeft
    assert_eq!(LowBatteryPower_t::ID, 702);
    assert!(LowBatteryPower_t::read(&[]).is_none());
    let from_newer_steam = LowBatteryPower_t::read(&[7, 1, 2]).unwrap();
    assert_eq!(from_newer_steam.m_nMinutesBatteryLeft, 7);
    // k_iSteamUtilsCallbacks + 4, with no field
    assert!(matches!(
        decode_callback(704, &[]),
        Some(("SteamShutdown_t", Some(_)))
    ));
    assert!(decode_callback(-1, &[]).is_none());
}
