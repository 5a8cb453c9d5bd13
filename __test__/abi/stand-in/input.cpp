// One controller. The action "late" has no handle at its first two lookups.
#include <atomic>
#include <chrono>
#include <cmath>
#include <thread>

#include "stand_in.h"
#include "steam/isteamdualsense.h"

static std::atomic<int> late_lookups, frames;
static std::string last_effects;

S_API bool SteamAPI_ISteamInput_Init(ISteamInput *, bool explicit_frames) {
  late_lookups = frames = 0;
  return explicit_frames && fault("InputInit") != "refuse";
}
S_API bool SteamAPI_ISteamInput_Shutdown(ISteamInput *) { return true; }
S_API bool SteamAPI_ISteamInput_SetInputActionManifestFilePath(ISteamInput *, const char *) {
  return fault("SetInputActionManifestFilePath") != "refuse";
}
S_API void SteamAPI_ISteamInput_EnableDeviceCallbacks(ISteamInput *) {}

// Valve's dispatch runs a frame of Steam Input. These make that frame slow, and count the game's frames inside it.
static std::atomic<bool> is_dispatch_slow, is_dispatching;
static std::atomic<int> slow_frames, overlaps;
static Action slow_dispatch("slow-dispatch", [] { slow_frames = overlaps = 0, is_dispatch_slow = true; });
static Action count_overlaps("count-overlaps", [] {
  last_effects = std::to_string(slow_frames) + " " + std::to_string(overlaps);
});
static Action quick_dispatch("quick-dispatch", [] { is_dispatch_slow = false; });
static Action dispatch_frame("on-input-frame", [] {
  if (!is_dispatch_slow) return;
  is_dispatching = true;
  std::this_thread::sleep_for(std::chrono::milliseconds(10));
  is_dispatching = false;
  slow_frames++;
});

S_API void SteamAPI_ISteamInput_RunFrame(ISteamInput *, bool) {
  frames++;
  overlaps += is_dispatching;
}

static std::atomic<int> claimed_controllers{1};
static Action too_many("too-many-controllers", [] { claimed_controllers = 1000; });
static Action one("one-controller", [] { claimed_controllers = 1; });

// The first frame finds nothing.
S_API int SteamAPI_ISteamInput_GetConnectedControllers(ISteamInput *, InputHandle_t *out) {
  for (int index = 0; index < STEAM_INPUT_MAX_COUNT; index++) out[index] = HANDLE + index;
  return frames > 1 ? claimed_controllers.load() : 0;
}

S_API ESteamInputType SteamAPI_ISteamInput_GetInputTypeForHandle(ISteamInput *, InputHandle_t id) {
  return id == HANDLE ? k_ESteamInputType_SteamDeckController : ESteamInputType(200);
}

// A handle is the first letter of the name.
static uint64 handle_of(const char *name) { return !strcmp(name, "late") && late_lookups++ < 2 ? 0 : HANDLE + name[0]; }
S_API InputDigitalActionHandle_t SteamAPI_ISteamInput_GetDigitalActionHandle(ISteamInput *, const char *name) {
  return handle_of(name);
}
S_API InputAnalogActionHandle_t SteamAPI_ISteamInput_GetAnalogActionHandle(ISteamInput *, const char *name) {
  return handle_of(name);
}

S_API InputDigitalActionData_t SteamAPI_ISteamInput_GetDigitalActionData(ISteamInput *, InputHandle_t,
                                                                         InputDigitalActionHandle_t action) {
  return {action != HANDLE + 'u', action != HANDLE + 'i'};
}

S_API InputAnalogActionData_t SteamAPI_ISteamInput_GetAnalogActionData(ISteamInput *, InputHandle_t,
                                                                       InputAnalogActionHandle_t action) {
  return {EInputSourceMode(99), action == HANDLE + 'n' ? NAN : -0.15625f, 0.8125f, action != HANDLE + 'i'};
}

S_API InputMotionData_t SteamAPI_ISteamInput_GetMotionData(ISteamInput *, InputHandle_t) {
  auto data = padded<InputMotionData_t>();
  data.rotQuatX = 0.125f, data.rotQuatY = -0.25f, data.rotQuatZ = 0.375f, data.rotQuatW = 0.5f;
  data.posAccelX = -32767, data.posAccelY = 2, data.posAccelZ = 16384;
  data.rotVelX = 4, data.rotVelY = -5, data.rotVelZ = 32767;
  return data;
}

S_API InputActionSetHandle_t SteamAPI_ISteamInput_GetCurrentActionSet(ISteamInput *, InputHandle_t) { return HANDLE; }
S_API int SteamAPI_ISteamInput_GetActiveActionSetLayers(ISteamInput *, InputHandle_t, InputActionSetHandle_t *) {
  return -1;
}

S_API int SteamAPI_ISteamInput_GetDigitalActionOrigins(ISteamInput *, InputHandle_t, InputActionSetHandle_t,
                                                       InputDigitalActionHandle_t, EInputActionOrigin *out) {
  out[0] = k_EInputActionOrigin_SteamDeck_L5;
  out[1] = EInputActionOrigin(k_EInputActionOrigin_Count + 5);
  return 2;
}

S_API const char *SteamAPI_ISteamInput_GetStringForActionOrigin(ISteamInput *, EInputActionOrigin) { return "背面"; }

// There is no getter for trigger effects, so they are read back as the title of any action.
S_API const char *SteamAPI_ISteamInput_GetStringForDigitalActionName(ISteamInput *, InputDigitalActionHandle_t) {
  return last_effects.c_str();
}

static std::string describe(const ScePadTriggerEffectCommand &command) {
  const auto &data = command.commandData;
  const auto list = [](std::string text, std::initializer_list<int> numbers) {
    for (int number : numbers) text += " " + std::to_string(number);
    return text;
  };
  const auto &slope = data.slopeFeedbackParam;
  const auto &multi = data.multiplePositionVibrationParam;
  switch (command.mode) {
  case SCE_PAD_TRIGGER_EFFECT_MODE_FEEDBACK:
    return list("feedback", {data.feedbackParam.position, data.feedbackParam.strength});
  case SCE_PAD_TRIGGER_EFFECT_MODE_WEAPON:
    return list("weapon", {data.weaponParam.startPosition, data.weaponParam.endPosition, data.weaponParam.strength});
  case SCE_PAD_TRIGGER_EFFECT_MODE_VIBRATION:
    return list("vibration",
                {data.vibrationParam.position, data.vibrationParam.amplitude, data.vibrationParam.frequency});
  case SCE_PAD_TRIGGER_EFFECT_MODE_MULTIPLE_POSITION_FEEDBACK:
    return list("multiFeedback", {data.multiplePositionFeedbackParam.strength[9]});
  case SCE_PAD_TRIGGER_EFFECT_MODE_SLOPE_FEEDBACK:
    return list("slope", {slope.startPosition, slope.endPosition, slope.startStrength, slope.endStrength});
  case SCE_PAD_TRIGGER_EFFECT_MODE_MULTIPLE_POSITION_VIBRATION:
    return list("multiVibration", {multi.frequency, multi.amplitude[9]});
  default:
    return "off";
  }
}

S_API void SteamAPI_ISteamInput_SetDualSenseTriggerEffect(ISteamInput *, InputHandle_t,
                                                          const ScePadTriggerEffectParam *effects) {
  last_effects = "";
  if (effects->triggerMask & SCE_PAD_TRIGGER_EFFECT_TRIGGER_MASK_L2)
    last_effects += "L2 " + describe(effects->command[SCE_PAD_TRIGGER_EFFECT_PARAM_INDEX_FOR_L2]) + ";";
  if (effects->triggerMask & SCE_PAD_TRIGGER_EFFECT_TRIGGER_MASK_R2)
    last_effects += "R2 " + describe(effects->command[SCE_PAD_TRIGGER_EFFECT_PARAM_INDEX_FOR_R2]) + ";";
}

static Action input_events("input-events", [] {
  auto loaded = padded<SteamInputConfigurationLoaded_t>();
  loaded.m_unAppID = APP + 1, loaded.m_ulDeviceHandle = HANDLE, loaded.m_ulMappingCreator = CSteamID(RIVAL);
  loaded.m_unMajorRevision = 4000000000, loaded.m_unMinorRevision = 2;
  loaded.m_bUsesSteamInputAPI = false, loaded.m_bUsesGamepadAPI = true;
  post(loaded);
  loaded.m_unAppID = APP;
  post(loaded);
  auto change = padded<SteamInputGamepadSlotChange_t>();
  change.m_unAppID = APP, change.m_ulDeviceHandle = HANDLE, change.m_eDeviceType = k_ESteamInputType_PS5Controller;
  change.m_nOldGamepadSlot = 3, change.m_nNewGamepadSlot = -1;
  post(change);
});
