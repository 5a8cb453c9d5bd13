// What steamworks.js 0.4.0 needs of Steamworks SDK 1.60 and the simulator does not have.
// It is preloaded, and finds the simulator's functions when they are first called.
#include <steam/steamnetworkingtypes.h>

#define FORWARD(older, newer) \
  void *newer();              \
  void *older() { return newer(); }

extern "C" {
FORWARD(SteamAPI_SteamApps_v008, SteamAPI_SteamApps_v009)
FORWARD(SteamAPI_SteamFriends_v017, SteamAPI_SteamFriends_v018)
FORWARD(SteamAPI_SteamUGC_v020, SteamAPI_SteamUGC_v021)
FORWARD(SteamAPI_SteamUserStats_v012, SteamAPI_SteamUserStats_v013)

// Steam now loads the stats before the game starts.
bool SteamAPI_ISteamUserStats_RequestCurrentStats(void *) { return true; }

// Valve has deprecated it, and the simulator does not model it.
bool SteamAPI_ISteamApps_BIsCybercafe(void *) { return false; }

// The flat forms of inline methods in Valve's header.
void SteamAPI_SteamNetworkingIPAddr_Clear(SteamNetworkingIPAddr *self) { self->Clear(); }
void SteamAPI_SteamNetworkingIPAddr_SetIPv4(SteamNetworkingIPAddr *self, uint32 ip, uint16 port) { self->SetIPv4(ip, port); }
void SteamAPI_SteamNetworkingIPAddr_SetIPv6(SteamNetworkingIPAddr *self, const uint8 *ip, uint16 port) { self->SetIPv6(ip, port); }
void SteamAPI_SteamNetworkingIdentity_Clear(SteamNetworkingIdentity *self) { self->Clear(); }
void SteamAPI_SteamNetworkingIdentity_SetIPAddr(SteamNetworkingIdentity *self, const SteamNetworkingIPAddr &address) { self->SetIPAddr(address); }
void SteamAPI_SteamNetworkingIdentity_SetSteamID64(SteamNetworkingIdentity *self, uint64 id) { self->SetSteamID64(id); }
}
