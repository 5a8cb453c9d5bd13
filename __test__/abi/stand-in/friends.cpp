// The player has one friend, RIVAL, and one Steam group, HANDLE.
#include "stand_in.h"

S_API int SteamAPI_ISteamFriends_GetFriendCount(ISteamFriends *, int) {
  return fault("GetFriendCount") == "huge" ? 0x7FFFFFFF : 1;
}
S_API uint64_steamid SteamAPI_ISteamFriends_GetFriendByIndex(ISteamFriends *, int index, int) { return index == 0 ? RIVAL : 0; }
S_API EFriendRelationship SteamAPI_ISteamFriends_GetFriendRelationship(ISteamFriends *, uint64_steamid) {
  return k_EFriendRelationshipFriend;
}
S_API EPersonaState SteamAPI_ISteamFriends_GetFriendPersonaState(ISteamFriends *, uint64_steamid) {
  return fault("GetFriendPersonaState").empty() ? k_EPersonaStateLookingToPlay : EPersonaState(9);
}
S_API const char *SteamAPI_ISteamFriends_GetFriendPersonaName(ISteamFriends *, uint64_steamid) {
  return text_for(fault("GetFriendPersonaName"), "ライバル");
}
S_API const char *SteamAPI_ISteamFriends_GetPlayerNickname(ISteamFriends *, uint64_steamid) { return nullptr; }
S_API int SteamAPI_ISteamFriends_GetFriendSteamLevel(ISteamFriends *, uint64_steamid) { return 77; }
// Never ends.
S_API const char *SteamAPI_ISteamFriends_GetFriendPersonaNameHistory(ISteamFriends *, uint64_steamid, int) { return "old"; }

S_API bool SteamAPI_ISteamFriends_GetFriendGamePlayed(ISteamFriends *, uint64_steamid, FriendGameInfo_t *game) {
  *game = padded<FriendGameInfo_t>();
  game->m_gameID = CGameID(uint64(0x80000001ull << 32 | 1 << 24 | APP));  // A mod of the app.
  game->m_unGameIP = 0xC0000201;
  game->m_usGamePort = 65535;
  game->m_steamIDLobby = CSteamID(HANDLE);
  return true;
}

// Tells the test which flag it got, as the address of a link in the overlay.
S_API void SteamAPI_ISteamFriends_ActivateGameOverlayToStore(ISteamFriends *, AppId_t, EOverlayToStoreFlag flag) {
  auto navigation = padded<OverlayBrowserProtocolNavigation_t>();
  strcpy(navigation.rgchURI, flag == k_EOverlayToStoreFlag_AddToCartAndShow ? "AddToCartAndShow"
                             : flag == k_EOverlayToStoreFlag_AddToCart      ? "AddToCart"
                                                                            : "None");
  post(navigation);
}

S_API bool SteamAPI_ISteamFriends_RequestUserInformation(ISteamFriends *, uint64_steamid, bool) { return false; }
S_API int SteamAPI_ISteamFriends_GetLargeFriendAvatar(ISteamFriends *, uint64_steamid user) {
  if (fault("GetLargeFriendAvatar") != "loading") return 9;
  auto loaded = padded<AvatarImageLoaded_t>();
  loaded.m_steamID = CSteamID(user);
  post(loaded);
  return -1;
}

S_API SteamAPICall_t SteamAPI_ISteamFriends_RequestClanOfficerList(ISteamFriends *, uint64_steamid clan) {
  auto response = padded<ClanOfficerListResponse_t>();
  response.m_bSuccess = clan == HANDLE;
  return answer(fault("RequestClanOfficerList"), response);
}
S_API uint64_steamid SteamAPI_ISteamFriends_GetClanOwner(ISteamFriends *, uint64_steamid) { return RIVAL; }
S_API int SteamAPI_ISteamFriends_GetClanOfficerCount(ISteamFriends *, uint64_steamid) { return 2; }
S_API uint64_steamid SteamAPI_ISteamFriends_GetClanOfficerByIndex(ISteamFriends *, uint64_steamid, int index) {
  return index == 0 ? RIVAL : PLAYER;
}

S_API SteamAPICall_t SteamAPI_ISteamFriends_DownloadClanActivityCounts(ISteamFriends *, CSteamID *clans, int count) {
  auto result = padded<DownloadClanActivityCountsResult_t>();
  result.m_bSuccess = count == 1 && clans[0].ConvertToUint64() == HANDLE;
  return answer("", result);
}
S_API bool SteamAPI_ISteamFriends_GetClanActivityCounts(ISteamFriends *, uint64_steamid, int *online, int *in_game, int *chatting) {
  *online = 3, *in_game = 2, *chatting = 1;
  return true;
}

S_API SteamAPICall_t SteamAPI_ISteamFriends_GetFollowerCount(ISteamFriends *, uint64_steamid) {
  auto result = padded<FriendsGetFollowerCount_t>();
  result.m_eResult = k_EResultOK;
  result.m_nCount = 123456;
  return answer("", result);
}

S_API SteamAPICall_t SteamAPI_ISteamFriends_IsFollowing(ISteamFriends *, uint64_steamid user) {
  auto result = padded<FriendsIsFollowing_t>();
  result.m_eResult = k_EResultOK;
  result.m_bIsFollowing = user == RIVAL;
  return answer("", result);
}

// Every page is the same, and there always seem to be more.
S_API SteamAPICall_t SteamAPI_ISteamFriends_EnumerateFollowingList(ISteamFriends *, uint32) {
  auto page = padded<FriendsEnumerateFollowingList_t>();
  page.m_eResult = k_EResultOK;
  for (CSteamID &id : page.m_rgSteamID) id = CSteamID(RIVAL);
  page.m_rgSteamID[k_cEnumerateFollowersMax - 1] = CSteamID(PLAYER);
  page.m_nResultsReturned = 1000;
  page.m_nTotalResultCount = 0x7FFFFFFF;
  return answer("", page);
}

S_API bool SteamAPI_ISteamFriends_SetListenForFriendsMessages(ISteamFriends *, bool) { return true; }
// The id of a message is its kind. Its text has no NUL after it.
S_API int SteamAPI_ISteamFriends_GetFriendMessage(ISteamFriends *, uint64_steamid, int id, void *out, int room, EChatEntryType *kind) {
  memset(out, 'm', room);
  *kind = EChatEntryType(id);
  return 2;
}

static Action news("friend-news", [] {
  auto change = padded<PersonaStateChange_t>();
  change.m_ulSteamID = RIVAL;
  change.m_nChangeFlags = k_EPersonaChangeGoneOffline | k_EPersonaChangeSteamLevel | 1 << 30;
  post(change);
  auto update = padded<FriendRichPresenceUpdate_t>();
  update.m_steamIDFriend = CSteamID(RIVAL);
  update.m_nAppID = APP;
  post(update);
  // The string fills its buffer, with no NUL.
  auto join = padded<GameRichPresenceJoinRequested_t>();
  join.m_steamIDFriend = CSteamID(RIVAL);
  memset(join.m_rgchConnect, 'c', sizeof join.m_rgchConnect);
  post(join);
  auto server = padded<GameServerChangeRequested_t>();
  strcpy(server.m_rgchServer, "192.0.2.1:27015");
  strcpy(server.m_rgchPassword, "\xFF");
  post(server);
  auto message = padded<GameConnectedFriendChatMsg_t>();
  message.m_steamIDUser = CSteamID(RIVAL);
  for (int kind : {k_EChatEntryTypeTyping, k_EChatEntryTypeChatMsg}) {
    message.m_iMessageID = kind;
    post(message);
  }
  post(EquippedProfileItemsChanged_t{CSteamID(RIVAL)});
});
