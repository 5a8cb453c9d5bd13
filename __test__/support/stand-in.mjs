import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { standInLibrary } from '../stand-in/build.mjs'
import { failure as anyFailure } from './game.mjs'
import { installCopy } from './processes.mjs'

// The values in stand_in.h.
export const PLAYER = '76561198000000001'
export const RIVAL = '76561198000000003'
export const HANDLE = '18364758544493064721'

/** Has a copy of the package that is linked to the stand-in. A process can use either it or the simulator. */
export const standInFolder = mkdtempSync(join(tmpdir(), 'steamworks-stand-in-'))
const api = installCopy(standInFolder, standInLibrary).require('steamworks-napi')
process.on('exit', () => {
  // Windows keeps a loaded library.
  if (process.platform !== 'win32') rmSync(standInFolder, { recursive: true, force: true })
})

export const failure = (code, message) => anyFailure(code, message, api.SteamError)

export function playOnStandIn(t) {
  const steam = api.init({ appId: 480 }).ref()
  t.after(() => steam.shutdown())
  return { steam, order: (line) => steam.cloud.writeSync('!stand-in', line) }
}
