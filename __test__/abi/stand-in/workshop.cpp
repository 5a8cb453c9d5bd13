// The Workshop has one item, HANDLE. Screenshots are here too.
#include "stand_in.h"

namespace {
int open_queries = 0;
int progress_polls = 0;

void finish_download(AppId_t app, PublishedFileId_t item, EResult result) {
  auto downloaded = padded<DownloadItemResult_t>();
  downloaded.m_unAppID = app;
  downloaded.m_nPublishedFileId = item;
  downloaded.m_eResult = result;
  post(downloaded);
}
}  // namespace

S_API UGCQueryHandle_t SteamAPI_ISteamUGC_CreateQueryAllUGCRequestCursor(ISteamUGC *, EUGCQuery, EUGCMatchingUGCType, AppId_t, AppId_t,
                                                                         const char *) {
  open_queries++;
  return HANDLE - 1;
}
S_API bool SteamAPI_ISteamUGC_ReleaseQueryUGCRequest(ISteamUGC *, UGCQueryHandle_t query) {
  if (query == HANDLE - 1) open_queries--;
  return true;
}
// The total is 100 plus the queries that are open. The cursor never moves on.
S_API SteamAPICall_t SteamAPI_ISteamUGC_SendQueryUGCRequest(ISteamUGC *, UGCQueryHandle_t query) {
  const std::string ordered = fault("SendQueryUGCRequest");
  auto completed = padded<SteamUGCQueryCompleted_t>();
  completed.m_handle = query;
  completed.m_eResult = result_for(ordered);
  completed.m_unNumResultsReturned = ordered == "huge" ? 0xFFFFFFFF : 1;
  completed.m_unTotalMatchingResults = 100 + open_queries;
  completed.m_bCachedData = ordered == "cached";
  strcpy(completed.m_rgchNextCursor, "stuck");
  return answer(ordered, completed);
}
// The type and the visibility are left as 0xAA, which no SDK knows.
S_API bool SteamAPI_ISteamUGC_GetQueryUGCResult(ISteamUGC *, UGCQueryHandle_t, uint32 index, SteamUGCDetails_t *out) {
  memset(static_cast<void *>(out), 0xAA, sizeof *out);
  out->m_nPublishedFileId = HANDLE;
  out->m_eResult = k_EResultOK;
  out->m_nCreatorAppID = 7;
  out->m_nConsumerAppID = APP;
  strcpy(out->m_rgchTitle, "洞窟");
  strcpy(out->m_rgchDescription, "cut \xE6\xB4");
  strcpy(out->m_rgchURL, "u");
  out->m_ulSteamIDOwner = RIVAL;
  out->m_rtimeCreated = 1;
  out->m_rtimeUpdated = 4102444800u;
  out->m_rtimeAddedToUserList = 0;
  out->m_bBanned = false;
  out->m_bAcceptedForUse = true;
  out->m_unVotesUp = 9;
  out->m_unVotesDown = 3;
  out->m_flScore = 0.75f;
  out->m_ulTotalFilesSize = 5000000000ull;
  return index == 0;
}
// It claims more tags than it hands over.
S_API uint32 SteamAPI_ISteamUGC_GetQueryUGCNumTags(ISteamUGC *, UGCQueryHandle_t, uint32) { return 0xFFFFFFFF; }
S_API bool SteamAPI_ISteamUGC_GetQueryUGCTag(ISteamUGC *, UGCQueryHandle_t, uint32, uint32 at, char *out, uint32) {
  strcpy(out, "Map");
  return at == 0;
}
S_API bool SteamAPI_ISteamUGC_GetQueryUGCTagDisplayName(ISteamUGC *, UGCQueryHandle_t, uint32, uint32, char *out, uint32) {
  strcpy(out, "Karte");
  return true;
}
S_API bool SteamAPI_ISteamUGC_GetQueryUGCPreviewURL(ISteamUGC *, UGCQueryHandle_t, uint32, char *, uint32) { return false; }
S_API uint32 SteamAPI_ISteamUGC_GetNumSupportedGameVersions(ISteamUGC *, UGCQueryHandle_t, uint32) { return 0; }
S_API uint32 SteamAPI_ISteamUGC_GetQueryUGCContentDescriptors(ISteamUGC *, UGCQueryHandle_t, uint32, EUGCContentDescriptorID *out, uint32) {
  out[0] = k_EUGCContentDescriptor_AnyMatureContent;
  out[1] = EUGCContentDescriptorID(7);
  return 2;
}

S_API SteamAPICall_t SteamAPI_ISteamUGC_CreateItem(ISteamUGC *, AppId_t, EWorkshopFileType) {
  auto created = padded<CreateItemResult_t>();
  created.m_eResult = k_EResultOK;
  created.m_nPublishedFileId = HANDLE;
  return answer(fault("CreateItem"), created);
}
S_API UGCUpdateHandle_t SteamAPI_ISteamUGC_StartItemUpdate(ISteamUGC *, AppId_t, PublishedFileId_t item) { return item - 2; }
S_API SteamAPICall_t SteamAPI_ISteamUGC_SubmitItemUpdate(ISteamUGC *, UGCUpdateHandle_t update, const char *) {
  const std::string ordered = fault("SubmitItemUpdate");
  auto submitted = padded<SubmitItemUpdateResult_t>();
  submitted.m_eResult = ordered == "denied" || update != HANDLE - 2 ? k_EResultAccessDenied : k_EResultOK;
  submitted.m_bUserNeedsToAcceptWorkshopLegalAgreement = false;
  progress_polls = 0;
  return answer(ordered, submitted);
}
// One phase on each poll. It claims 5 bytes even where the total is 0.
S_API EItemUpdateStatus SteamAPI_ISteamUGC_GetItemUpdateProgress(ISteamUGC *, UGCUpdateHandle_t, uint64 *bytes, uint64 *total) {
  const auto status = EItemUpdateStatus(++progress_polls % 6);
  *bytes = 5;
  *total = status == k_EItemUpdateStatusUploadingContent ? 20 : 0;
  return status;
}

S_API bool SteamAPI_ISteamUGC_DownloadItem(ISteamUGC *, PublishedFileId_t item, bool) {
  if (fault("DownloadItem") == "silent") return true;
  finish_download(APP + 1, item + 1, k_EResultFail);
  finish_download(APP, item, k_EResultDiskFull);
  return true;
}
// Item 1 is up to date, and item 2 is being updated.
S_API uint32 SteamAPI_ISteamUGC_GetItemState(ISteamUGC *, PublishedFileId_t item) {
  return item == 1 ? k_EItemStateInstalled : item == 2 ? k_EItemStateInstalled | k_EItemStateNeedsUpdate : k_EItemStateNone;
}
S_API bool SteamAPI_ISteamUGC_GetItemInstallInfo(ISteamUGC *, PublishedFileId_t, uint64 *size, char *folder, uint32, uint32 *time) {
  *size = *time = 1;
  strcpy(folder, "/items/1");
  return true;
}

S_API ScreenshotHandle SteamAPI_ISteamScreenshots_WriteScreenshot(ISteamScreenshots *, void *rgb, uint32 size, int, int) {
  auto ready = padded<ScreenshotReady_t>();
  // Every byte of the picture is a decimal digit of the handle.
  ready.m_hLocal = 0;
  for (uint32 at = 0; at < size; at++) ready.m_hLocal = ready.m_hLocal * 10 + static_cast<uint8 *>(rgb)[at];
  ready.m_eResult = result_for(fault("WriteScreenshot"));
  post(ready);
  return ready.m_hLocal;
}
