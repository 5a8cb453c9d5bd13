// The structs of utils, apps, overlay, user, timeline and Remote Play.
#include <cstdio>

#include "stand_in.h"

static const char TYPED[] = "名前 🎮";

S_API bool SteamAPI_ISteamUtils_ShowGamepadTextInput(ISteamUtils *, EGamepadTextInputMode, EGamepadTextInputLineMode,
                                                     const char *, uint32, const char *) {
  if (fault("ShowGamepadTextInput") == "silent") return true;
  auto closed = padded<GamepadTextInputDismissed_t>();
  closed.m_bSubmitted = false, closed.m_unSubmittedText = strlen(TYPED), closed.m_unAppID = APP + 1;
  post(closed);
  closed.m_bSubmitted = true, closed.m_unAppID = APP;
  post(closed);
  return true;
}

// Unlike the simulator, this posts nothing for a dialog that the game closes, and its length leaves out the NUL.
S_API bool SteamAPI_ISteamUtils_DismissGamepadTextInput(ISteamUtils *) { return true; }
S_API uint32 SteamAPI_ISteamUtils_GetEnteredGamepadTextLength(ISteamUtils *) {
  return fault("GetEnteredGamepadTextLength") == "huge" ? 0xFFFFFFFF : strlen(TYPED);
}
S_API bool SteamAPI_ISteamUtils_GetEnteredGamepadTextInput(ISteamUtils *, char *out, uint32 size) {
  return snprintf(out, size, "%s", TYPED) > 0;
}

S_API SteamAPICall_t SteamAPI_ISteamApps_GetFileDetails(ISteamApps *, const char *) {
  auto details = padded<FileDetailsResult_t>();
  details.m_eResult = k_EResultOK, details.m_ulFileSize = 5000000001ull;
  for (int index = 0; index < 20; index++) details.m_FileSHA[index] = index * 13;
  return answer("", details);
}

S_API SteamAPICall_t SteamAPI_ISteamUtils_CheckFileSignature(ISteamUtils *, const char *) {
  return answer("", CheckFileSignature_t{ECheckFileSignature(7)});
}

S_API SteamAPICall_t SteamAPI_ISteamUser_GetMarketEligibility(ISteamUser *) {
  auto market = padded<MarketEligibilityResponse_t>();
  market.m_bAllowed = false, market.m_rtAllowedAtTime = 4102444800u;
  market.m_eNotAllowedReason =
      EMarketNotAllowedReasonFlags(k_EMarketNotAllowedReason_AccountLimited | k_EMarketNotAllowedReason_UsingNewDevice);
  market.m_cdaySteamGuardRequiredDays = 15, market.m_cdayNewDeviceCooldown = 7;
  return answer("", market);
}

S_API SteamAPICall_t SteamAPI_ISteamUser_GetDurationControl(ISteamUser *) {
  auto status = padded<DurationControl_t>();
  status.m_eResult = k_EResultOK, status.m_appid = APP, status.m_bApplicable = true;
  status.m_progress = k_EDurationControl_ExitSoon_Night;
  status.m_notification = k_EDurationControlNotification_ExitSoon_Night;
  status.m_csecsLast5h = 1, status.m_csecsToday = 2, status.m_csecsRemaining = 3;
  return answer("", status);
}

// The address fills its buffer, and has no NUL.
S_API SteamAPICall_t SteamAPI_ISteamUser_RequestStoreAuthURL(ISteamUser *, const char *) {
  StoreAuthURLResponse_t response;
  memset(response.m_szURL, 'u', sizeof response.m_szURL);
  return answer("", response);
}

S_API EVoiceResult SteamAPI_ISteamUser_DecompressVoice(ISteamUser *, const void *, uint32, void *, uint32,
                                                       uint32 *needed, uint32) {
  *needed = 0xFFFFFFFF;
  return k_EVoiceResultBufferTooSmall;
}

S_API SteamAPICall_t SteamAPI_ISteamTimeline_DoesGamePhaseRecordingExist(ISteamTimeline *, const char *) {
  auto found = padded<SteamTimelineGamePhaseRecordingExists_t>();
  found.m_ulRecordingMS = 5000000001ull, found.m_ulLongestClipMS = 30000;
  found.m_unClipCount = 3, found.m_unScreenshotCount = 4;
  return answer("", found);
}

S_API SteamAPICall_t SteamAPI_ISteamTimeline_DoesEventRecordingExist(ISteamTimeline *, TimelineEventHandle_t id) {
  auto found = padded<SteamTimelineEventRecordingExists_t>();
  found.m_ulEventID = id, found.m_bRecordingExists = id == HANDLE;
  return answer("", found);
}

S_API bool SteamAPI_ISteamRemotePlay_BEnableRemotePlayTogetherDirectInput(ISteamRemotePlay *) { return true; }

S_API uint32 SteamAPI_ISteamRemotePlay_GetInput(ISteamRemotePlay *, RemotePlayInput_t *out, uint32) {
  const ERemotePlayInputType types[] = {k_ERemotePlayInputMouseMotion, ERemotePlayInputType(7),
                                        k_ERemotePlayInputMouseButtonUp, k_ERemotePlayInputMouseWheel,
                                        k_ERemotePlayInputKeyDown};
  for (int index = 0; index < 5; index++) {
    out[index] = padded<RemotePlayInput_t>();
    out[index].m_unSessionID = 4000000000, out[index].m_eType = types[index];
  }
  out[0].m_MouseMotion = {true, 0.25f, 0.75f, -3, 4};
  out[2].m_eMouseButton = k_ERemotePlayMouseButtonX2;
  out[3].m_MouseWheel = {k_ERemotePlayMouseWheelDown, 1.5f};
  out[4].m_Key = {k_ERemotePlayScancodeSpace, k_ERemotePlayKeyModifierRightAlt | k_ERemotePlayKeyModifierCapsLock,
                  0x1F3AE};
  return 5;
}

static Action platform_events("platform-events", [] {
  auto purchase = padded<MicroTxnAuthorizationResponse_t>();
  purchase.m_unAppID = APP, purchase.m_ulOrderID = HANDLE, purchase.m_bAuthorized = 0;
  post(purchase);
  auto trial = padded<TimedTrialStatus_t>();
  trial.m_unAppID = APP, trial.m_bIsOffline = false, trial.m_unSecondsAllowed = 7200, trial.m_unSecondsPlayed = 61;
  post(trial);
  auto overlay = padded<GameOverlayActivated_t>();
  overlay.m_bActive = 1, overlay.m_bUserInitiated = false;
  post(overlay);
});
