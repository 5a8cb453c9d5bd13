#include <cstdio>

#include "stand_in.h"

// Empty, unless a test orders a line: "GetLaunchCommandLine +connect_lobby 1".
S_API int SteamAPI_ISteamApps_GetLaunchCommandLine(ISteamApps *, char *out, int size) {
  return snprintf(out, size, "%s", fault("GetLaunchCommandLine").c_str());
}

static Action new_launch("new-launch-parameters", [] { post(padded<NewUrlLaunchParameters_t>()); });
