// There is one chat group, PLAYER, and one beacon, HANDLE, which is the rival's.
#include <cstdio>

#include "stand_in.h"

namespace {
bool is_the_group(SteamPartyBeaconLocation_t location) {
  return location.m_eType == k_ESteamPartyBeaconLocationType_ChatGroup && location.m_ulLocationID == PLAYER;
}

SteamPartyBeaconLocation_t location(ESteamPartyBeaconLocationType type, uint64 id) {
  auto location = padded<SteamPartyBeaconLocation_t>();
  location.m_eType = type;
  location.m_ulLocationID = id;
  return location;
}

Action news("party-news", [] {
  auto reservation = padded<ReservationNotificationCallback_t>();
  reservation.m_ulBeaconID = HANDLE;
  reservation.m_steamIDJoiner = CSteamID(RIVAL);
  post(reservation);
});
}  // namespace

// The second location is of a kind that the SDK does not know.
S_API bool SteamAPI_ISteamParties_GetNumAvailableBeaconLocations(ISteamParties *, uint32 *count) { return (*count = 2); }
S_API bool SteamAPI_ISteamParties_GetAvailableBeaconLocations(ISteamParties *, SteamPartyBeaconLocation_t *out, uint32 room) {
  if (room != 2) return false;
  out[0] = location(k_ESteamPartyBeaconLocationType_ChatGroup, PLAYER);
  out[1] = location(k_ESteamPartyBeaconLocationType_Max, RIVAL);
  return true;
}

// The location is passed by value, which each platform does in its own way.
S_API bool SteamAPI_ISteamParties_GetBeaconLocationData(ISteamParties *, SteamPartyBeaconLocation_t location,
                                                        ESteamPartyBeaconLocationData data, char *out, int room) {
  const char *texts[] = {"", "レイド", "small", "medium", "large"};
  return is_the_group(location) && snprintf(out, room, "%s", texts[data]);
}

S_API uint32 SteamAPI_ISteamParties_GetNumActiveBeacons(ISteamParties *) { return 2; }
S_API PartyBeaconID_t SteamAPI_ISteamParties_GetBeaconByIndex(ISteamParties *, uint32 index) { return index == 0 ? HANDLE : 0; }
S_API bool SteamAPI_ISteamParties_GetBeaconDetails(ISteamParties *, PartyBeaconID_t beacon, CSteamID *owner,
                                                   SteamPartyBeaconLocation_t *place, char *metadata, int room) {
  *owner = CSteamID(RIVAL);
  *place = location(k_ESteamPartyBeaconLocationType_ChatGroup, PLAYER);
  snprintf(metadata, room, "a\xFFz");
  return beacon == HANDLE;
}

S_API SteamAPICall_t SteamAPI_ISteamParties_JoinParty(ISteamParties *, PartyBeaconID_t beacon) {
  auto joined = padded<JoinPartyCallback_t>();
  joined.m_eResult = k_EResultOK;
  joined.m_ulBeaconID = beacon;
  joined.m_SteamIDBeaconOwner = CSteamID(RIVAL);
  memset(joined.m_rgchConnectString, 'c', sizeof joined.m_rgchConnectString);
  return answer(fault("JoinParty"), joined);
}

S_API SteamAPICall_t SteamAPI_ISteamParties_CreateBeacon(ISteamParties *, uint32 slots, SteamPartyBeaconLocation_t *place,
                                                         const char *connect, const char *metadata) {
  const bool is_expected = slots == 3 && is_the_group(*place) && !strcmp(connect, "room=7") && !strcmp(metadata, "race");
  auto created = padded<CreateBeaconCallback_t>();
  created.m_eResult = is_expected ? k_EResultOK : k_EResultInvalidParam;
  created.m_ulBeaconID = HANDLE;
  return answer(fault("CreateBeacon"), created);
}

S_API SteamAPICall_t SteamAPI_ISteamParties_ChangeNumOpenSlots(ISteamParties *, PartyBeaconID_t beacon, uint32 slots) {
  return answer("", ChangeNumOpenSlotsCallback_t{beacon == HANDLE && slots == 2 ? k_EResultOK : k_EResultLimitExceeded});
}

S_API bool SteamAPI_ISteamParties_DestroyBeacon(ISteamParties *, PartyBeaconID_t beacon) { return beacon == HANDLE; }

S_API bool SteamAPI_ISteamParentalSettings_BIsFeatureBlocked(ISteamParentalSettings *, EParentalFeature feature) {
  return feature == k_EFeatureStore || feature == k_EFeatureDesktop;
}
