// What GameNetworkingSockets does not have: the older packet API, relays, FakeIP, and failures of sessions.
#include <utility>

#include "stand_in.h"
#include "steam/steamnetworkingfakeip.h"

namespace {
const SteamNetworkingPOPID FRA = CalculateSteamNetworkingPOPIDFromString("fra");
const SteamNetworkingPOPID STO2 = CalculateSteamNetworkingPOPIDFromString("sto2");
int packets = 0;

SteamNetworkingIdentity rival() {
  auto identity = padded<SteamNetworkingIdentity>();
  identity.SetSteamID64(RIVAL);
  return identity;
}

SteamNetConnectionInfo_t broken_connection() {
  auto info = padded<SteamNetConnectionInfo_t>();
  info.m_identityRemote = rival();
  info.m_hListenSocket = k_HSteamListenSocket_Invalid;
  info.m_addrRemote.SetIPv4(0xC0000201, 27015);
  info.m_eState = k_ESteamNetworkingConnectionState_ProblemDetectedLocally;
  info.m_eEndReason = k_ESteamNetConnectionEnd_Remote_Timeout;
  memset(info.m_szEndDebug, 0xFF, sizeof info.m_szEndDebug);
  return info;
}

Action post_all("post-network-callbacks", [] {
  auto request = padded<P2PSessionRequest_t>();
  request.m_steamIDRemote = CSteamID(RIVAL);
  post(request);
  auto failure = padded<P2PSessionConnectFail_t>();
  failure.m_steamIDRemote = CSteamID(RIVAL);
  failure.m_eP2PSessionError = 200;
  post(failure);
  post(SteamNetworkingMessagesSessionRequest_t{rival()});
  post(SteamNetworkingMessagesSessionFailed_t{broken_connection()});
  auto change = padded<SteamNetConnectionStatusChangedCallback_t>();
  change.m_hConn = 0xFFFFFFF1;
  change.m_info = broken_connection();
  change.m_eOldState = k_ESteamNetworkingConnectionState_Connected;
  post(change);
  auto relays = padded<SteamRelayNetworkStatus_t>();
  relays.m_eAvail = k_ESteamNetworkingAvailability_Retrying;
  relays.m_bPingMeasurementInProgress = 0;
  strcpy(relays.m_debugMsg, "retrying");
  post(relays);
  packets = 2;
});
}  // namespace

// The second packet claims to be larger than any buffer.
S_API bool SteamAPI_ISteamNetworking_IsP2PPacketAvailable(ISteamNetworking *, uint32 *size, int channel) {
  *size = packets == 2 ? 3 : 0xFFFFFFFF;
  return channel == 9 && packets > 0;
}
S_API bool SteamAPI_ISteamNetworking_ReadP2PPacket(ISteamNetworking *, void *out, uint32 room, uint32 *size, CSteamID *sender, int) {
  *sender = CSteamID(RIVAL);
  *size = packets-- == 2 ? 3 : 0xFFFFFFFF;
  return room >= 3 && memcpy(out, "a\0b", 3);
}
S_API bool SteamAPI_ISteamNetworking_GetP2PSessionState(ISteamNetworking *, uint64_steamid user, P2PSessionState_t *out) {
  *out = {1, 0, k_EP2PSessionErrorNoRightsToApp, 1, 70000, 3, 0xC0000201, 40000};
  return user == RIVAL;
}

S_API void SteamAPI_ISteamNetworkingUtils_InitRelayNetworkAccess(ISteamNetworkingUtils *) {}
S_API ESteamNetworkingAvailability SteamAPI_ISteamNetworkingUtils_GetRelayNetworkStatus(ISteamNetworkingUtils *, SteamRelayNetworkStatus_t *) {
  return k_ESteamNetworkingAvailability_Current;
}
S_API int SteamAPI_ISteamNetworkingUtils_GetPOPCount(ISteamNetworkingUtils *) { return 2; }
S_API int SteamAPI_ISteamNetworkingUtils_GetPOPList(ISteamNetworkingUtils *, SteamNetworkingPOPID *out, int room) {
  out[0] = STO2;
  out[1] = FRA;
  return room;
}
S_API int SteamAPI_ISteamNetworkingUtils_GetPingToDataCenter(ISteamNetworkingUtils *, SteamNetworkingPOPID id, SteamNetworkingPOPID *via) {
  *via = FRA;
  return id == FRA ? 12 : 34;
}
S_API int SteamAPI_ISteamNetworkingUtils_GetDirectPingToPOP(ISteamNetworkingUtils *, SteamNetworkingPOPID id) {
  return id == FRA ? 12 : k_nSteamNetworkingPing_Failed;
}

S_API void SteamAPI_ISteamNetworkingSockets_GetFakeIP(ISteamNetworkingSockets *, int, SteamNetworkingFakeIPResult_t *out) {
  *out = {k_EResultOK, rival(), 0xA9FE0102, {40000, 1025, 50000}};
}
S_API EResult SteamAPI_ISteamNetworkingUtils_GetRealIdentityForFakeIP(ISteamNetworkingUtils *, const SteamNetworkingIPAddr &address, SteamNetworkingIdentity *out) {
  *out = rival();
  return address.GetIPv4() == 0xA9FE0102 && address.m_port == 1025 ? k_EResultOK : k_EResultNoMatch;
}

// A port has one datagram: the last that it sent, as if that had come back.
namespace {
struct Datagram : SteamNetworkingMessage_t {
  std::string bytes;
};
struct FakePort {
  Datagram *waiting = nullptr;
};
}  // namespace

S_API ISteamNetworkingFakeUDPPort *SteamAPI_ISteamNetworkingSockets_CreateFakeUDPPort(ISteamNetworkingSockets *, int) {
  return reinterpret_cast<ISteamNetworkingFakeUDPPort *>(new FakePort);
}
S_API void SteamAPI_ISteamNetworkingFakeUDPPort_DestroyFakeUDPPort(ISteamNetworkingFakeUDPPort *self) {
  delete reinterpret_cast<FakePort *>(self);
}
S_API EResult SteamAPI_ISteamNetworkingFakeUDPPort_SendMessageToFakeIP(ISteamNetworkingFakeUDPPort *self, const SteamNetworkingIPAddr &to, const void *data, uint32 length, int flags) {
  if (flags != k_nSteamNetworkingSend_UnreliableNoNagle) return k_EResultInvalidParam;
  auto *datagram = reinterpret_cast<FakePort *>(self)->waiting = new Datagram();
  datagram->bytes.assign(static_cast<const char *>(data), length);
  datagram->m_pData = datagram->bytes.data();
  datagram->m_cbSize = length;
  datagram->m_identityPeer.SetIPAddr(to);
  return k_EResultOK;
}
S_API int SteamAPI_ISteamNetworkingFakeUDPPort_ReceiveMessages(ISteamNetworkingFakeUDPPort *self, SteamNetworkingMessage_t **out, int) {
  return (*out = std::exchange(reinterpret_cast<FakePort *>(self)->waiting, nullptr)) != nullptr;
}
S_API void SteamAPI_SteamNetworkingMessage_t_Release(SteamNetworkingMessage_t *self) { delete static_cast<Datagram *>(self); }
