// What the samples of the manual use without declaring it. A sample's own declaration outranks one here.
// This is no .d.ts file, since the compiler would skip that and take a wrong type for `any`.
import type * as Assert from 'node:assert/strict'
import type * as Fs from 'node:fs'
import type * as Streams from 'node:stream/promises'
import type * as Tests from 'node:test'
import type * as Electron from 'electron'
import type * as Main from 'steamworks-napi'
import type * as ForElectron from 'steamworks-napi/electron'
import type * as ForPages from 'steamworks-napi/renderer'
import type * as ForServers from 'steamworks-napi/server'
import type * as Simulation from 'steamworks-napi/simulator'
import type * as Server from 'steamworks-napi/web-api'

declare global {
  // For the check itself.
  const given: () => unknown
  const ours: Main.Steam & typeof Main & typeof ForElectron
  type RemoteSteam = ForPages.RemoteSteam
  /** As much of Express as the samples use. */
  interface WebApp {
    get(
      path: string,
      handler: (request: WebRequest, response: { redirect(url: string): void }) => void,
    ): void
  }
  interface WebRequest {
    url: string
    session: { state: string }
  }

  // The package, Node and Electron.
  const steam: Main.Steam
  const sim: Simulation.Simulator
  const api: Server.WebApi
  const server: ForServers.SteamServer
  const init: typeof Main.init
  const initServer: typeof ForServers.initServer
  const SteamError: typeof Main.SteamError
  const simulate: typeof Simulation.simulate
  const createWebApi: typeof Server.createWebApi
  const exposeSteam: typeof ForElectron.exposeSteam
  const createGameWindow: typeof ForElectron.createGameWindow
  const sockets: Main.NetworkingSockets
  const workshop: Main.Workshop
  const assert: typeof Assert
  const test: typeof Tests.test
  const beforeEach: typeof Tests.beforeEach
  const createReadStream: typeof Fs.createReadStream
  const pipeline: typeof Streams.pipeline
  const app: Electron.App
  function addEventListener(event: 'pagehide', listener: () => void): void

  // The game's values.
  const steamId: string, friendId: string, hostId: string, senderSteamId: string, peer: string
  const alice: string, bob: string
  const id: string,
    lobbyId: string,
    itemId: string,
    matchId: string,
    ticketHex: string,
    preload: string
  const connectionId: number, dlcAppId: number, carId: number
  const feet: number, seconds: number, width: number, height: number
  const bytes: Uint8Array,
    ghost: Uint8Array,
    index: Uint8Array,
    rgbaPixels: Uint8Array,
    theirTicket: Uint8Array
  const received: Uint8Array
  const outgoing: Uint8Array[]
  const allow: string[]
  const guests: Set<string>
  const hat: Main.InventoryItem
  const game: { paused: boolean }
  const image: { src: string }
  const mod: { itemId?: string }
  const players: Map<number, { press(scancode: number): void }>

  // The game's functions.
  function askInOwnField(): Promise<string>
  function celebrate(items: Main.InventoryItem[]): void
  function connectTo(connect: string): void
  function draw(phase: string, fraction: number): void
  function enlargeText(): void
  function erasePlayer(steamId: string): Promise<void>
  function handle(from: string | number, data: Buffer): void
  function load(level: string | null): void
  function loadCursor(): Promise<string | null>
  function loadGrants(orderId: string): Promise<{ itemId: string; quantity: number }[]>
  function loadMod(folder: string): void
  function loadTexts(language: string): void
  function logIn(request: WebRequest, response: object, steamId: string): void
  function mount(appId: number): void
  function offer(buy: () => void): void
  function onProgress(progress: Main.DlcProgress): void
  function pause(): void
  function race(ghost: Buffer): void
  function reconnect(): void
  function redraw(subject: Main.Friend | Main.InventoryItem[]): void
  function redrawPrompts(): void
  function reload(files: Main.FileChange[]): void
  function report(error: unknown): void
  function resume(sessionId: string): void
  function save(): void
  function saveCursor(cursor: string): Promise<void>
  function saveGrant(orderId: string, grant: { itemId: string; quantity: number }): Promise<void>
  function sendToPeers(packet: Buffer): void
  function serialize(): string
  function show(item: Main.WorkshopItem): void
  function signIn(ticketHex: string): Promise<void>
  function takeBack(purchase: Server.ReportedPurchase): Promise<void>
  function turnAway(steamId: string, reason: unknown): void
  function uploadAgain(): void
  function walk(x: number, y: number): void
}
