#include "stand_in.h"

S_API uint64_steamid SteamAPI_ISteamUser_GetSteamID(ISteamUser *) { return PLAYER; }
S_API int SteamAPI_ISteamUser_GetPlayerSteamLevel(ISteamUser *) { return 42; }
S_API bool SteamAPI_ISteamUser_BLoggedOn(ISteamUser *) { return true; }

S_API const char *SteamAPI_ISteamFriends_GetPersonaName(ISteamFriends *) {
  return text_for(fault("GetPersonaName"), "日本語 🎮");
}

// Any image is two pixels wide and one high.
S_API bool SteamAPI_ISteamUtils_GetImageSize(ISteamUtils *, int, uint32 *width, uint32 *height) {
  *width = fault("GetImageSize") == "huge" ? 0xFFFFFFFF : 2;
  *height = 1;
  return true;
}

S_API bool SteamAPI_ISteamUtils_GetImageRGBA(ISteamUtils *, int image, uint8 *out, int size) {
  const uint8 pixels[] = {255, 0, 0, 255, 0, 0, uint8(image), 128};
  return size == sizeof pixels && memcpy(out, pixels, sizeof pixels);
}
