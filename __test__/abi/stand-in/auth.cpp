// A ticket is three bytes: 0, its handle, 255.
#include <atomic>
#include <vector>

#include "stand_in.h"

namespace {
HAuthTicket last_ticket = 0xF0000000;
std::atomic<int> uncancelled{0};
std::vector<GetTicketForWebApiResponse_t> held;

void fill(void *out, HAuthTicket ticket) {
  const uint8 bytes[] = {0, uint8(ticket), 255};
  memcpy(out, bytes, sizeof bytes);
}

Action release("release-tickets-in-reverse", [] {
  for (; !held.empty(); held.pop_back()) post(held.back());
});
}  // namespace

S_API HAuthTicket SteamAPI_ISteamUser_GetAuthSessionTicket(ISteamUser *, void *out, int room, uint32 *length,
                                                           const SteamNetworkingIdentity *checker) {
  const std::string ordered = fault("GetAuthSessionTicket");
  if (room < 1024 || !checker || checker->GetSteamID64() != RIVAL || checker->m_cbSize != 8) return k_HAuthTicketInvalid;
  auto response = padded<GetAuthSessionTicketResponse_t>();
  response.m_hAuthTicket = ++last_ticket;
  response.m_eResult = result_for(ordered);
  memset(out, 0xAA, room);
  fill(out, last_ticket);
  *length = ordered == "huge" ? 0xFFFFFFFF : 3;
  uncancelled++;
  post(response);
  return last_ticket;
}

S_API HAuthTicket SteamAPI_ISteamUser_GetAuthTicketForWebApi(ISteamUser *, const char *) {
  const std::string ordered = fault("GetAuthTicketForWebApi");
  auto response = padded<GetTicketForWebApiResponse_t>();
  response.m_hAuthTicket = ++last_ticket;
  response.m_eResult = result_for(ordered);
  response.m_cubTicket = ordered == "huge" ? 2561 : ordered == "negative" ? -1 : 3;
  fill(response.m_rgubTicket, last_ticket);
  uncancelled++;
  if (ordered == "hold") held.push_back(response);
  else if (ordered != "silent") post(response);
  return last_ticket;
}

S_API void SteamAPI_ISteamUser_CancelAuthTicket(ISteamUser *, HAuthTicket) { uncancelled--; }

// Its one byte is the number of tickets that have not been cancelled.
S_API SteamAPICall_t SteamAPI_ISteamUser_RequestEncryptedAppTicket(ISteamUser *, void *, int) {
  return answer("", EncryptedAppTicketResponse_t{k_EResultOK});
}
S_API bool SteamAPI_ISteamUser_GetEncryptedAppTicket(ISteamUser *, void *out, int, uint32 *length) {
  *static_cast<uint8 *>(out) = uncancelled;
  *length = 1;
  return true;
}

// The ticket's two bytes are the result and the verdict to give.
S_API EBeginAuthSessionResult SteamAPI_ISteamUser_BeginAuthSession(ISteamUser *, const void *ticket, int, uint64_steamid user) {
  const uint8 *bytes = static_cast<const uint8 *>(ticket);
  auto response = padded<ValidateAuthTicketResponse_t>();
  response.m_SteamID = CSteamID(user);
  response.m_eAuthSessionResponse = EAuthSessionResponse(bytes[1]);
  response.m_OwnerSteamID = CSteamID(PLAYER);
  if (bytes[0] == k_EBeginAuthSessionResultOK) post(response);
  return EBeginAuthSessionResult(bytes[0]);
}
S_API void SteamAPI_ISteamUser_EndAuthSession(ISteamUser *, uint64_steamid) {}
