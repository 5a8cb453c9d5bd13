// GameNetworkingSockets exports Steam's flat functions itself. This adds what differs: start-up, the accessors'
// names, callbacks, and one argument of SendMessages.
#include <dlfcn.h>

#include <cstdlib>

#include "stand_in.h"

extern "C" {
bool GameNetworkingSockets_Init(const SteamNetworkingIdentity *, SteamNetworkingErrMsg &);
void GameNetworkingSockets_Kill();
ISteamNetworkingSockets *SteamAPI_SteamNetworkingSockets_v009();
ISteamNetworkingUtils *SteamAPI_SteamNetworkingUtils_v003();
ISteamNetworkingMessages *SteamAPI_SteamNetworkingMessages_v002();
}

namespace {
bool started = false;

template <typename T> void forward(ESteamNetworkingConfigValue callback) {
  void (*handler)(T *) = [](T *message) { post(*message); };
  SteamAPI_ISteamNetworkingUtils_SetGlobalConfigValuePtr(SteamAPI_SteamNetworkingUtils_v003(), callback, reinterpret_cast<void *>(handler));
}

void start() {
  if (started) return;
  SteamNetworkingIdentity identity;
  identity.SetSteamID64(PLAYER);
  SteamNetworkingErrMsg error;
  if (!GameNetworkingSockets_Init(&identity, error)) abort();
  forward<SteamNetConnectionStatusChangedCallback_t>(k_ESteamNetworkingConfig_Callback_ConnectionStatusChanged);
  forward<SteamNetworkingMessagesSessionRequest_t>(k_ESteamNetworkingConfig_Callback_MessagesSessionRequest);
  started = true;
}

Action frame("on-frame", [] { SteamAPI_ISteamNetworkingSockets_RunCallbacks(SteamAPI_SteamNetworkingSockets_v009()); });
Action shutdown("on-shutdown", [] {
  GameNetworkingSockets_Kill();
  started = false;
});
}  // namespace

S_API ISteamNetworkingSockets *SteamAPI_SteamNetworkingSockets_SteamAPI_v012() {
  return start(), SteamAPI_SteamNetworkingSockets_v009();
}
S_API ISteamNetworkingUtils *SteamAPI_SteamNetworkingUtils_SteamAPI_v004() {
  return start(), SteamAPI_SteamNetworkingUtils_v003();
}
S_API ISteamNetworkingMessages *SteamAPI_SteamNetworkingMessages_SteamAPI_v002() {
  return start(), SteamAPI_SteamNetworkingMessages_v002();
}

S_API void SteamAPI_ISteamNetworkingSockets_SendMessages(ISteamNetworkingSockets *self, int count,
                                                         SteamNetworkingMessage_t *const *messages, int64 *results) {
  using Valves = void(ISteamNetworkingSockets *, int, SteamNetworkingMessage_t *const *, int64 *, bool delete_failed);
  static auto *send = reinterpret_cast<Valves *>(dlsym(RTLD_NEXT, __func__));
  send(self, count, messages, results, true);
}
