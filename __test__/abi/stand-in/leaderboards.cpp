// Every board but "missing" exists. Its handle is HANDLE plus the length of its name.
#include "stand_in.h"

namespace {
bool is_board(SteamLeaderboard_t board) { return board > HANDLE && board < HANDLE + k_cchLeaderboardNameMax; }

SteamAPICall_t download(const char *function, SteamLeaderboard_t board, int count) {
  auto downloaded = padded<LeaderboardScoresDownloaded_t>();
  downloaded.m_hSteamLeaderboard = board;
  downloaded.m_hSteamLeaderboardEntries = board - 1000;
  downloaded.m_cEntryCount = count;
  return is_board(board) ? answer(fault(function), downloaded) : k_uAPICallInvalid;
}
}  // namespace

S_API SteamAPICall_t SteamAPI_ISteamUserStats_FindLeaderboard(ISteamUserStats *, const char *name) {
  auto found = padded<LeaderboardFindResult_t>();
  found.m_bLeaderboardFound = strcmp(name, "missing") != 0;
  found.m_hSteamLeaderboard = found.m_bLeaderboardFound ? HANDLE + strlen(name) : 0;
  return answer(fault("FindLeaderboard"), found);
}

S_API const char *SteamAPI_ISteamUserStats_GetLeaderboardName(ISteamUserStats *, SteamLeaderboard_t) {
  return text_for(fault("GetLeaderboardName"), "board");
}
S_API int SteamAPI_ISteamUserStats_GetLeaderboardEntryCount(ISteamUserStats *, SteamLeaderboard_t board) {
  return board - HANDLE == 1 ? 1 : 2;
}
S_API ELeaderboardSortMethod SteamAPI_ISteamUserStats_GetLeaderboardSortMethod(ISteamUserStats *, SteamLeaderboard_t) {
  return fault("GetLeaderboardSortMethod").empty() ? k_ELeaderboardSortMethodAscending : ELeaderboardSortMethod(3);
}
S_API ELeaderboardDisplayType SteamAPI_ISteamUserStats_GetLeaderboardDisplayType(ISteamUserStats *, SteamLeaderboard_t) {
  return k_ELeaderboardDisplayTypeTimeMilliSeconds;
}

// The new rank is the board's number, and the previous one is the sum of the details.
S_API SteamAPICall_t SteamAPI_ISteamUserStats_UploadLeaderboardScore(ISteamUserStats *, SteamLeaderboard_t board,
                                                                     ELeaderboardUploadScoreMethod method, int32 score,
                                                                     const int32 *details, int count) {
  auto uploaded = padded<LeaderboardScoreUploaded_t>();
  uploaded.m_bSuccess = is_board(board);
  uploaded.m_hSteamLeaderboard = board;
  uploaded.m_nScore = score;
  uploaded.m_bScoreChanged = method == k_ELeaderboardUploadScoreMethodForceUpdate;
  uploaded.m_nGlobalRankNew = board - HANDLE;
  uploaded.m_nGlobalRankPrevious = 0;
  for (int index = 0; index < count; index++) uploaded.m_nGlobalRankPrevious += details[index];
  return answer(fault("UploadLeaderboardScore"), uploaded);
}

S_API SteamAPICall_t SteamAPI_ISteamUserStats_AttachLeaderboardUGC(ISteamUserStats *, SteamLeaderboard_t board, UGCHandle_t file) {
  const std::string ordered = fault("AttachLeaderboardUGC");
  auto attached = padded<LeaderboardUGCSet_t>();
  attached.m_eResult = file == HANDLE ? result_for(ordered) : k_EResultInvalidParam;
  attached.m_hSteamLeaderboard = board;
  return answer(ordered, attached);
}

// A board with a name of one letter has only the rival on it.
S_API SteamAPICall_t SteamAPI_ISteamUserStats_DownloadLeaderboardEntries(ISteamUserStats *self, SteamLeaderboard_t board,
                                                                         ELeaderboardDataRequest, int, int) {
  return download("DownloadLeaderboardEntries", board, SteamAPI_ISteamUserStats_GetLeaderboardEntryCount(self, board));
}
S_API SteamAPICall_t SteamAPI_ISteamUserStats_DownloadLeaderboardEntriesForUsers(ISteamUserStats *, SteamLeaderboard_t board,
                                                                                 CSteamID *users, int count) {
  return download("DownloadLeaderboardEntriesForUsers", board, users[count - 1].ConvertToUint64() == RIVAL);
}

S_API bool SteamAPI_ISteamUserStats_GetDownloadedLeaderboardEntry(ISteamUserStats *, SteamLeaderboardEntries_t entries, int index,
                                                                  LeaderboardEntry_t *out, int32 *details, int room) {
  const std::string ordered = fault("GetDownloadedLeaderboardEntry");
  if (!is_board(entries + 1000) || ordered == "refuse") return false;
  memset(static_cast<void *>(out), 0xAA, sizeof *out);
  out->m_steamIDUser = CSteamID(index == 0 ? RIVAL : PLAYER);
  out->m_nGlobalRank = index + 1;
  out->m_nScore = index == 0 ? -2147483647 - 1 : -5;
  out->m_cDetails = ordered == "huge" ? 1000 : index == 0 ? 2 : 0;
  out->m_hUGC = index == 0 ? HANDLE : k_UGCHandleInvalid;
  for (int detail = 0; detail < room && detail < out->m_cDetails; detail++) details[detail] = -1 - detail;
  return true;
}
