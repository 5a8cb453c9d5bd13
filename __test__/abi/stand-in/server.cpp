// A game server, on a pipe of its own. Its stats have "Kills" and "Rating".
#include <atomic>

#include "stand_in.h"
#include "steam/steam_gameserver.h"

namespace {
constexpr uint64 SERVER = 90071992547409921ull;
std::atomic<bool> is_running, is_logged_on, has_ipv6;
std::atomic<int> waiting_packets;
std::string launch;

// The list that Valve's own inline function passes, which ends in an empty name.
std::string joined(const char *names) {
  std::string all;
  for (; *names; names += strlen(names) + 1) all += std::string(names) + " ";
  return all;
}
std::string *expected_versions;

Action use_ipv6("server-ipv6", [] { has_ipv6 = true; });
}  // namespace

S_API ESteamAPIInitResult SteamInternal_GameServer_Init_V2(uint32 ip, uint16 game_port, uint16 query_port, EServerMode mode,
                                                           const char *version, const char *versions, SteamErrMsg *message) {
  if (expected_versions) {
    *expected_versions = joined(versions);
    return k_ESteamAPIInitResult_OK;
  }
  std::string valves;
  expected_versions = &valves;
  SteamGameServer_InitEx(ip, game_port, query_port, mode, version, message);
  expected_versions = nullptr;
  strcpy(*message, "The stand-in's own words.");
  if (joined(versions) != valves || fault("GameServer_Init") == "outdated") return k_ESteamAPIInitResult_VersionMismatch;

  launch = std::to_string(ip) + " " + std::to_string(game_port) + " " + std::to_string(query_port) + " " +
           std::to_string(mode) + " " + version;
  is_running = true;
  return k_ESteamAPIInitResult_OK;
}

S_API void SteamGameServer_Shutdown() { is_running = is_logged_on = has_ipv6 = false; }
S_API HSteamPipe SteamGameServer_GetHSteamPipe() { return is_running ? SERVER_PIPE : 0; }

S_API void SteamAPI_ISteamGameServer_SetProduct(ISteamGameServer *, const char *) {}
S_API void SteamAPI_ISteamGameServer_SetGameDescription(ISteamGameServer *, const char *) {}
S_API void SteamAPI_ISteamGameServer_SetModDir(ISteamGameServer *, const char *) {}
S_API void SteamAPI_ISteamGameServer_SetDedicatedServer(ISteamGameServer *, bool) {}
S_API void SteamAPI_ISteamGameServer_SetAdvertiseServerActive(ISteamGameServer *, bool) {}
S_API void SteamAPI_ISteamGameServer_LogOff(ISteamGameServer *) { is_logged_on = false; }
S_API bool SteamAPI_ISteamGameServer_BLoggedOn(ISteamGameServer *) { return is_logged_on; }
S_API uint64_steamid SteamAPI_ISteamGameServer_GetSteamID(ISteamGameServer *) { return SERVER; }

S_API void SteamAPI_ISteamGameServer_LogOnAnonymous(ISteamGameServer *) {
  const ToServer to_server;
  is_logged_on = true;
  post(SteamServersConnected_t::k_iCallback, nullptr, 0);
  post(GSPolicyResponse_t{1});
}

S_API SteamIPAddress_t SteamAPI_ISteamGameServer_GetPublicIP(ISteamGameServer *) {
  auto address = padded<SteamIPAddress_t>();
  address.m_unIPv4 = 0xC0000201;
  address.m_eType = has_ipv6 ? k_ESteamIPTypeIPv6 : k_ESteamIPTypeIPv4;
  if (has_ipv6) memcpy(address.m_rgubIPv6, "\x20\x01\x0d\xb8\0\0\0\0\0\0\0\0\0\0\0\x07", 16);
  return address;
}

S_API bool SteamAPI_ISteamGameServer_RequestUserGroupStatus(ISteamGameServer *, uint64_steamid user, uint64_steamid group) {
  const ToServer to_server;
  auto status = padded<GSClientGroupStatus_t>();
  status.m_SteamIDUser = CSteamID(user);
  status.m_SteamIDGroup = CSteamID(group);
  status.m_bMember = true;
  status.m_bOfficer = false;
  post(status);
  return true;
}

S_API SteamAPICall_t SteamAPI_ISteamGameServer_AssociateWithClan(ISteamGameServer *, uint64_steamid) {
  const ToServer to_server;
  return answer("", AssociateWithClanResult_t{k_EResultAccessDenied});
}

S_API SteamAPICall_t SteamAPI_ISteamGameServer_ComputeNewPlayerCompatibility(ISteamGameServer *, uint64_steamid user) {
  const ToServer to_server;
  return answer("", ComputeNewPlayerCompatibilityResult_t{k_EResultOK, 3, 5, 70000, CSteamID(user)});
}

// The reply is what the server was started with. A second one claims to be larger than any buffer.
S_API bool SteamAPI_ISteamGameServer_HandleIncomingPacket(ISteamGameServer *, const void *, int length, uint32 ip, uint16 port) {
  if (length == 5 && ip == 0xC0000202 && port == 40000) waiting_packets = 2;
  return true;
}
S_API int SteamAPI_ISteamGameServer_GetNextOutgoingPacket(ISteamGameServer *, void *out, int room, uint32 *ip, uint16 *port) {
  if (!waiting_packets) return 0;
  *ip = 0xC0000203;
  *port = 50000;
  return waiting_packets-- == 2 ? launch.copy(static_cast<char *>(out), room) : room + 1;
}

S_API SteamAPICall_t SteamAPI_ISteamGameServerStats_RequestUserStats(ISteamGameServerStats *, uint64_steamid user) {
  const ToServer to_server;
  const std::string ordered = fault("GSRequestUserStats");
  return answer(ordered, GSStatsReceived_t{result_for(ordered), CSteamID(user)});
}
S_API bool SteamAPI_ISteamGameServerStats_GetUserStatInt32(ISteamGameServerStats *, uint64_steamid user, const char *name, int32 *out) {
  *out = -70000;
  return user == RIVAL && !strcmp(name, "Kills");
}
S_API bool SteamAPI_ISteamGameServerStats_GetUserStatFloat(ISteamGameServerStats *, uint64_steamid user, const char *name, float *out) {
  *out = 2.5f;
  return user == RIVAL && !strcmp(name, "Rating");
}
S_API bool SteamAPI_ISteamGameServerStats_UpdateUserAvgRateStat(ISteamGameServerStats *, uint64_steamid user, const char *, float count, double length) {
  return user == RIVAL && count == 1.5f && length == 0.1;
}
S_API SteamAPICall_t SteamAPI_ISteamGameServerStats_StoreUserStats(ISteamGameServerStats *, uint64_steamid user) {
  const ToServer to_server;
  const std::string ordered = fault("GSStoreUserStats");
  return answer(ordered, GSStatsStored_t{result_for(ordered), CSteamID(user)});
}
