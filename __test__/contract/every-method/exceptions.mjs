// Where a method or one of Valve's functions departs from the rule, and why.

/** They answer from what the addon has noted, or only set what it does later. */
export const NEED_NO_STEAM = [
  'flush',
  'server.flush',
  'lobbies.listJoined',
  'inventory.getLastKnown',
  'overlay.isActive',
  'input.getManifestStatus',
  'networking.messages.setEventChannels',
  'networking.p2p.setEventChannels',
]

/** These free something, and fail only where it is gone already. To fail them would be to leak on purpose. */
export const FREES = /::(Release|Close|Destroy|Shutdown|EndFileWriteBatch)/

/** They give no call handle, but the simulator can fail their answer all the same. */
export const ANSWERS_LATER =
  /::(StoreStats|FileWrite|GetAllItems|GetItemsByID|GenerateItems|GrantPromoItems|AddPromoItems?|TriggerItemDrop|ConsumeItem|ExchangeItems|TransferItemQuantity|SubmitUpdateProperties)$/

/** False, 0 or null is one of their answers: "no", "none" or "empty". */
export const QUESTIONS =
  /::(Get|Is|B(Is|Get|Has|Logged|Secure|Session|Overlay)|Receive|Estimate|Translate|File(Exists|Persisted))/

/** False or 0 means that the answer is on its way, so the method waits for it. */
export const MEANS_WAIT =
  /::(GetAchievementIcon|InitAuthentication|CheckPingDataUpToDate)$|GameServer::BLoggedOn$/

/** The test calls it, as the other end of the connection. */
export const OTHER_END = 'networking.sockets.connect ISteamNetworkingSockets::AcceptConnection'

/** Steam frees the entries only once each has been read, and has no function that does. */
export const UNFREEABLE = 'ISteamUserStats::GetDownloadedLeaderboardEntry'

/** What fails here is not the method's job, or is no failure. Each is matched against "method function failure". */
export const HARMLESS = [
  // Steam keeps the change, and sends it once it is online.
  /StoreStats NoConnection$/,
  // Some stat broke its rule, and the achievement, which is read back, has held.
  /^achievements\.(unlock|clear) \S+StoreStats InvalidParam$/,
  // Steam refuses until a controller has been used, and is asked again.
  /SetInputActionManifestFilePath refused$/,
  // False means that Steam knows the player already.
  /^friends.getAvatar(Sync)? \S+RequestUserInformation refused$/,
  // Valve's word for "no figures yet".
  /RequestGlobalAchievementPercentages Fail$/,
  // The result is false: there was nothing to show or to hide.
  /(IndicateAchievementProgress|DismissFloatingGamepadTextInput) refused$/,
  // False means that a batch is open already.
  /BeginFileWriteBatch/,
  // The score and its attachment are there. The next upload removes the temporary file.
  /^leaderboards.uploadScore \S+FileDelete/,
  // False means that the language has no dictionary, and 0 that nothing was masked.
  /FilterText refused$/,
  // The blocking read takes over.
  /^cloud.read \S+FileReadAsync refused$/,
  // Valve's word for a player who has no stats yet.
  /^server\.\S+ \S+RequestUserStats Fail$/,
  // The result is 'unknown', which is Valve's 0.
  /GetFakeIPType refused$/,
  // Anyone can send a query that Steam cannot read.
  /HandleIncomingPacket refused$/,
  // The timeline has no way to fail: an event that was not recorded has the id 0, which its methods accept.
  /TimelineEvent refused$/,
]

/** The methods with a Promise that the Steam client serves by itself. */
export const WORK_OFFLINE = [
  /^achievements\.(unlock|clear|showProgress|getIcon)$/,
  /^stats\.(store|reset)$/,
  /^(flush|cloud\.(read|write))$/,
  /^(friends\.(getName|getAvatar)|remotePlay\.getAvatar|input\.getGlyph)$/,
  /^(inventory\.verify|apps\.(getFileDetails|checkFileSignature)|utils\.promptText)$/,
  /^(screenshots|timeline)\./,
  // These go straight to the game server.
  /^servers\.(ping|listPlayers|getRules|listRawRules)$/,
  /^server\.(flush|inventory\.verify)$/,
]

/** Offline, Steam says nothing to these, so they run into their timeout. */
export const WAIT_OFFLINE = [
  'networking.sockets.connect',
  'networking.fakeIp.request',
  'auth.beginSession',
  'server.auth.beginSession',
  'server.logOn',
]

/** Text that is only shown, where what Steam cannot hold is replaced. Each is matched against "method place". */
export const PROSE = [
  /^(utils\.filterText|friends\.sendMessage|timeline\.setTooltip) text$/,
  /^friends\.setRichPresence presence\.key$/,
  /^timeline\.\w+ (\w+\.(title|description|name|group)|name|value)$/,
  /^utils\.promptText options\.(description|text)$/,
  /^(server\.)?workshop\.(search|count) options\.text$/,
  /^server\.\w+ (info\.(name|spectatorName)|details\.name)$/,
  /^screenshots\.\w+ \w+\.location$/,
]
