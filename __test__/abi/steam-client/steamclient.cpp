// Takes the place of the Steam client's steamclient.so, below Valve's own libsteam_api.so. That library calls
// C++ objects, so each interface here is a table of functions, in the order that Valve's headers give.
// It prints each step of a session's life to standard output.
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <deque>
#include <map>
#include <mutex>
#include <string>
#include <utility>

#include "steam/steam_api.h"

#define EXPORT extern "C" __attribute__((visibility("default")))

namespace {
constexpr HSteamPipe PIPE = 7;
constexpr HSteamUser USER = 9;
constexpr uint64 PLAYER = 76561198000000001;
constexpr SteamAPICall_t PLAYER_COUNT_CALL = 0xfedcba9876543211;
constexpr size_t SLOTS = 128;

void note(const char *step) {
  printf("steamclient: %s\n", step);
  fflush(stdout);
}

void require(bool is_true, const char *fault) {
  if (is_true) return;
  fprintf(stderr, "steamclient: %s\n", fault);
  abort();
}

// An object whose methods abort until they are given a body.
struct Interface {
  void **table = slots;
  void *slots[SLOTS];
  std::string version;

  Interface() { fill(std::make_index_sequence<SLOTS>()); }

  // A pointer to a virtual method holds 1 + its offset in the table.
  template <typename Method, typename Body> void set(Method method, Body body) {
    size_t offset;
    memcpy(&offset, &method, sizeof offset);
    slots[offset / sizeof(void *)] = reinterpret_cast<void *>(+body);
  }

 private:
  template <size_t SLOT> static void missing(Interface *self) {
    require(false, (self->version + " has no method " + std::to_string(SLOT)).c_str());
  }
  template <size_t... SLOT> void fill(std::index_sequence<SLOT...>) {
    ((slots[SLOT] = reinterpret_cast<void *>(&missing<SLOT>)), ...);
  }
};

// Valve's headers hide these two.
struct Client : ISteamClient {
  using ISteamClient::DestroyAllInterfaces;
  using ISteamClient::Set_SteamAPI_CCheckCallbackRegisteredInProcess;
};
struct Utils : ISteamUtils {
  using ISteamUtils::RunFrame;
};

std::recursive_mutex mutex;
std::deque<std::pair<int, std::string>> messages;
bool is_message_lent = false;

template <typename T> void post(const T &callback) {
  std::lock_guard lock(mutex);
  messages.emplace_back(int{T::k_iCallback}, std::string(reinterpret_cast<const char *>(&callback), sizeof callback));
}

void *find(const char *version);

void make_client(Interface &it) {
  it.set(&ISteamClient::CreateSteamPipe, [](void *) { return note("pipe opened"), PIPE; });
  it.set(&ISteamClient::ConnectToGlobalUser, [](void *, HSteamPipe) { return note("user connected"), USER; });
  it.set(&ISteamClient::ReleaseUser, [](void *, HSteamPipe, HSteamUser) { note("user released"); });
  it.set(&ISteamClient::BReleaseSteamPipe, [](void *, HSteamPipe) { return note("pipe closed"), true; });
  it.set(&ISteamClient::BShutdownIfAllPipesClosed, [](void *) { return note("shut down"), true; });
  it.set(&Client::Set_SteamAPI_CCheckCallbackRegisteredInProcess, [](void *) {});
  it.set(&Client::DestroyAllInterfaces, [](void *) {});
  it.set(&ISteamClient::GetISteamUtils, [](void *, HSteamPipe, const char *version) { return find(version); });
  auto of_user = [](void *, HSteamUser, HSteamPipe, const char *version) { return find(version); };
  it.set(&ISteamClient::GetISteamGenericInterface, of_user);
  it.set(&ISteamClient::GetISteamUser, of_user);
}

void make_utils(Interface &it) {
  it.set(&ISteamUtils::GetAppID, [](void *) { return static_cast<AppId_t>(atoi(getenv("SteamAppId"))); });
  it.set(&Utils::RunFrame, [](void *) {});
}

void make_user(Interface &it) {
  it.set(&ISteamUser::GetSteamID, [](void *) { return CSteamID(PLAYER); });
  it.set(&ISteamUser::BLoggedOn, [](void *) { return true; });
}

void make_friends(Interface &it) {
  it.set(&ISteamFriends::GetPersonaName, [](void *) { return "Gordon"; });
  it.set(&ISteamFriends::ActivateGameOverlay, [](void *, const char *) {
    GameOverlayActivated_t activated{};
    activated.m_bActive = 1;
    post(activated);
  });
}

void make_stats(Interface &it) {
  it.set(&ISteamUserStats::GetNumberOfCurrentPlayers, [](void *) {
    post(SteamAPICallCompleted_t{PLAYER_COUNT_CALL, NumberOfCurrentPlayers_t::k_iCallback, sizeof(NumberOfCurrentPlayers_t)});
    return PLAYER_COUNT_CALL;
  });
}

void *find(const char *version) {
  static std::map<std::string, Interface> interfaces;
  std::lock_guard lock(mutex);
  auto [place, is_new] = interfaces.try_emplace(version);
  auto &[name, it] = *place;
  if (!is_new) return &it;
  it.version = name;
  // Valve's library also asks for an older client, whose first methods are the same.
  if (name.rfind("SteamClient", 0) == 0) make_client(it);
  if (name == STEAMUTILS_INTERFACE_VERSION) make_utils(it);
  if (name == STEAMUSER_INTERFACE_VERSION) make_user(it);
  if (name == STEAMFRIENDS_INTERFACE_VERSION) make_friends(it);
  if (name == STEAMUSERSTATS_INTERFACE_VERSION) make_stats(it);
  // Valve's dispatch runs the frames of both kinds of input.
  if (name == STEAMINPUT_INTERFACE_VERSION) it.set(&ISteamInput::RunFrame, [](void *, bool) {});
  if (name == STEAMCONTROLLER_INTERFACE_VERSION) it.set(&ISteamController::RunFrame, [](void *) {});
  return &it;
}
}  // namespace

EXPORT void *CreateInterface(const char *version, int *) { return find(version); }
EXPORT bool Steam_IsKnownInterface(const char *) { return true; }
EXPORT void Steam_NotifyMissingInterface(HSteamPipe, const char *version) { require(false, version); }
EXPORT void Steam_ReleaseThreadLocalMemory(bool) {}

EXPORT bool Steam_BGetCallback(HSteamPipe pipe, CallbackMsg_t *out) {
  std::lock_guard lock(mutex);
  require(pipe == PIPE, "dispatch is on another pipe");
  require(!is_message_lent, "the last callback was not freed");
  if (messages.empty()) return false;
  auto &[id, bytes] = messages.front();
  *out = {USER, id, reinterpret_cast<uint8 *>(bytes.data()), static_cast<int>(bytes.size())};
  return is_message_lent = true;
}

EXPORT void Steam_FreeLastCallback(HSteamPipe) {
  std::lock_guard lock(mutex);
  require(is_message_lent, "a callback was freed twice");
  messages.pop_front();
  is_message_lent = false;
}

EXPORT bool Steam_GetAPICallResult(HSteamPipe, SteamAPICall_t call, void *out, int size, int id, bool *failed) {
  NumberOfCurrentPlayers_t result{1, 4321};
  require(call == PLAYER_COUNT_CALL && size == sizeof result && id == result.k_iCallback, "another result was asked for");
  memcpy(out, &result, sizeof result);
  *failed = false;
  return true;
}
