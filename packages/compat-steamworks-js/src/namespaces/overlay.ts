import { attempt } from '../session.js'
import { nameOf } from '../values.js'

export enum Dialog {
  Friends,
  Community,
  Players,
  Settings,
  OfficialGameGroup,
  Stats,
  Achievements,
}
const DIALOGS = [
  'friends',
  'community',
  'players',
  'settings',
  'officialGameGroup',
  'stats',
  'achievements',
] as const

export enum StoreFlag {
  None,
  AddToCart,
  AddToCartAndShow,
}

export function activateDialog(dialog: Dialog): void {
  attempt(({ overlay }) => overlay.open(nameOf(DIALOGS, dialog)))
}

/** Opens a player's stats or achievements. Steam has none of the other dialogs for a player, so those open the profile. */
export function activateDialogToUser(dialog: Dialog, steamId64: bigint): void {
  attempt(({ overlay }) => {
    const name = nameOf(DIALOGS, dialog)
    overlay.openUser(steamId64, name === 'stats' || name === 'achievements' ? name : 'profile')
  })
}

export function activateInviteDialog(lobbyId: bigint): void {
  attempt(({ overlay }) => overlay.openLobbyInvite(lobbyId))
}

export function activateToWebPage(url: string): void {
  attempt(({ overlay }) => overlay.openWebPage(url))
}

export function activateToStore(appId: number, flag: StoreFlag): void {
  const addToCart = flag !== StoreFlag.None
  const showCart = flag === StoreFlag.AddToCartAndShow
  attempt(({ overlay }) => overlay.openStore(appId, { addToCart, showCart }))
}
