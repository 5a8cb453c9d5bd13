// A Steam library that answers at once and does next to nothing, so that a benchmark measures the binding.
// It is compiled from Valve's headers. A function that is not here returns zero.
#include <algorithm>
#include <chrono>
#include <deque>
#include <mutex>
#include <vector>

#include "stand_in.h"
#include "steam/steam_gameserver.h"

namespace {
using Clock = std::chrono::steady_clock;
using Lock = std::lock_guard<std::mutex>;

struct Message {
  SteamAPICall_t call;
  int id;
  std::string bytes;
  Clock::time_point due;
};

std::mutex mutex;
std::deque<Message> queue;
Message current;
SteamAPICallCompleted_t completed;
SteamAPICall_t last_call;
std::deque<std::string> packets;
// Set by the benchmark: how many entries, friends or bytes there are.
int64 size;
ISteamMatchmakingServerListResponse *unanswered_list;

template <typename T> SteamAPICall_t reply(const T &result, bool is_call = true, int delay_ms = 0) {
  Lock lock(mutex);
  const std::string bytes(reinterpret_cast<const char *>(&result), sizeof result);
  queue.push_back({is_call ? ++last_call : 0, T::k_iCallback, bytes, Clock::now() + std::chrono::milliseconds(delay_ms)});
  return last_call;
}

bool is_due() { return !queue.empty() && queue.front().due <= Clock::now(); }
}  // namespace

void *accessor(const char *) { return &size; }
void missing(const char *) {}

S_API ESteamAPIInitResult SteamAPI_InitFlat(SteamErrMsg *) { return k_ESteamAPIInitResult_OK; }
S_API void SteamAPI_Shutdown() {}
S_API bool SteamAPI_IsSteamRunning() { return true; }
S_API bool SteamAPI_RestartAppIfNecessary(uint32) { return false; }
S_API void SteamAPI_ReleaseCurrentThreadMemory() {}
S_API HSteamPipe SteamAPI_GetHSteamPipe() { return 1; }
S_API void SteamAPI_ManualDispatch_Init() {}
S_API void SteamAPI_ManualDispatch_RunFrame(HSteamPipe) {
  auto *list = unanswered_list;
  if (!list) return;
  unanswered_list = nullptr;
  for (int index = 0; index < size; index++) list->ServerResponded(list, index);
  list->RefreshComplete(list, eServerResponded);
}
S_API void SteamAPI_ManualDispatch_FreeLastCallback(HSteamPipe) {}
S_API uint32 SteamAPI_ISteamUtils_GetAppID(ISteamUtils *) { return APP; }
S_API uint64_steamid SteamAPI_ISteamUser_GetSteamID(ISteamUser *) { return PLAYER; }
S_API bool SteamAPI_ISteamUser_BLoggedOn(ISteamUser *) { return true; }

S_API bool SteamAPI_ManualDispatch_GetNextCallback(HSteamPipe, CallbackMsg_t *out) {
  Lock lock(mutex);
  if (!is_due()) return false;
  current = std::move(queue.front());
  queue.pop_front();
  completed = {current.call, current.id, uint32(current.bytes.size())};
  if (current.call) *out = {1, completed.k_iCallback, reinterpret_cast<uint8 *>(&completed), sizeof completed};
  else *out = {1, current.id, reinterpret_cast<uint8 *>(current.bytes.data()), int(current.bytes.size())};
  return true;
}

S_API bool SteamAPI_ManualDispatch_GetAPICallResult(HSteamPipe, SteamAPICall_t, void *out, int room, int, bool *failed) {
  *failed = false;
  return current.bytes.copy(static_cast<char *>(out), room);
}

// What the other bindings need besides: older accessors, and asking for a result instead of being told.
S_API bool SteamAPI_InitSafe() { return true; }
S_API void SteamAPI_RunCallbacks() {}
S_API void SteamAPI_RegisterCallback(CCallbackBase *, int) {}
S_API void SteamAPI_UnregisterCallback(CCallbackBase *) {}
S_API bool SteamAPI_ISteamUserStats_RequestCurrentStats(ISteamUserStats *) { return true; }
S_API void *SteamAPI_SteamApps_v008() { return &size; }
S_API void *SteamAPI_SteamFriends_v017() { return &size; }
S_API void *SteamAPI_SteamUGC_v020() { return &size; }
S_API void *SteamAPI_SteamUserStats_v012() { return &size; }
S_API bool SteamAPI_ISteamUtils_IsAPICallCompleted(ISteamUtils *, SteamAPICall_t, bool *failed) {
  Lock lock(mutex);
  *failed = false;
  return is_due();
}
S_API bool SteamAPI_ISteamUtils_GetAPICallResult(ISteamUtils *, SteamAPICall_t call, void *out, int room, int id, bool *failed) {
  CallbackMsg_t message;
  return SteamAPI_ManualDispatch_GetNextCallback(1, &message) && SteamAPI_ManualDispatch_GetAPICallResult(1, call, out, room, id, failed);
}

// The awaited call. A lobby of 50 takes 50 ms.
S_API SteamAPICall_t SteamAPI_ISteamMatchmaking_CreateLobby(ISteamMatchmaking *, ELobbyType, int members) {
  return reply(LobbyCreated_t{k_EResultOK, HANDLE}, true, members == 50 ? 50 : 0);
}

S_API bool SteamAPI_ISteamUserStats_GetAchievement(ISteamUserStats *, const char *, bool *unlocked) { return *unlocked = true; }
S_API bool SteamAPI_ISteamUserStats_GetAchievementAndUnlockTime(ISteamUserStats *, const char *, bool *unlocked, uint32 *) {
  return *unlocked = true;
}

S_API bool SteamAPI_ISteamInput_Init(ISteamInput *, bool) { return true; }
S_API int SteamAPI_ISteamInput_GetConnectedControllers(ISteamInput *, InputHandle_t *out) { return *out = 1; }
S_API ESteamInputType SteamAPI_ISteamInput_GetInputTypeForHandle(ISteamInput *, InputHandle_t) { return k_ESteamInputType_PS5Controller; }
S_API InputDigitalActionHandle_t SteamAPI_ISteamInput_GetDigitalActionHandle(ISteamInput *, const char *) { return 1; }
S_API InputAnalogActionHandle_t SteamAPI_ISteamInput_GetAnalogActionHandle(ISteamInput *, const char *) { return 1; }
S_API InputDigitalActionData_t SteamAPI_ISteamInput_GetDigitalActionData(ISteamInput *, InputHandle_t, InputDigitalActionHandle_t) {
  return {true, true};
}
S_API InputAnalogActionData_t SteamAPI_ISteamInput_GetAnalogActionData(ISteamInput *, InputHandle_t, InputAnalogActionHandle_t) {
  return {k_EInputSourceMode_JoystickMove, 0.5f, -0.5f, true};
}

S_API bool SteamAPI_ISteamNetworking_SendP2PPacket(ISteamNetworking *, uint64_steamid, const void *data, uint32 length, EP2PSend, int) {
  packets.emplace_back(static_cast<const char *>(data), length);
  return true;
}
S_API bool SteamAPI_ISteamNetworking_IsP2PPacketAvailable(ISteamNetworking *, uint32 *length, int) {
  *length = packets.empty() ? 0 : packets.front().size();
  return !packets.empty();
}
S_API bool SteamAPI_ISteamNetworking_ReadP2PPacket(ISteamNetworking *, void *out, uint32 room, uint32 *length, CSteamID *sender, int) {
  *length = packets.front().copy(static_cast<char *>(out), room);
  *sender = CSteamID(RIVAL);
  packets.pop_front();
  return true;
}

// For the runs at scale. Writing the file "size" sets `size`, and "burst" posts that many events.
S_API bool SteamAPI_ISteamRemoteStorage_FileWrite(ISteamRemoteStorage *, const char *name, const void *data, int32 length) {
  if (!strcmp(name, "size")) size = std::stoll(std::string(static_cast<const char *>(data), length));
  for (int64 left = strcmp(name, "burst") ? 0 : size; left > 0; left--) reply(SteamServersDisconnected_t{k_EResultNoConnection}, false);
  return true;
}
S_API bool SteamAPI_ISteamRemoteStorage_FileExists(ISteamRemoteStorage *, const char *) { return true; }
S_API int32 SteamAPI_ISteamRemoteStorage_GetFileSize(ISteamRemoteStorage *, const char *) { return size; }
S_API SteamAPICall_t SteamAPI_ISteamRemoteStorage_FileReadAsync(ISteamRemoteStorage *, const char *, uint32 offset, uint32 length) {
  return reply(RemoteStorageFileReadAsyncComplete_t{0, k_EResultOK, offset, length});
}
S_API bool SteamAPI_ISteamRemoteStorage_FileReadAsyncComplete(ISteamRemoteStorage *, SteamAPICall_t, void *out, uint32 length) {
  return memset(out, 7, length);
}
S_API bool SteamAPI_ISteamRemoteStorage_FileWriteStreamWriteChunk(ISteamRemoteStorage *, UGCFileWriteStreamHandle_t, const void *, int32) {
  return true;
}
S_API bool SteamAPI_ISteamRemoteStorage_FileWriteStreamClose(ISteamRemoteStorage *, UGCFileWriteStreamHandle_t) { return true; }

S_API SteamAPICall_t SteamAPI_ISteamUserStats_GetNumberOfCurrentPlayers(ISteamUserStats *) { return reply(NumberOfCurrentPlayers_t{1, 1}); }
S_API SteamAPICall_t SteamAPI_ISteamUserStats_FindLeaderboard(ISteamUserStats *, const char *) { return reply(LeaderboardFindResult_t{1, 1}); }
S_API int SteamAPI_ISteamUserStats_GetLeaderboardEntryCount(ISteamUserStats *, SteamLeaderboard_t) { return size; }
// The handle of a download is its first rank.
S_API SteamAPICall_t SteamAPI_ISteamUserStats_DownloadLeaderboardEntries(ISteamUserStats *, SteamLeaderboard_t, ELeaderboardDataRequest, int first, int last) {
  return reply(LeaderboardScoresDownloaded_t{1, uint64(first), int(std::min<int64>(last, size) - first + 1)});
}
S_API bool SteamAPI_ISteamUserStats_GetDownloadedLeaderboardEntry(ISteamUserStats *, SteamLeaderboardEntries_t first, int index, LeaderboardEntry_t *out, int32 *, int) {
  *out = {CSteamID(PLAYER + first + index), int(first + index), -index, 2, k_UGCHandleInvalid};
  return true;
}

S_API int SteamAPI_ISteamFriends_GetFriendCount(ISteamFriends *, int) { return size; }
S_API uint64_steamid SteamAPI_ISteamFriends_GetFriendByIndex(ISteamFriends *, int index, int) { return RIVAL + index; }
S_API EFriendRelationship SteamAPI_ISteamFriends_GetFriendRelationship(ISteamFriends *, uint64_steamid) { return k_EFriendRelationshipFriend; }
S_API const char *SteamAPI_ISteamFriends_GetFriendPersonaName(ISteamFriends *, uint64_steamid) { return "A friend"; }

// The handle of a query is its number of items.
S_API UGCQueryHandle_t SteamAPI_ISteamUGC_CreateQueryUGCDetailsRequest(ISteamUGC *, PublishedFileId_t *, uint32 count) { return count; }
S_API SteamAPICall_t SteamAPI_ISteamUGC_SendQueryUGCRequest(ISteamUGC *, UGCQueryHandle_t query) {
  return reply(SteamUGCQueryCompleted_t{query, k_EResultOK, uint32(query), uint32(query), false, ""});
}
S_API bool SteamAPI_ISteamUGC_GetQueryUGCResult(ISteamUGC *, UGCQueryHandle_t, uint32, SteamUGCDetails_t *out) {
  static PublishedFileId_t last_item;
  out->m_nPublishedFileId = last_item++ % size + 1;
  out->m_eResult = k_EResultOK;
  out->m_rtimeCreated = out->m_rtimeUpdated = 1700000000;
  strcpy(out->m_rgchTitle, "A map");
  memset(out->m_rgchDescription, 'x', 255);
  return true;
}

// A list has `size` servers, which all answer in the next frame. Its handle is its response object.
S_API HServerListRequest SteamAPI_ISteamMatchmakingServers_RequestInternetServerList(ISteamMatchmakingServers *, AppId_t, MatchMakingKeyValuePair_t **, uint32, ISteamMatchmakingServerListResponse *response) {
  return unanswered_list = response;
}
S_API int SteamAPI_ISteamMatchmakingServers_GetServerCount(ISteamMatchmakingServers *, HServerListRequest) { return size; }
S_API gameserveritem_t *SteamAPI_ISteamMatchmakingServers_GetServerDetails(ISteamMatchmakingServers *, HServerListRequest, int index) {
  static gameserveritem_t server;
  server.m_NetAdr.Init(0xC6120000 + index, 27016, 27015);
  server.m_steamID = CSteamID(HANDLE + index);
  server.SetName(("A server with a name of the usual length, #" + std::to_string(index)).c_str());
  strcpy(server.m_szMap, "ring_night");
  strcpy(server.m_szGameDir, "orbiter");
  strcpy(server.m_szGameDescription, "Orbiter");
  strcpy(server.m_szGameTags, "coop,hard,europe,modded");
  return &server;
}

// A game server. Each of its connections has 4 messages whenever it is asked, and takes whatever is sent.
namespace {
struct Packet : SteamNetworkingMessage_t {
  char bytes[64];
};
HSteamPipe server_pipe;
HSteamNetConnection last_connection;
}  // namespace

S_API ESteamAPIInitResult SteamInternal_GameServer_Init_V2(uint32, uint16, uint16, EServerMode, const char *, const char *, SteamErrMsg *) {
  server_pipe = SERVER_PIPE;
  return k_ESteamAPIInitResult_OK;
}
S_API void SteamGameServer_Shutdown() { server_pipe = 0; }
S_API HSteamPipe SteamGameServer_GetHSteamPipe() { return server_pipe; }
S_API bool SteamAPI_ISteamNetworkingSockets_CreateSocketPair(ISteamNetworkingSockets *, HSteamNetConnection *first, HSteamNetConnection *second, bool, const SteamNetworkingIdentity *, const SteamNetworkingIdentity *) {
  *first = ++last_connection;
  *second = ++last_connection;
  return true;
}
S_API int SteamAPI_ISteamNetworkingSockets_ReceiveMessagesOnConnection(ISteamNetworkingSockets *, HSteamNetConnection connection, SteamNetworkingMessage_t **out, int room) {
  const int count = std::min(room, 4);
  for (int index = 0; index < count; index++) {
    auto *packet = new Packet();
    packet->m_pData = packet->bytes;
    packet->m_cbSize = sizeof packet->bytes;
    packet->m_conn = connection;
    packet->m_identityPeer.SetSteamID64(RIVAL + connection);
    out[index] = packet;
  }
  return count;
}
S_API void SteamAPI_SteamNetworkingMessage_t_Release(SteamNetworkingMessage_t *self) { delete static_cast<Packet *>(self); }
S_API EResult SteamAPI_ISteamNetworkingSockets_SendMessageToConnection(ISteamNetworkingSockets *, HSteamNetConnection, const void *, uint32, int, int64 *number) {
  *number = 1;
  return k_EResultOK;
}
