import type { OverlayDialog, OverlayUserDialog } from 'steamworks-napi'
import { ask, attempt } from './calls.js'

const COMMUNITY = 'https://steamcommunity.com'
/** Valve's `k_EOverlayToStoreFlag_None`. */
const ONLY_SHOW = 0
/** Valve's `k_EOverlayToStoreFlag_AddToCartAndShow`. */
const SHOW_CART = 2

/** Valve's names, where ours differ. */
const USER_DIALOGS: Partial<Record<string, OverlayUserDialog>> = {
  steamid: 'profile',
  jointrade: 'trade',
  friendadd: 'addFriend',
  friendremove: 'removeFriend',
  friendrequestaccept: 'acceptFriendRequest',
  friendrequestignore: 'ignoreFriendRequest',
}

/** Steam ignores the case of a dialog's name. The main package checks the rest. */
function toDialog(name: string): OverlayDialog | undefined {
  const lowerCase = name.toLowerCase()
  if (lowerCase === '') return undefined
  return lowerCase === 'officialgamegroup' ? 'officialGameGroup' : (lowerCase as OverlayDialog)
}

export const overlay = {
  isGameOverlayEnabled: (): boolean => ask(false, (steam) => steam.overlay.isEnabled()),

  /** Opens the overlay at a dialog such as `'Friends'` or `'Achievements'`. */
  activateGameOverlay(dialog: string): void {
    attempt((steam) => steam.overlay.open(toDialog(dialog)))
  },

  /** Opens the overlay at a dialog about a player, such as `'steamid'` or `'friendadd'`. */
  activateGameOverlayToUser(dialog: string, steamId: string): void {
    const name = dialog.toLowerCase()
    attempt((steam) =>
      steam.overlay.openUser(steamId, USER_DIALOGS[name] ?? (name as OverlayUserDialog)),
    )
  },

  activateGameOverlayToWebPage(url: string): void {
    attempt((steam) => steam.overlay.openWebPage(url))
  },

  /** Opens an app's store page. A `storeFlag` of 1 or 2 puts the app in the cart, and 2 shows the cart. */
  activateGameOverlayToStore(appId: number, storeFlag: number = ONLY_SHOW): void {
    const options = { addToCart: storeFlag !== ONLY_SHOW, showCart: storeFlag === SHOW_CART }
    attempt((steam) => steam.overlay.openStore(appId, options))
  },

  activateGameOverlayInviteDialog(lobbyId: string): void {
    attempt((steam) => steam.overlay.openLobbyInvite(lobbyId))
  },

  /** Opens an item's page, or the game's Workshop. */
  ugcShowOverlay(itemId?: string): void {
    attempt((steam) => {
      const path = itemId
        ? `sharedfiles/filedetails/?id=${encodeURIComponent(itemId)}`
        : `app/${steam.appId}/workshop/`
      steam.overlay.openWebPage(`${COMMUNITY}/${path}`)
    })
  },
}
