// The server browser. The compiler calls the addon's response objects as the C++ classes of Valve's header.
// Each frame makes one call for each query, so that an abort can come between any two. All that is lent to the
// addon is on the heap, and is freed as early as Steam may, so that valgrind sees a late use.
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <thread>
#include <vector>

#include "stand_in.h"

namespace {
using Lock = std::lock_guard<std::recursive_mutex>;
using Steps = std::deque<std::function<void()>>;

// 192.0.2.1
constexpr uint32 IP = 0xC0000201;
// A server whose query port is this does not answer.
constexpr uint16 SILENT_PORT = 9;

struct List {
  ISteamMatchmakingServerListResponse *response;
  std::vector<gameserveritem_t> items;
  Steps steps;
  int rounds = 0;
};

struct State {
  std::recursive_mutex mutex;
  std::set<List *> lists;
  std::map<HServerQuery, Steps> queries;
  HServerQuery next_query = 0;
  // What the last list was asked for. It is the rules of the server at port 1.
  std::vector<std::pair<std::string, std::string>> request;
  bool uses_own_thread = false;
} &state = *new State;

[[noreturn]] void crash(const char *reason) {
  fprintf(stderr, "The stand-in would crash: %s.\n", reason);
  abort();
}

gameserveritem_t item(uint16 query_port) {
  auto server = padded<gameserveritem_t>();
  server.m_NetAdr.Init(IP, query_port, 65535);
  server.m_nPing = 41;
  server.m_bHadSuccessfulResponse = true;
  server.m_bDoNotRefresh = false;
  strcpy(server.m_szGameDir, "orbiter");
  strcpy(server.m_szMap, "ring");
  strcpy(server.m_szGameDescription, "Orbiter: co-op");
  server.m_nAppID = APP;
  server.m_nPlayers = 7;
  server.m_nMaxPlayers = 24;
  server.m_nBotPlayers = 2;
  server.m_bPassword = true;
  server.m_bSecure = false;
  server.m_ulTimeLastPlayed = 4000000000u;
  server.m_nServerVersion = 1023;
  server.SetName("リング");
  strcpy(server.m_szGameTags, "coop,,hard");
  server.m_steamID = CSteamID(HANDLE);
  return server;
}

// The name is not UTF-8, and no other text has a NUL.
gameserveritem_t strange_item(uint16 query_port) {
  auto server = item(query_port);
  server.SetName("a\xFF<b>\xE6\x97");
  memset(server.m_szGameDir, 'd', sizeof server.m_szGameDir);
  memset(server.m_szMap, 'm', sizeof server.m_szMap);
  memset(server.m_szGameDescription, 'x', sizeof server.m_szGameDescription);
  memset(server.m_szGameTags, 't', sizeof server.m_szGameTags);
  return server;
}

gameserveritem_t nameless_item(uint16 query_port) {
  auto server = item(query_port);
  server.SetName("");
  server.m_steamID = CSteamID();
  server.m_ulTimeLastPlayed = 0;
  return server;
}

List &open_list(HServerListRequest handle) {
  if (!state.lists.count(static_cast<List *>(handle))) crash("a list was used after its release");
  return *static_cast<List *>(handle);
}

void respond(List &list, int index) {
  list.steps.push_back([&list, index] { list.response->ServerResponded(&list, index); });
}

// The servers at 3 and 4 are silent. The pings of the first are 41, 11 and 71 in turn.
void ask_all(List &list) {
  const int pings[] = {41, 11, 71};
  list.items[0].m_nPing = pings[list.rounds++ % 3];
  // Two indices are out of range, and one server answers twice.
  for (int index : {0, -1, 1, 99, 2, 1}) respond(list, index);
  for (int index : {3, 4}) list.steps.push_back([&list, index] { list.response->ServerFailedToRespond(&list, index); });
  list.steps.push_back([&list] { list.response->RefreshComplete(&list, eServerResponded); });
}

HServerListRequest request(const char *source, AppId_t app, MatchMakingKeyValuePair_t **filters, uint32 count,
                           ISteamMatchmakingServerListResponse *response) {
  const std::string ordered = fault("RequestServerList");
  if (ordered == "refuse") return nullptr;
  Lock lock(state.mutex);
  state.request = {{source, std::to_string(app)}};
  for (uint32 index = 0; index < count; index++) {
    if (filters[index] != *filters + index) crash("the filters suit only one reading of their double pointer");
    state.request.emplace_back(filters[index]->m_szKey, filters[index]->m_szValue);
  }
  auto *list = new List{response, {item(1001), strange_item(1002), nameless_item(1003), item(1004), item(1005)}, {}};
  list->items[4].m_bDoNotRefresh = true;
  state.lists.insert(list);
  if (ordered != "silent") ask_all(*list);
  return list;
}

HServerQuery start(Steps steps) {
  const std::string ordered = fault("ServerQuery");
  if (ordered == "refuse") return HSERVERQUERY_INVALID;
  if (ordered == "silent") steps = {nullptr};
  Lock lock(state.mutex);
  state.queries[state.next_query] = steps;
  return state.next_query++;
}

// A copy that is freed at the end of the expression.
std::unique_ptr<char[]> lend(const std::string &text) {
  std::unique_ptr<char[]> copy(new char[text.size() + 1]);
  strcpy(copy.get(), text.c_str());
  return copy;
}

void take_step(Steps &steps) {
  if (steps.empty() || !steps.front()) return;
  const auto step = steps.front();
  steps.pop_front();
  if (state.uses_own_thread) std::thread(step).join();
  else step();
}

Action frame("on-servers-frame", [] {
  Lock lock(state.mutex);
  for (List *list : state.lists) take_step(list->steps);
  for (auto query = state.queries.begin(); query != state.queries.end();) {
    take_step(query->second);
    query = query->second.empty() ? state.queries.erase(query) : std::next(query);
  }
});
Action shutdown("on-servers-shutdown", [] {
  Lock lock(state.mutex);
  if (!state.lists.empty() || !state.queries.empty()) crash("a query was still open at shutdown");
  state.uses_own_thread = false;
});
Action own_thread("answer-on-another-thread", [] {
  Lock lock(state.mutex);
  state.uses_own_thread = true;
});
Action news("server-news", [] {
  auto change = padded<FavoritesListChanged_t>();
  change.m_nIP = IP;
  change.m_nQueryPort = 65534;
  change.m_nConnPort = 65535;
  change.m_nAppID = APP;
  change.m_nFlags = k_unFavoriteFlagHistory;
  change.m_bAdd = false;
  post(change);
  change.m_nAppID = APP + 1;
  post(change);
  change.m_nIP = 0;
  post(change);
});
}  // namespace

S_API HServerListRequest SteamAPI_ISteamMatchmakingServers_RequestInternetServerList(
    ISteamMatchmakingServers *, AppId_t app, MatchMakingKeyValuePair_t **filters, uint32 count,
    ISteamMatchmakingServerListResponse *response) {
  return request("internet", app, filters, count, response);
}

S_API HServerListRequest SteamAPI_ISteamMatchmakingServers_RequestFriendsServerList(
    ISteamMatchmakingServers *, AppId_t app, MatchMakingKeyValuePair_t **filters, uint32 count,
    ISteamMatchmakingServerListResponse *response) {
  return request("friends", app, filters, count, response);
}

S_API HServerListRequest SteamAPI_ISteamMatchmakingServers_RequestFavoritesServerList(
    ISteamMatchmakingServers *, AppId_t app, MatchMakingKeyValuePair_t **filters, uint32 count,
    ISteamMatchmakingServerListResponse *response) {
  return request("favorites", app, filters, count, response);
}

S_API HServerListRequest SteamAPI_ISteamMatchmakingServers_RequestHistoryServerList(
    ISteamMatchmakingServers *, AppId_t app, MatchMakingKeyValuePair_t **filters, uint32 count,
    ISteamMatchmakingServerListResponse *response) {
  return request("history", app, filters, count, response);
}

S_API HServerListRequest SteamAPI_ISteamMatchmakingServers_RequestSpectatorServerList(
    ISteamMatchmakingServers *, AppId_t app, MatchMakingKeyValuePair_t **filters, uint32 count,
    ISteamMatchmakingServerListResponse *response) {
  return request("spectator", app, filters, count, response);
}

S_API HServerListRequest SteamAPI_ISteamMatchmakingServers_RequestLANServerList(
    ISteamMatchmakingServers *, AppId_t app, ISteamMatchmakingServerListResponse *response) {
  return request("lan", app, nullptr, 0, response);
}

S_API void SteamAPI_ISteamMatchmakingServers_ReleaseRequest(ISteamMatchmakingServers *, HServerListRequest handle) {
  Lock lock(state.mutex);
  List *list = &open_list(handle);
  // An answer that was under way. The object must still be there.
  list->response->ServerFailedToRespond(list, 3);
  state.lists.erase(list);
  delete list;
}

S_API void SteamAPI_ISteamMatchmakingServers_CancelQuery(ISteamMatchmakingServers *, HServerListRequest handle) {
  Lock lock(state.mutex);
  List &list = open_list(handle);
  list.steps.clear();
  list.response->RefreshComplete(&list, eServerFailedToRespond);
}

S_API bool SteamAPI_ISteamMatchmakingServers_IsRefreshing(ISteamMatchmakingServers *, HServerListRequest handle) {
  Lock lock(state.mutex);
  return !open_list(handle).steps.empty();
}

S_API int SteamAPI_ISteamMatchmakingServers_GetServerCount(ISteamMatchmakingServers *, HServerListRequest handle) {
  Lock lock(state.mutex);
  return open_list(handle).items.size();
}

S_API gameserveritem_t *SteamAPI_ISteamMatchmakingServers_GetServerDetails(ISteamMatchmakingServers *, HServerListRequest handle, int index) {
  Lock lock(state.mutex);
  return fault("GetServerDetails") == "null" ? nullptr : &open_list(handle).items.at(index);
}

S_API void SteamAPI_ISteamMatchmakingServers_RefreshQuery(ISteamMatchmakingServers *, HServerListRequest handle) {
  Lock lock(state.mutex);
  ask_all(open_list(handle));
}

// Any server answers when it is asked alone.
S_API void SteamAPI_ISteamMatchmakingServers_RefreshServer(ISteamMatchmakingServers *, HServerListRequest handle, int index) {
  Lock lock(state.mutex);
  respond(open_list(handle), index);
}

S_API HServerQuery SteamAPI_ISteamMatchmakingServers_PingServer(ISteamMatchmakingServers *, uint32 ip, uint16 port,
                                                                ISteamMatchmakingPingResponse *response) {
  if (ip != IP || port == SILENT_PORT) return start({[=] { response->ServerFailedToRespond(); }});
  return start({[=] { response->ServerResponded(*std::make_unique<gameserveritem_t>(item(port))); }});
}

S_API HServerQuery SteamAPI_ISteamMatchmakingServers_PlayerDetails(ISteamMatchmakingServers *, uint32 ip, uint16 port,
                                                                   ISteamMatchmakingPlayersResponse *response) {
  return start({
      [=] { response->AddPlayerToList(lend("ライバル").get(), -7, 90.5f); },
      [=] { response->AddPlayerToList(lend("a\xFFz").get(), 2147483647, strtof("nan", nullptr)); },
      [=] { response->AddPlayerToList(nullptr, 0, 0); },
      [=] { ip != IP || port == SILENT_PORT ? response->PlayersFailedToRespond() : response->PlayersRefreshComplete(); },
  });
}

S_API HServerQuery SteamAPI_ISteamMatchmakingServers_ServerRules(ISteamMatchmakingServers *, uint32 ip, uint16 port,
                                                                 ISteamMatchmakingRulesResponse *response) {
  std::string every_byte;
  for (int byte = 1; byte < 256; byte++) every_byte += char(byte);
  Lock lock(state.mutex);
  auto rules = state.request;
  if (port != 1) rules = {{"mode", "race"}, {"__proto__", ""}, {"\xFE", every_byte}, {"\xFF", "a\xFFz"}};
  return start({
      [=] {
        for (const auto &[key, value] : rules) response->RulesResponded(lend(key).get(), lend(value).get());
      },
      [=] { ip != IP || port == SILENT_PORT ? response->RulesFailedToRespond() : response->RulesRefreshComplete(); },
  });
}

S_API void SteamAPI_ISteamMatchmakingServers_CancelServerQuery(ISteamMatchmakingServers *, HServerQuery query) {
  Lock lock(state.mutex);
  if (!state.queries.erase(query)) crash("a query was cancelled after its end, when its handle may be another's");
}

// One favorite of another game, and then one server that is in both of this game's lists.
S_API int SteamAPI_ISteamMatchmaking_GetFavoriteGameCount(ISteamMatchmaking *) { return 2; }
S_API bool SteamAPI_ISteamMatchmaking_GetFavoriteGame(ISteamMatchmaking *, int index, AppId_t *app, uint32 *ip, uint16 *port,
                                                      uint16 *query_port, uint32 *flags, uint32 *time) {
  *app = index == 0 ? APP + 1 : APP;
  *ip = IP;
  *port = 65535;
  *query_port = 65534;
  *flags = k_unFavoriteFlagFavorite | k_unFavoriteFlagHistory;
  *time = 4000000000u;
  return true;
}

// What it was given becomes the rules of the server at port 1.
S_API void SteamAPI_ISteamUser_AdvertiseGame(ISteamUser *, uint64_steamid server, uint32 ip, uint16 port) {
  Lock lock(state.mutex);
  const std::string id = CSteamID(server) == k_steamIDNonSteamGS ? "not on Steam" : std::to_string(server);
  state.request = {{"id", id}, {"ip", std::to_string(ip)}, {"port", std::to_string(port)}};
}
