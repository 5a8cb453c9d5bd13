/** One definition in Valve's item schema, such as `{ itemdefid: 100, type: 'item', name: 'Hat' }`. */
export type SimulatedItemDef = Record<string, string | number | boolean>

export interface InventoryOptions {
  /** The item schema: the JSON file that is uploaded to Steamworks, or a list of such files and of definitions. */
  itemDefs?: string | URL | (string | URL | SimulatedItemDef)[]
  /** The Inventory Service's settings for the whole app. */
  inventory?: {
    /** Minutes of play between drops, for a generator that does not say. Default: 0. */
    dropInterval?: number
    /** The minutes in which `dropMaxPerWindow` drops can be had. Default: 0, for no window. */
    dropWindow?: number
    /** Default: 1. */
    dropMaxPerWindow?: number
    /** The dynamic properties that the game itself may set. Default: none. */
    writableProperties?: string[]
    /** The users who may call `generateItems`. Default: everyone. */
    publishers?: string[]
  }
}

export interface InventoryControls {
  /** Grants items as a server would, and gives the ids of the stacks. As on Steam, the game is not told. */
  giveItems(user: string, items: { definitionId: number; quantity?: number }[]): string[]
  /** Takes a whole stack away, as a trade would. */
  takeItem(user: string, itemId: string): void
  /** What a definition unpacks into over many draws, summed by definition and tags. Nobody gets the items. */
  drawItems(
    definitionId: number,
    draws: number,
  ): { definitionId: number; tags: string[]; quantity: number }[]
  /** What is odd in `app.itemDefs`, such as an id that no loaded file defines. */
  getItemDefWarnings(): string[]
  /** Why each refused inventory call was refused, oldest first. Real Steam does not say. */
  getInventoryRefusals(): string[]
  /** How long a player has played an app, by default this one. It also grows while the game runs. */
  setPlaytime(user: string, minutes: number, options?: { appId?: number }): void
  /** The player's currency, `'USD'` at first. A price that lacks it is converted at `perDollar`, by default 1. */
  setCurrency(currency: string, options?: { perDollar?: number }): void
  /** The player pays or declines in the checkout that `startPurchase` opened. */
  answerCheckout(orderId: string, authorized: boolean): void
  /** While on, Steam answers a read of all items with its last answer, as it does when asked too often. */
  throttleInventory(throttled: boolean): void
}
