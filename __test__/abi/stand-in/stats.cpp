// One achievement, ACH; one integer stat, Int; one float stat, Float.
#include "stand_in.h"

namespace {
int32 integer = -2147483647 - 1;
float fraction = -0.15625f;

bool is(const char *name, const char *expected) { return !strcmp(name, expected); }

template <typename T> bool give(bool known, T *out, T value) {
  if (known) *out = value;
  return known;
}

template <typename T> T for_app(const std::string &fault) {
  auto callback = padded<T>();
  callback.m_nGameID = APP;
  callback.m_eResult = result_for(fault);
  return callback;
}

UserAchievementStored_t achievement_stored(uint32 current, uint32 max) {
  auto stored = padded<UserAchievementStored_t>();
  stored.m_nGameID = APP;
  stored.m_bGroupAchievement = false;
  strcpy(stored.m_rgchAchievementName, "ACH");
  stored.m_nCurProgress = current;
  stored.m_nMaxProgress = max;
  return stored;
}

Action unterminated("store-unterminated-name", [] {
  auto stored = achievement_stored(0, 0);
  memset(stored.m_rgchAchievementName, 'x', sizeof stored.m_rgchAchievementName);
  post(stored);
});
Action other_app("store-for-another-app", [] {
  auto stored = achievement_stored(0, 0);
  stored.m_nGameID = APP + 1;
  post(stored);
});
}  // namespace

S_API bool SteamAPI_ISteamUserStats_GetStatInt32(ISteamUserStats *, const char *name, int32 *out) {
  return give(is(name, "Int"), out, integer);
}
S_API bool SteamAPI_ISteamUserStats_GetStatFloat(ISteamUserStats *, const char *name, float *out) {
  return give(is(name, "Float"), out, fraction);
}
S_API bool SteamAPI_ISteamUserStats_SetStatInt32(ISteamUserStats *, const char *name, int32 value) {
  return give(is(name, "Int") && fault("SetStat").empty(), &integer, value);
}
S_API bool SteamAPI_ISteamUserStats_SetStatFloat(ISteamUserStats *, const char *name, float value) {
  return give(is(name, "Float"), &fraction, value);
}
S_API bool SteamAPI_ISteamUserStats_UpdateAvgRateStat(ISteamUserStats *, const char *name, float count, double length) {
  return give(is(name, "Float"), &fraction, float(count / length));
}

S_API bool SteamAPI_ISteamUserStats_StoreStats(ISteamUserStats *) {
  const std::string ordered = fault("StoreStats");
  auto stored = for_app<UserStatsStored_t>(ordered);
  if (ordered == "offline") stored.m_eResult = k_EResultNoConnection;
  if (ordered == "short") post(stored.k_iCallback, &stored, 9);
  else if (ordered != "silent" && ordered != "refuse") post(stored);
  return ordered != "refuse";
}

S_API uint32 SteamAPI_ISteamUserStats_GetNumAchievements(ISteamUserStats *) { return 1; }
S_API const char *SteamAPI_ISteamUserStats_GetAchievementName(ISteamUserStats *, uint32) {
  return text_for(fault("GetAchievementName"), "ACH");
}
S_API const char *SteamAPI_ISteamUserStats_GetAchievementDisplayAttribute(ISteamUserStats *, const char *, const char *key) {
  return text_for(fault("GetAchievementDisplayAttribute"), is(key, "name") ? "勝利 🏆" : is(key, "desc") ? "Win." : "1");
}
S_API bool SteamAPI_ISteamUserStats_GetAchievement(ISteamUserStats *, const char *name, bool *unlocked) {
  return give(is(name, "ACH"), unlocked, true);
}
// Past 2038, so that a signed read would change it.
S_API bool SteamAPI_ISteamUserStats_GetAchievementAndUnlockTime(ISteamUserStats *, const char *name, bool *unlocked, uint32 *time) {
  return give(is(name, "ACH"), unlocked, true) && give(true, time, 4102444800u);
}
S_API bool SteamAPI_ISteamUserStats_SetAchievement(ISteamUserStats *, const char *name) {
  if (is(name, "ACH")) post(achievement_stored(0, 0));
  return is(name, "ACH");
}
S_API bool SteamAPI_ISteamUserStats_IndicateAchievementProgress(ISteamUserStats *, const char *, uint32 current, uint32 max) {
  post(achievement_stored(current, max));
  post(for_app<UserStatsStored_t>(""));
  return true;
}
S_API bool SteamAPI_ISteamUserStats_GetAchievementProgressLimitsInt32(ISteamUserStats *, const char *, int32 *, int32 *) {
  return false;
}
S_API bool SteamAPI_ISteamUserStats_GetAchievementProgressLimitsFloat(ISteamUserStats *, const char *, float *min, float *max) {
  return give(true, min, -1.5f) && give(true, max, 99.25f);
}

S_API int SteamAPI_ISteamUserStats_GetAchievementIcon(ISteamUserStats *, const char *name) {
  auto fetched = padded<UserAchievementIconFetched_t>();
  fetched.m_nGameID = CGameID(APP);
  strcpy(fetched.m_rgchAchievementName, name);
  fetched.m_bAchieved = true;
  fetched.m_nIconHandle = 77;
  post(fetched);
  return 0;
}

S_API SteamAPICall_t SteamAPI_ISteamUserStats_RequestUserStats(ISteamUserStats *, uint64_steamid user) {
  const std::string ordered = fault("RequestUserStats");
  auto received = for_app<UserStatsReceived_t>(ordered);
  received.m_steamIDUser = CSteamID(user);
  return answer(ordered, received);
}
S_API bool SteamAPI_ISteamUserStats_GetUserStatInt32(ISteamUserStats *, uint64_steamid user, const char *name, int32 *out) {
  return give(user == RIVAL && is(name, "Int"), out, -7);
}
S_API bool SteamAPI_ISteamUserStats_GetUserStatFloat(ISteamUserStats *, uint64_steamid user, const char *name, float *out) {
  return give(user == RIVAL && is(name, "Float"), out, 2.5f);
}

S_API SteamAPICall_t SteamAPI_ISteamUserStats_RequestGlobalStats(ISteamUserStats *, int) {
  const std::string ordered = fault("RequestGlobalStats");
  return answer(ordered, for_app<GlobalStatsReceived_t>(ordered));
}
S_API bool SteamAPI_ISteamUserStats_GetGlobalStatInt64(ISteamUserStats *, const char *name, int64 *out) {
  return give(is(name, "Int"), out, int64(-5000000000));
}
// The header gives this size in bytes.
S_API int32 SteamAPI_ISteamUserStats_GetGlobalStatHistoryInt64(ISteamUserStats *, const char *, int64 *out, uint32 bytes) {
  const int32 days = bytes / sizeof(int64);
  for (int32 day = 0; day < days; day++) out[day] = int64(4000000000) + day;
  return days;
}

S_API SteamAPICall_t SteamAPI_ISteamUserStats_RequestGlobalAchievementPercentages(ISteamUserStats *) {
  const std::string ordered = fault("RequestGlobalAchievementPercentages");
  return answer(ordered, for_app<GlobalAchievementPercentagesReady_t>(ordered));
}
S_API bool SteamAPI_ISteamUserStats_GetAchievementAchievedPercent(ISteamUserStats *, const char *, float *out) {
  return give(true, out, 12.5f);
}

S_API SteamAPICall_t SteamAPI_ISteamUserStats_GetNumberOfCurrentPlayers(ISteamUserStats *) {
  auto players = padded<NumberOfCurrentPlayers_t>();
  players.m_bSuccess = 1;
  players.m_cPlayers = 1234567;
  return answer(fault("GetNumberOfCurrentPlayers"), players);
}
