// Why each function that the addon does not import is left out. The first pattern that fits `Interface::Name` counts.

const DEPRECATED = 'Valve has deprecated it'
const PUMP = "The addon's own dispatch does this"

const REASONS = {
  'ISteamClient::': 'Pipes and interface lookup, which start-up does itself',
  'ISteamController::': 'Replaced by ISteamInput',
  'ISteamHTTP::': 'Node has `fetch`',
  'ISteamHTMLSurface::': 'A browser for native games. Electron is one already',
  'ISteamMusic::': "Controls Steam's music player, which few games do",
  'ISteamVideo::': "For 360° video apps and Steam's broadcasts",
  'ISteamMatchmaking\\w+Response::': 'Steam calls these on objects that the addon supplies',
  'GetGameplayStats|GetServerReputation': DEPRECATED,
  'HostedDedicatedServer|RelayAuthTicket|GameCoordinator':
    "For servers in Valve's own data centres, which need its separate coordinator SDK",
  '_DEPRECATED|TrackAppUsageEvent|BIsCybercafe|ProofOfPurchase': DEPRECATED,
  'RequestUGCDetails|SendItemDropHeartbeat|TradeItems': DEPRECATED,
  'ISteamNetworking::':
    'The oldest socket API, which Valve has deprecated. Use `networking.sockets`',
  'ISteamRemoteStorage::.*(Publish|Workshop|Subscribed)': 'The old Workshop API. Use `workshop`',
  'GetUGCDetails|GetCachedUGC|UGCDownloadToLocation':
    '`cloud.downloadShared` gives the bytes of a shared file in one call',
  FileWriteAsync:
    'Valve promises no order between it and a later sync write. `cloud.write` writes on the pump',
  'GetHSteamUser|IsAPICallCompleted|GetAPICallResult|::RunCallbacks|SetGlobalCallback_': PUMP,
  'SetWarningMessageHook|GetIPCCallCount':
    "For debugging. The client's `trace` event shows every call",
  GetConnectedUniverse: 'Always the public one outside Valve',
  GetIPv6ConnectivityState: "Steam's networking chooses its routes itself",
  'VRDashboard|VRHeadset|VRScreenshot': 'For native VR games',
  'HasFriend|IsUserInSource': '`friends` gives the relationship and the lists themselves',
  'ClanChat|GetChatMemberByIndex|UnreadPriority':
    "For replacing Steam's own chat window. `overlay` opens it",
  'CompatibleMembersFilter|SetLinkedLobby':
    'For a check of compatibility between players, which Valve hardly documents',
  '::GetUserAchievement$': 'The form that also gives the unlock time is used',
  MostAchievedAchievementInfo: '`achievements.getGlobalPercentages` gives them all',
  'BWaitForData|BNewDataAvailable|EnableActionEventCallbacks':
    'For a thread of its own. `input.poll` reads all once a frame',
  'ForActionOrigin_Legacy|ForXboxOrigin':
    '`input.getGamepadOrigin` and `input.getGlyph` give the current names and art',
  '::TriggerVibration$|Legacy_TriggerHapticPulse': 'The form with more parameters is used',
  'CustomSignal|Certificate|ResetIdentity':
    "For networking without Steam's own sign-in and signalling",
  'GetQueryFirstUGCKeyValueTag|RemoveItemKeyValueTags':
    "`workshop` reads and replaces an item's key-values as a whole",
  SetReturnOnlyIDs: '`workshop` always gives whole items',
  SetAdminQuery: "For moderators' tools, to list hidden items",
  'SetCloudFileNameFilter|SetAllowLegacyUpload':
    'For items of the old Workshop API, which were one cloud file',
  InspectItem: 'Valve does not document the token that it takes',
  GetLocalTimestamp: 'Node has `performance.now`',
  'ISteamNetworkingUtils::.*ConfigValue': '`networking` sets the options that games use, by name',
  'ISteamNetworkingUtils::SteamNetworking': 'Addresses and identities are plain strings here',
}

export function reasonFor({ id }) {
  return Object.entries(REASONS).find(([pattern]) => new RegExp(pattern).test(id))?.[1]
}
