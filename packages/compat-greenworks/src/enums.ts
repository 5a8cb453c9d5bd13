// Valve's numbers, under the names that greenworks gives them.

/** Valve's `EFriendFlags`. */
export const FriendFlags = {
  None: 0,
  Blocked: 0x1,
  FriendshipRequested: 0x2,
  Immediate: 0x4,
  ClanMember: 0x8,
  OnGameServer: 0x10,
  RequestingFriendship: 0x80,
  RequestingInfo: 0x100,
  Ignored: 0x200,
  IgnoredFriend: 0x400,
  ChatMember: 0x1000,
  All: 0xffff,
} as const

/** Valve's `EFriendRelationship`. */
export const FriendRelationship = {
  None: 0,
  Blocked: 1,
  RequestRecipient: 2,
  Friend: 3,
  RequestInitiator: 4,
  Ignored: 5,
  IgnoredFriend: 6,
} as const

/** Valve's `EPersonaChange`. */
export const PersonaChange = {
  Name: 0x1,
  Status: 0x2,
  ComeOnline: 0x4,
  GoneOffline: 0x8,
  GamePlayed: 0x10,
  GameServer: 0x20,
  Avatar: 0x40,
  JoinedSource: 0x80,
  LeftSource: 0x100,
  RelationshipChanged: 0x200,
  NameFirstSet: 0x400,
  FacebookInfo: 0x800,
  NickName: 0x1000,
  SteamLevel: 0x2000,
} as const

/** Valve's `EAccountType`. */
export const AccountType = {
  Invalid: 0,
  Individual: 1,
  Multiseat: 2,
  GameServer: 3,
  AnonymousGameServer: 4,
  Pending: 5,
  ContentServer: 6,
  Clan: 7,
  Chat: 8,
  ConsoleUser: 9,
  AnonymousUser: 10,
} as const

/** Valve's `EChatEntryType`. */
export const ChatEntryType = {
  Invalid: 0,
  ChatMsg: 1,
  Typing: 2,
  InviteGame: 3,
  Emote: 4,
  LeftConversation: 6,
  Entered: 7,
  WasKicked: 8,
  WasBanned: 9,
  Disconnected: 10,
  HistoricalChat: 11,
  LinkBlocked: 14,
} as const

/** Valve's `EChatMemberStateChange`. */
export const ChatMemberStateChange = {
  Entered: 0x1,
  Left: 0x2,
  Disconnected: 0x4,
  Kicked: 0x8,
  Banned: 0x10,
} as const

/** Valve's `ELobbyComparison`. */
export const LobbyComparison = {
  EqualToOrLessThan: -2,
  LessThan: -1,
  Equal: 0,
  GreaterThan: 1,
  EqualToOrGreaterThan: 2,
  NotEqual: 3,
} as const

/** Valve's `ELobbyDistanceFilter`. */
export const LobbyDistanceFilter = { Close: 0, Default: 1, Far: 2, Worldwide: 3 } as const

/** Valve's `ELobbyType`. */
export const LobbyType = { Private: 0, FriendsOnly: 1, Public: 2, Invisible: 3 } as const

/** Valve's `EP2PSend`. */
export const eP2PSendType = {
  Unreliable: 0,
  UnreliableNoDelay: 1,
  Reliable: 2,
  ReliableWithBuffering: 3,
} as const

/** Valve's `EFloatingGamepadTextInputMode`. */
export const FloatingGamepadTextInputMode = {
  SingleLine: 0,
  MultipleLines: 1,
  Email: 2,
  Numeric: 3,
} as const

/** Valve's `EUGCMatchingUGCType`. */
export const UGCMatchingType = {
  Items: 0,
  ItemsMtx: 1,
  ItemsReadyToUse: 2,
  Collections: 3,
  Artwork: 4,
  Videos: 5,
  Screenshots: 6,
  AllGuides: 7,
  WebGuides: 8,
  IntegratedGuides: 9,
  UsableInGame: 10,
  ControllerBindings: 11,
} as const

/** Valve's `EUGCQuery`. */
export const UGCQueryType = {
  RankedByVote: 0,
  RankedByPublicationDate: 1,
  AcceptedForGameRankedByAcceptanceDate: 2,
  RankedByTrend: 3,
  FavoritedByFriendsRankedByPublicationDate: 4,
  CreatedByFriendsRankedByPublicationDate: 5,
  RankedByNumTimesReported: 6,
  CreatedByFollowedUsersRankedByPublicationDate: 7,
  NotYetRated: 8,
  RankedByTotalVotesAsc: 9,
  RankedByVotesUp: 10,
  RankedByTextSearch: 11,
} as const

/** Valve's `EUserUGCList`. */
export const UserUGCList = {
  Published: 0,
  VotedOn: 1,
  VotedUp: 2,
  VotedDown: 3,
  WillVoteLater: 4,
  Favorited: 5,
  Subscribed: 6,
  UsedOrPlayer: 7,
  Followed: 8,
} as const

/** Valve's `EUserUGCListSortOrder`. */
export const UserUGCListSortOrder = {
  CreationOrderDesc: 0,
  CreationOrderAsc: 1,
  TitleAsc: 2,
  LastUpdatedDesc: 3,
  SubscriptionDateDesc: 4,
  VoteScoreDesc: 5,
  ForModeration: 6,
} as const

/** Valve's `EItemState`. */
export const UGCItemState = {
  None: 0,
  Subscribed: 0x1,
  LegacyItem: 0x2,
  Installed: 0x4,
  NeedsUpdate: 0x8,
  Downloading: 0x10,
  DownloadPending: 0x20,
} as const
