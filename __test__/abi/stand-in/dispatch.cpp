// Start-up, orders, and the queue of callbacks.
#include <atomic>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

#include "stand_in.h"

namespace {
using Bytes = std::vector<uint8>;
using Lock = std::lock_guard<std::recursive_mutex>;

struct Message {
  int id;
  Bytes bytes;
};
struct Result {
  Message message;
  ESteamAPICallFailure failure;
};

constexpr HSteamPipe PLAYER_PIPE = 7;
thread_local HSteamPipe destination = PLAYER_PIPE;

// Never destroyed: a pump that is stuck in here outlives the process's destructors.
struct State {
  std::recursive_mutex mutex;
  std::map<std::string, std::deque<std::string>> faults;
  std::map<HSteamPipe, std::deque<Message>> queues;
  std::map<HSteamPipe, Message> current;
  std::map<SteamAPICall_t, Result> results;
  std::vector<SteamAPICallCompleted_t> held;
  SteamAPICall_t last_call = 0xC000000000000000ull;
  std::atomic<bool> running{true}, frozen{false}, stuck{false};
  int inits = 0;
  std::thread::id first_thread = std::this_thread::get_id();
} &state = *new State;

std::map<std::string, std::function<void()>> &actions() {
  static std::map<std::string, std::function<void()>> all;
  return all;
}

void run_if_defined(const char *action) {
  if (actions().count(action)) actions()[action]();
}

bool is_set(const char *variable, const char *value) { return getenv(variable) && !strcmp(getenv(variable), value); }

Action release_in_reverse("release-in-reverse", [] {
  Lock lock(state.mutex);
  for (; !state.held.empty(); state.held.pop_back()) post(state.held.back());
});
// As reported of a Steam that is killed: dispatch never returns.
Action freeze("freeze", [] {
  state.frozen = true;
  while (!state.stuck) std::this_thread::yield();
});
Action kill("kill", [] { state.running = false; });
Action break_pipe("break-pipe", [] { post(IPCFailure_t{IPCFailure_t::k_EFailurePipeFail}); });
Action flush_queue("flush-queue", [] { post(IPCFailure_t{IPCFailure_t::k_EFailureFlushedCallbackQueue}); });
Action connect_again("connect", [] { post(SteamServersConnected_t::k_iCallback, nullptr, 0); });
Action disconnect("disconnect-strangely", [] { post(SteamServersDisconnected_t{result_for("unknown-result")}); });
Action fail_to_connect("fail-to-connect", [] {
  auto failure = padded<SteamServerConnectFailure_t>();
  failure.m_eResult = k_EResultServiceUnavailable;
  failure.m_bStillRetrying = false;
  post(failure);
});
Action post_rubbish("post-rubbish", [] {
  const Bytes rubbish(64, 0xAA);
  post(987654, rubbish.data(), rubbish.size());
  post(SteamServersDisconnected_t::k_iCallback, rubbish.data(), 2);
  post(UserAchievementStored_t::k_iCallback, nullptr, 0);
  post(SteamAPICallCompleted_t::k_iCallback, rubbish.data(), 3);
  post(SteamAPICallCompleted_t::k_iCallback, rubbish.data(), sizeof(SteamAPICallCompleted_t));
});
}  // namespace

Action::Action(const char *name, std::function<void()> run) { actions()[name] = run; }

ToServer::ToServer() { destination = SERVER_PIPE; }
ToServer::~ToServer() { destination = PLAYER_PIPE; }

void missing(const char *what) {
  fprintf(stderr, "The stand-in has no %s.\n", what);
  abort();
}

void *accessor(const char *name) { return is_set("STAND_IN_NULL_INTERFACE", name) ? nullptr : &state; }

void order(const std::string &line) {
  const size_t space = line.find(' ');
  if (space != std::string::npos) {
    Lock lock(state.mutex);
    state.faults[line.substr(0, space)].push_back(line.substr(space + 1));
  } else if (actions().count(line)) {
    actions()[line]();
  } else {
    missing(line.c_str());
  }
}

std::string fault(const char *function) {
  Lock lock(state.mutex);
  auto &faults = state.faults[function];
  if (faults.empty()) return "";
  const std::string next = faults.front();
  faults.pop_front();
  return next;
}

EResult result_for(const std::string &fault) {
  const int value = fault == "unknown-result" ? 9999 : k_EResultOK;
  EResult result;
  memcpy(&result, &value, sizeof result);
  return result;
}

const char *text_for(const std::string &fault, const char *text) {
  return fault == "null" ? nullptr : fault == "cut" ? "cut \xE6\x97" : text;
}

void post(int id, const void *bytes, size_t size) {
  Lock lock(state.mutex);
  const auto *start = static_cast<const uint8 *>(bytes);
  state.queues[destination].push_back({id, Bytes(start, start + size)});
}

SteamAPICall_t answer(const std::string &fault, int id, const void *bytes, size_t size) {
  if (fault == "refuse") return k_uAPICallInvalid;
  Lock lock(state.mutex);
  const SteamAPICall_t call = ++state.last_call;
  if (fault == "silent") return call;

  const auto *start = static_cast<const uint8 *>(bytes);
  Result result{{fault == "wrong-id" ? id + 1 : id, Bytes(start, start + size)}, k_ESteamAPICallFailureNone};
  result.message.bytes.resize(fault == "short" ? size - 1 : fault == "long" ? size + 40 : size, 0xAA);
  if (fault == "io") result.failure = k_ESteamAPICallFailureNetworkFailure;
  if (fault == "gone") result.failure = k_ESteamAPICallFailureSteamGone;
  state.results[call] = result;

  auto completed = padded<SteamAPICallCompleted_t>();
  completed.m_hAsyncCall = call;
  completed.m_iCallback = result.message.id;
  completed.m_cubParam = result.message.bytes.size();
  if (fault == "hold") state.held.push_back(completed);
  else post(completed);
  return call;
}

// STAND_IN_FIRST_INIT is the result of the first attempt.
S_API ESteamAPIInitResult SteamAPI_InitFlat(SteamErrMsg *message) {
  const char *first = state.inits++ == 0 ? getenv("STAND_IN_FIRST_INIT") : nullptr;
  strcpy(*message, first ? "The stand-in's own words." : "");
  return static_cast<ESteamAPIInitResult>(first ? atoi(first) : 0);
}

S_API void SteamAPI_Shutdown() {
  if (state.stuck) missing("way to shut down while another thread is inside it");
  run_if_defined("on-shutdown");
  run_if_defined("on-servers-shutdown");
  Lock lock(state.mutex);
  state.queues[PLAYER_PIPE].clear();
}

S_API bool SteamAPI_IsSteamRunning() { return state.running; }
S_API bool SteamAPI_RestartAppIfNecessary(uint32 app) { return app == APP && !getenv("SteamAppId"); }
S_API void SteamAPI_ReleaseCurrentThreadMemory() {
  if (std::this_thread::get_id() == state.first_thread && getenv("STAND_IN_SHOW_RELEASES")) fputs("released\n", stderr);
}
S_API HSteamPipe SteamAPI_GetHSteamPipe() { return PLAYER_PIPE; }
S_API void SteamAPI_ManualDispatch_Init() {}

S_API void SteamAPI_ManualDispatch_RunFrame(HSteamPipe pipe) {
  if (pipe == SERVER_PIPE) return;
  run_if_defined("on-frame");
  run_if_defined("on-input-frame");
  run_if_defined("on-servers-frame");
  while (state.frozen) {
    state.stuck = true;
    std::this_thread::sleep_for(std::chrono::seconds(1));
  }
}

S_API bool SteamAPI_ManualDispatch_GetNextCallback(HSteamPipe pipe, CallbackMsg_t *out) {
  Lock lock(state.mutex);
  auto &queue = state.queues[pipe];
  if (queue.empty()) return false;
  Message &current = state.current[pipe] = queue.front();
  queue.pop_front();
  *out = padded<CallbackMsg_t>();
  out->m_hSteamUser = 1;
  out->m_iCallback = current.id;
  out->m_pubParam = current.bytes.empty() ? nullptr : current.bytes.data();
  out->m_cubParam = current.bytes.size();
  return true;
}

S_API void SteamAPI_ManualDispatch_FreeLastCallback(HSteamPipe pipe) {
  Lock lock(state.mutex);
  state.current[pipe] = {};
}

S_API bool SteamAPI_ManualDispatch_GetAPICallResult(HSteamPipe, SteamAPICall_t call, void *out, int size, int id,
                                                    bool *failed) {
  Lock lock(state.mutex);
  const auto found = state.results.find(call);
  if (found == state.results.end()) return false;
  const Message &message = found->second.message;
  *failed = found->second.failure != k_ESteamAPICallFailureNone || id != message.id || size != int(message.bytes.size());
  if (*failed) return true;
  memcpy(out, message.bytes.data(), size);
  state.results.erase(found);
  return true;
}

S_API ESteamAPICallFailure SteamAPI_ISteamUtils_GetAPICallFailureReason(ISteamUtils *, SteamAPICall_t call) {
  Lock lock(state.mutex);
  return state.results.count(call) ? state.results[call].failure : k_ESteamAPICallFailureInvalidHandle;
}

S_API uint32 SteamAPI_ISteamUtils_GetAppID(ISteamUtils *) { return APP; }
