// What the server gives the page. `crates/simulator/src/features/dashboard/` makes the parts.
// Maps cross as lists of pairs, since their keys are users' text.
import type {
  NetworkConditions,
  SimulatedActionSet,
  SimulatedLobby,
  SimulatedOverlayPage,
  SimulatedPurchasePrompt,
  SimulatedServer,
} from '../simulator/controls.js'

export interface Player {
  steamId: string
  name: string
  /** Null unless the player's game is running. */
  gameId: string | null
  online: boolean
  presence: [key: string, value: string][]
}

export interface WorldView {
  appId: number
  /** The player and the game of the process that serves the dashboard. */
  ownSteamId: string
  ownGameId: string | null
  players: Player[]
  boards: { name: string; entryCount: number; scores: [steamId: string, score: number][] }[]
  lobbies: [lobbyId: string, lobby: SimulatedLobby][]
  /** `shown` is only the first of them. */
  servers: { count: number; shown: SimulatedServer[] }
  workshopItems: {
    itemId: string
    title: string
    owner: string
    tags: string[]
    sizeBytes: number
    subscribers: string[]
  }[]
}

/** Times are seconds since 1970. */
export interface PlayerView {
  unlocks: [name: string, unlockedAt: number][]
  stats: [name: string, value: number][]
  files: { name: string; sizeBytes: number; modifiedAt: number }[]
  items: { itemId: string; definitionId: number; quantity: number }[]
  invites: { steamId: string; lobbyId: string | null; connect: string | null }[]
}

export interface ActivityEntry {
  id: number
  kind: 'read' | 'call' | 'event' | 'poke'
  name: string
  atMs: number
  count: number
  isWaiting: boolean
  durationMs: number | null
  error: string | null
}

export interface GameView {
  isSteamRunning: boolean
  online: boolean
  latencyMs: number
  network: Required<NetworkConditions>
  controllers: { id: string; type: string }[]
  actionSets: SimulatedActionSet[]
  overlay: SimulatedOverlayPage | null
  checkouts: { orderId: string; cart: [definitionId: number, quantity: number][] }[]
  prompts: SimulatedPurchasePrompt[]
  activity: ActivityEntry[]
}

export interface Catalog {
  achievements: {
    name: string
    displayName: string | null
    description: string
    progress: { stat: string; min: number; max: number } | null
  }[]
  stats: { name: string; default: number }[]
  items: { definitionId: number; name: string }[]
}

export interface View {
  world: WorldView
  catalog: Catalog
  /** The player whom the page has chosen. Null in a world without players. */
  chosen: {
    player: Player
    stored: PlayerView
    /** Null if the player has no Steam client that answers. */
    game: GameView | null
  } | null
}

/** As much of JSON Schema as the simulator's table uses. */
export interface Schema {
  $ref?: string
  type?: string | string[]
  tsType?: string
  description?: string
  nullable?: boolean
  const?: string
  enum?: (string | null)[]
  oneOf?: Schema[]
  anyOf?: Schema[]
  properties?: Record<string, Schema>
  additionalProperties?: Schema | boolean
  required?: string[]
  items?: Schema
}

export interface ControlRow {
  name: string
  topic: string
  doc: string
  parameters: { name: string; doc: string; schema: Schema }[]
}

/** `Description` in `crates/simulator/src/core/table.rs`. */
export interface ControlTable {
  topics: Schema
  controls: ControlRow[]
  inputs: Record<string, Schema>
}
