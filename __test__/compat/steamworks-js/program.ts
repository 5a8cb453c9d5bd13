// A game that is typed against the declarations of steamworks.js. It is compiled, and never run.
import steamworks = require('steamworks.js')
import { type Client, SteamCallback } from 'steamworks.js'
import { type CallbackReturns, ChatMemberStateChange } from 'steamworks.js/callbacks'
import type * as types from 'steamworks.js/client'

/** Compiles only if the value has exactly this type, so that `any` cannot pass for it. */
type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false
declare function is<T>(): <V>(...values: V[] & (Same<V, T> extends true ? unknown : never)) => void

type Player = { steamId64: bigint; steamId32: string; accountId: number }
const [boolean, number, string] = [is<boolean>(), is<number>(), is<string>()]
const [bigint, nothing, player] = [is<bigint>(), is<void>(), is<Player>()]

boolean(steamworks.restartAppIfNecessary(480))
nothing(steamworks.electronEnableSteamOverlay(), steamworks.electronEnableSteamOverlay(true))
const client: Omit<Client, 'init' | 'runCallbacks'> = steamworks.init(480)
export const inferred: ReturnType<typeof steamworks.init> = steamworks.init()
const { achievement, apps, auth, callback, cloud, input, localplayer } = client
const { matchmaking, networking, overlay, stats, utils, workshop } = client

export function progress(): void {
  boolean(achievement.activate('A'), achievement.isActivated('A'), achievement.clear('A'))
  is<number | null>()(stats.getInt('S'))
  boolean(stats.setInt('S', 1), stats.store(), stats.resetAll(true))
  boolean(cloud.isEnabledForAccount(), cloud.isEnabledForApp(), cloud.writeFile('a', 'b'))
  boolean(cloud.deleteFile('a'), cloud.fileExists('a'))
  string(cloud.readFile('a'))
  is<{ name: string; size: bigint }[]>()(cloud.listFiles())
}

export function account(): void {
  boolean(apps.isSubscribedApp(1), apps.isAppInstalled(1), apps.isDlcInstalled(1))
  boolean(apps.isSubscribedFromFreeWeekend(), apps.isVacBanned(), apps.isCybercafe())
  boolean(apps.isLowViolence(), apps.isSubscribed())
  number(apps.appBuildId(), localplayer.getLevel())
  string(apps.appInstallDir(1), apps.currentGameLanguage())
  string(localplayer.getName(), localplayer.getIpCountry())
  const owner: types.PlayerSteamId = apps.appOwner()
  player(owner, localplayer.getSteamId())
  is<string[]>()(apps.availableGameLanguages())
  is<string | null>()(apps.currentBetaName())
  nothing(localplayer.setRichPresence('a'), localplayer.setRichPresence('a', null))
}

export async function tickets(): Promise<void> {
  const all: types.auth.Ticket[] = [
    await auth.getSessionTicketWithSteamId(1n),
    await auth.getSessionTicketWithIp('192.0.2.1:1', null),
    await auth.getAuthTicketForWebApi('shop', 5),
  ]
  for (const ticket of all) {
    is<Buffer>()(ticket.getBytes())
    nothing(ticket.cancel())
  }
}

export function callbacks(): void {
  const handle: types.callback.Handle = callback.register(
    SteamCallback.PersonaStateChange,
    (change) => is<{ steam_id: bigint; flags: { bits: number } }>()(change),
  )
  nothing(handle.disconnect())
  function onMember(update: CallbackReturns[types.callback.SteamCallback.LobbyChatUpdate]): void {
    bigint(update.lobby, update.user_changed, update.making_change)
    boolean(update.member_state_change === ChatMemberStateChange.Entered)
  }
  callback.register(callback.SteamCallback.LobbyChatUpdate, onMember)
  callback.register(SteamCallback.SteamServersConnected, () => {})
  callback.register(SteamCallback.SteamServersDisconnected, (it) => boolean(it.reason === 3))
  callback.register(SteamCallback.SteamServerConnectFailure, (it) => boolean(it.still_retrying))
  callback.register(SteamCallback.LobbyDataUpdate, (it) => bigint(it.lobby, it.member))
  callback.register(SteamCallback.P2PSessionRequest, (it) => bigint(it.remote))
  callback.register(SteamCallback.P2PSessionConnectFail, (it) => number(it.error))
  callback.register(SteamCallback.GameLobbyJoinRequested, (it) => bigint(it.lobby_steam_id))
  callback.register(9, (it) => is<number | bigint>()(it.order_id))
}

export function controllers(): void {
  nothing(input.init(), input.shutdown())
  bigint(input.getActionSet('a'), input.getDigitalAction('b'), input.getAnalogAction('c'))
  const pad: types.input.Controller = input.getControllers()[0]
  nothing(pad.activateActionSet(1n))
  boolean(pad.isDigitalActionPressed(1n), pad.getType() === input.InputType.PS5Controller)
  const vector: types.input.AnalogActionVector = pad.getAnalogActionVector(1n)
  is<{ x: number; y: number }>()(vector)
  bigint(pad.getHandle())
}

export async function multiplayer(): Promise<void> {
  const lobby: types.matchmaking.Lobby = await matchmaking.createLobby(2, 4)
  await matchmaking.createLobby(matchmaking.LobbyType.FriendsOnly, 4)
  is<types.matchmaking.Lobby>()(await matchmaking.joinLobby(lobby.id), await lobby.join())
  is<types.matchmaking.Lobby[]>()(await matchmaking.getLobbies())
  nothing(lobby.leave(), lobby.openInviteDialog())
  bigint(lobby.getMemberCount())
  is<bigint | null>()(lobby.getMemberLimit())
  player(lobby.getOwner(), ...lobby.getMembers())
  boolean(lobby.setJoinable(true), lobby.setData('a', 'b'), lobby.deleteData('a'))
  boolean(lobby.mergeFullData({ a: 'b' }))
  is<string | null>()(lobby.getData('a'))
  is<Record<string, string>>()(lobby.getFullData())

  boolean(networking.sendP2PPacket(1n, networking.SendType.Reliable, Buffer.alloc(1)))
  number(networking.isP2PPacketAvailable())
  const packet: types.networking.P2PPacket = networking.readP2PPacket(1)
  is<{ data: Buffer; size: number; steamId: Player }>()(packet)
  nothing(networking.acceptP2PSession(1n))
}

export async function screens(): Promise<void> {
  nothing(overlay.activateDialog(overlay.Dialog.Friends), overlay.activateDialogToUser(5, 1n))
  nothing(overlay.activateInviteDialog(1n), overlay.activateToWebPage('https://a.invalid/'))
  nothing(overlay.activateToStore(1, overlay.StoreFlag.None))
  number(utils.getAppId(), utils.getServerRealTime())
  boolean(
    utils.isSteamRunningOnSteamDeck(),
    await utils.showFloatingGamepadTextInput(0, 1, 2, 3, 4),
  )
  is<string | null>()(await utils.showGamepadTextInput(0, 1, 'Name', 9, null))
}

export async function mods(): Promise<void> {
  const update: types.workshop.UgcUpdate = {
    title: 'a',
    description: 'b',
    changeNote: 'c',
    previewPath: 'd',
    contentPath: 'e',
    tags: ['f'],
    visibility: workshop.UgcItemVisibility.Unlisted,
  }
  type Result = { itemId: bigint; needsToAcceptAgreement: boolean }
  is<Result>()(await workshop.createItem(), await workshop.updateItem(1n, update, null))
  workshop.updateItemWithCallback(
    1n,
    update,
    undefined,
    (result: types.workshop.UgcResult) => bigint(result.itemId),
    (error: string) => string(error),
    (step: types.workshop.UpdateProgress) => bigint(step.progress, step.total),
    100,
  )
  nothing(await workshop.subscribe(1n), await workshop.unsubscribe(1n))
  number(workshop.state(1n))
  is<{ folder: string; sizeOnDisk: bigint; timestamp: number } | null>()(workshop.installInfo(1n))
  is<{ current: bigint; total: bigint } | null>()(workshop.downloadInfo(1n))
  boolean(workshop.download(1n, true))
  is<bigint[]>()(workshop.getSubscribedItems())
}

export async function queries(): Promise<void> {
  const config: Required<types.workshop.WorkshopItemQueryConfig> = {
    cachedResponseMaxAge: 1,
    includeMetadata: true,
    includeLongDescription: true,
    includeAdditionalPreviews: true,
    onlyIds: false,
    onlyTotal: false,
    language: 'german',
    matchAnyTag: true,
    requiredTags: ['a'],
    excludedTags: ['b'],
    searchText: 'c',
    rankedByTrendDays: 7,
  }
  const item: types.workshop.WorkshopItem = (await workshop.getItem(1n, config))!
  string(item.title, item.description, item.url, ...item.tags)
  number(item.timeCreated, item.timeUpdated, item.timeAddedToUserList)
  number(item.numUpvotes, item.numDownvotes, item.numChildren)
  boolean(item.banned, item.acceptedForUse, item.tagsTruncated, item.visibility === 0)
  is<number | undefined>()(item.creatorAppId, item.consumerAppId)
  is<string | undefined>()(item.previewUrl)
  is<bigint | undefined>()(item.statistics.numSubscriptions, item.statistics.reportScore)
  bigint(item.publishedFileId)
  player(item.owner)
  const some: types.workshop.WorkshopItemsResult = await workshop.getItems([1n], null)
  const appIds: types.workshop.AppIDs = { creator: 480 }
  const pages: types.workshop.WorkshopPaginatedResult[] = [
    await workshop.getAllItems(1, workshop.UGCQueryType.RankedByVote, 0, 480, 480),
    await workshop.getUserItems(1, 2, workshop.UserListType.Published, 0, 1, appIds, config),
  ]
  boolean(some.wasCached)
  number(pages[0].returnedResults, pages[0].totalResults)
  is<types.workshop.WorkshopItem | null | undefined>()(pages[0].items[0])
}
