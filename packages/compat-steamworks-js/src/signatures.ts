// The types of argument that each function of steamworks.js accepts.
import {
  type Check,
  bigint,
  boolean,
  bytes,
  handler,
  listOf,
  memberOf,
  number,
  optional,
  recordOf,
  string,
  withFields,
} from './checks.js'
import * as client from './client.js'

type Signatures<Owner> = { [Name in keyof Owner]?: Check[] }

const { callback, matchmaking, networking, overlay, utils, workshop } = client

const dialog = memberOf(overlay.Dialog)
const contentType = memberOf(workshop.UGCType)

const itemUpdate = withFields({
  title: string,
  description: string,
  changeNote: string,
  previewPath: string,
  contentPath: string,
  tags: listOf(string),
  visibility: memberOf(workshop.UgcItemVisibility),
})

const queryConfig = optional(
  withFields({
    cachedResponseMaxAge: number,
    includeMetadata: boolean,
    includeLongDescription: boolean,
    includeAdditionalPreviews: boolean,
    onlyIds: boolean,
    onlyTotal: boolean,
    language: string,
    matchAnyTag: boolean,
    requiredTags: listOf(string),
    excludedTags: listOf(string),
    searchText: string,
    rankedByTrendDays: number,
  }),
)

export const NAMESPACES: { [Name in keyof typeof client]?: Signatures<(typeof client)[Name]> } = {
  achievement: { activate: [string], isActivated: [string], clear: [string] },
  apps: {
    isSubscribedApp: [number],
    isAppInstalled: [number],
    isDlcInstalled: [number],
    appInstallDir: [number],
  },
  auth: {
    getSessionTicketWithSteamId: [bigint, optional(number)],
    getSessionTicketWithIp: [string, optional(number)],
    getAuthTicketForWebApi: [string, optional(number)],
  },
  callback: { register: [memberOf(callback.SteamCallback), handler] },
  cloud: {
    setEnabledForApp: [boolean],
    readFile: [string],
    writeFile: [string, string],
    deleteFile: [string],
    fileExists: [string],
  },
  input: { getActionSet: [string], getDigitalAction: [string], getAnalogAction: [string] },
  localplayer: { setRichPresence: [string, optional(string)] },
  matchmaking: { createLobby: [memberOf(matchmaking.LobbyType), number], joinLobby: [bigint] },
  networking: {
    sendP2PPacket: [bigint, memberOf(networking.SendType), bytes],
    readP2PPacket: [number],
    acceptP2PSession: [bigint],
  },
  overlay: {
    activateDialog: [dialog],
    activateDialogToUser: [dialog, bigint],
    activateInviteDialog: [bigint],
    activateToWebPage: [string],
    activateToStore: [number, memberOf(overlay.StoreFlag)],
  },
  stats: { getInt: [string], setInt: [string, number], resetAll: [boolean] },
  utils: {
    showGamepadTextInput: [
      memberOf(utils.GamepadTextInputMode),
      memberOf(utils.GamepadTextInputLineMode),
      string,
      number,
      optional(string),
    ],
    showFloatingGamepadTextInput: [
      memberOf(utils.FloatingGamepadTextInputMode),
      number,
      number,
      number,
      number,
    ],
  },
  workshop: {
    createItem: [optional(number)],
    updateItem: [bigint, itemUpdate, optional(number)],
    updateItemWithCallback: [
      bigint,
      itemUpdate,
      optional(number),
      handler,
      handler,
      optional(handler),
      optional(number),
    ],
    subscribe: [bigint],
    unsubscribe: [bigint],
    state: [bigint],
    installInfo: [bigint],
    downloadInfo: [bigint],
    download: [bigint, boolean],
    getItem: [bigint, queryConfig],
    getItems: [listOf(bigint), queryConfig],
    getAllItems: [
      number,
      memberOf(workshop.UGCQueryType),
      contentType,
      number,
      number,
      queryConfig,
    ],
    getUserItems: [
      number,
      number,
      memberOf(workshop.UserListType),
      contentType,
      memberOf(workshop.UserListOrder),
      withFields({ creator: number, consumer: number }),
      queryConfig,
    ],
  },
}

export const LOBBY: Signatures<client.matchmaking.Lobby> = {
  setJoinable: [boolean],
  getData: [string],
  setData: [string, string],
  deleteData: [string],
  mergeFullData: [recordOf(string)],
}

export const CONTROLLER: Signatures<client.input.Controller> = {
  activateActionSet: [bigint],
  isDigitalActionPressed: [bigint],
  getAnalogActionVector: [bigint],
}
