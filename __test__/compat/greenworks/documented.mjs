// The names in the docs and the changelog of greenworks 0.20.0.
const words = (text) => text.trim().split(/\s+/)

export const FUNCTIONS = words(`
  initAPI init isSteamRunning isSteamRunningOnSteamDeck restartAppIfNecessary getAppId getAppBuildId getSteamId
  getCurrentGameLanguage getCurrentUILanguage getCurrentGameInstallDir getAppInstallDir getNumberOfPlayers
  activateGameOverlay isGameOverlayEnabled isSteamInBigPictureMode activateGameOverlayToWebPage
  activateGameOverlayToStore isSubscribedApp isAppInstalled getImageSize getImageRGBA getIPCountry
  getLaunchCommandLine showFloatingGamepadTextInput Utils.move Utils.createArchive Utils.extractArchive
  activateAchievement indicateAchievementProgress getAchievement clearAchievement getAchievementNames
  getNumberOfAchievements getStatInt getStatFloat setStat storeStats
  getAuthSessionTicket cancelAuthTicket getEncryptedAppTicket decryptAppTicket isTicketForApp getTicketIssueTime
  getTicketSteamId getTicketAppId
  saveTextToFile readTextFromFile deleteFile saveFilesToCloud isCloudEnabledForUser isCloudEnabled enableCloud
  getCloudQuota getFileCount getFileNameAndSize getDLCCount getDLCDataByIndex isDLCInstalled installDLC uninstallDLC
  getFriendsAccount getFriendCount getFriends requestUserInformation getSmallFriendAvatar getMediumFriendAvatar
  getLargeFriendAvatar setListenForFriendsMessage replyToFriendMessage getFriendMessage getFriendPersonaName
  setRichPresence clearRichPresence getFriendRichPresence setPlayedWith getFriendGamePlayed
  activateGameOverlayInviteDialog activateGameOverlayToUser
  createLobby deleteLobbyData getLobbyByIndex getLobbyData getLobbyMemberByIndex getNumLobbyMembers getLobbyOwner
  inviteUserToLobby joinLobby leaveLobby setLobbyData setLobbyJoinable setLobbyOwner setLobbyType requestLobbyList
  getLobbyMemberLimit setLobbyMemberLimit getLobbyMemberData setLobbyMemberData getLobbyDataCount
  getLobbyDataByIndex sendLobbyChatMsg getLobbyChatEntry
  sendP2PPacket isP2PPacketAvailable readP2PPacket acceptP2PSessionWithUser getP2PSessionState
  closeP2PSessionWithUser closeP2PChannelWithUser isBehindNAT
  fileShare publishWorkshopFile updatePublishedWorkshopFile ugcPublish ugcPublishUpdate ugcGetItems ugcGetUserItems
  ugcDownloadItem ugcSynchronizeItems ugcUnsubscribe ugcShowOverlay ugcGetItemState ugcGetItemInstallInfo`)

export const EVENTS = words(`
  game-overlay-activated steam-servers-connected steam-servers-disconnected steam-server-connect-failure
  game-servers-connected game-servers-disconnected game-server-connect-failure steam-shutdown persona-state-change
  avatar-image-loaded game-connected-friend-chat-message dlc-installed micro-txn-authorization-response
  lobby-created lobby-data-update lobby-enter lobby-invite lobby-join-requested rich-presence-join-requested
  new-url-launch-parameters floating-gamepad-text-input-dismissed lobby-match-list lobby-chat-update lobby-chat-msg
  p2p-session-request p2p-session-connect-fail`)
