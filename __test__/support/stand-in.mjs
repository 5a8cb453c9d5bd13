import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { standInLibrary } from '../../scripts/harness/stand-in.mjs'
import { failure as anyFailure } from './game.mjs'
import { installCopy } from '../../scripts/harness/install-copy.mjs'

// The values in stand_in.h.
export const PLAYER = '76561198000000001'
export const RIVAL = '76561198000000003'
export const HANDLE = '18364758544493064721'

let api, copy

/** Loads a copy of the package that is linked to `library`. A process can use one library, or the simulator. */
export function useLibrary(library) {
  const folder = mkdtempSync(join(tmpdir(), 'steamworks-stand-in-'))
  copy = installCopy(folder, library)
  api = copy.require('steamworks-napi')
  process.on('exit', () => {
    // Windows keeps a loaded library.
    if (process.platform !== 'win32') rmSync(folder, { recursive: true, force: true })
  })
}

export const failure = (code, message) => (error) =>
  anyFailure(code, message, api.SteamError)(error)

export function playOnStandIn(t) {
  if (!api) useLibrary(standInLibrary)
  const steam = api.init({ appId: 480 }).ref()
  t.after(() => steam.shutdown())
  return { steam, order: (line) => steam.cloud.writeSync('!stand-in', line) }
}

/** A game server beside the player. */
export function serveOnStandIn(t, options) {
  const game = playOnStandIn(t)
  const server = copy.require('steamworks-napi/server').initServer(options)
  t.after(() => server.shutdown())
  return { ...game, server }
}
