// There is one lobby, HANDLE, which holds the player and the rival.
#include "stand_in.h"

namespace {
Action news("lobby-news", [] {
  auto invite = padded<LobbyInvite_t>();
  invite.m_ulSteamIDUser = RIVAL;
  invite.m_ulSteamIDLobby = HANDLE;
  invite.m_ulGameID = APP;
  post(invite);
  auto join = padded<GameLobbyJoinRequested_t>();
  join.m_steamIDLobby = CSteamID(HANDLE);
  join.m_steamIDFriend = CSteamID(RIVAL);
  post(join);
  auto member = padded<LobbyChatUpdate_t>();
  member.m_ulSteamIDLobby = HANDLE;
  member.m_ulSteamIDUserChanged = RIVAL;
  for (int change : {1, k_EChatMemberStateChangeLeft | k_EChatMemberStateChangeKicked, 1 << 20}) {
    member.m_rgfChatMemberStateChange = change;
    post(member);
  }
  auto data = padded<LobbyDataUpdate_t>();
  data.m_ulSteamIDLobby = HANDLE;
  data.m_ulSteamIDMember = RIVAL;
  data.m_bSuccess = 1;
  post(data);
  // The id of a message is the length that GetLobbyChatEntry claims for it.
  auto chat = padded<LobbyChatMsg_t>();
  chat.m_ulSteamIDLobby = HANDLE;
  chat.m_ulSteamIDUser = RIVAL;
  for (int length : {3, -1, 0, 1 << 20}) {
    chat.m_iChatID = length;
    post(chat);
  }
  auto game = padded<LobbyGameCreated_t>();
  game.m_ulSteamIDLobby = HANDLE;
  game.m_ulSteamIDGameServer = RIVAL;
  game.m_unIP = 0xC0000201;
  game.m_usPort = 65535;
  post(game);
  auto kick = padded<LobbyKicked_t>();
  kick.m_ulSteamIDLobby = HANDLE;
  kick.m_bKickedDueToDisconnect = 0;
  post(kick);
});
}  // namespace

S_API SteamAPICall_t SteamAPI_ISteamMatchmaking_CreateLobby(ISteamMatchmaking *, ELobbyType type, int limit) {
  auto created = padded<LobbyCreated_t>();
  created.m_eResult = type == k_ELobbyTypeInvisible && limit == 250 ? k_EResultOK : k_EResultAccessDenied;
  created.m_ulSteamIDLobby = HANDLE;
  return answer(fault("CreateLobby"), created);
}

// Any other id is taken as the response to give.
S_API SteamAPICall_t SteamAPI_ISteamMatchmaking_JoinLobby(ISteamMatchmaking *, uint64_steamid lobby) {
  auto entered = padded<LobbyEnter_t>();
  entered.m_ulSteamIDLobby = lobby;
  entered.m_EChatRoomEnterResponse = lobby == HANDLE ? uint32(k_EChatRoomEnterResponseSuccess) : uint32(lobby);
  return answer(fault("JoinLobby"), entered);
}

S_API SteamAPICall_t SteamAPI_ISteamMatchmaking_RequestLobbyList(ISteamMatchmaking *) {
  return answer("", LobbyMatchList_t{fault("RequestLobbyList") == "huge" ? 0xFFFFFFFF : 1});
}

S_API void SteamAPI_ISteamMatchmaking_LeaveLobby(ISteamMatchmaking *, uint64_steamid) {}
S_API uint64_steamid SteamAPI_ISteamMatchmaking_GetLobbyByIndex(ISteamMatchmaking *, int index) { return index ? 0 : HANDLE; }
S_API uint64_steamid SteamAPI_ISteamMatchmaking_GetLobbyOwner(ISteamMatchmaking *, uint64_steamid) { return PLAYER; }
S_API int SteamAPI_ISteamMatchmaking_GetNumLobbyMembers(ISteamMatchmaking *, uint64_steamid) { return 2; }
S_API int SteamAPI_ISteamMatchmaking_GetLobbyMemberLimit(ISteamMatchmaking *, uint64_steamid) { return 0; }
S_API int SteamAPI_ISteamMatchmaking_GetLobbyDataCount(ISteamMatchmaking *, uint64_steamid) { return 2; }

// The first value is not UTF-8, and the second cannot be read.
S_API bool SteamAPI_ISteamMatchmaking_GetLobbyDataByIndex(ISteamMatchmaking *, uint64_steamid, int index, char *key, int key_room,
                                                          char *value, int value_room) {
  if (index != 0 || key_room <= k_nMaxLobbyKeyLength || value_room < int(k_cubChatMetadataMax)) return false;
  strcpy(key, "name");
  strcpy(value, "a\xFFz");
  return true;
}

S_API int SteamAPI_ISteamMatchmaking_GetLobbyChatEntry(ISteamMatchmaking *, uint64_steamid, int id, CSteamID *sender, void *out,
                                                       int room, EChatEntryType *type) {
  *sender = CSteamID(RIVAL);
  *type = k_EChatEntryTypeChatMsg;
  memset(out, 0xAA, room);
  memcpy(out, "\0\xFF\0", 3);
  return id;
}
