import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { isConnected } from '../runtime/client.js'
import { SteamError, checkOptions } from '../runtime/error.js'
import { banAddon, loadAddon, loadSimulator } from '../runtime/loader.js'
import { copyProperties } from '../runtime/objects.js'
import { decode, encode } from './json.js'
import type { SimulateOptions, Simulator } from './types.js'
import { serveWebApi } from './web-api/server.js'
import type { ServeWebApiOptions } from './web-api/types.js'

export type * from './types.js'

/** The types of `crates/simulator/src/core/control.rs`. */
interface Native {
  VERSION: string
  open(options: string): string
  close(): string
  control(name: string, args: string): string
  /** The table of controls, with a JSON Schema for each argument and result. */
  describe(): string
}

let native: Native | undefined
/** Ends the simulator that the last `simulate` gave. */
let retire: (() => void) | undefined

function makeFolder(dir: SimulateOptions['dir']): { path: string; remove(): void } {
  if (dir instanceof URL) return makeFolder(fileURLToPath(dir))
  if (dir !== undefined && dir !== null) {
    if (typeof dir !== 'string' || !dir)
      throw SteamError.invalid('options.dir', 'the path of a folder', dir)
    return { path: resolve(dir), remove() {} }
  }
  const path = mkdtempSync(join(tmpdir(), 'steam-world-'))
  const remove = (): void => {
    process.off('exit', remove)
    try {
      rmSync(path, { recursive: true, force: true })
    } catch {
      // Windows keeps a file that is still open. It lies among the system's temporary files.
    }
  }
  process.on('exit', remove)
  return { path, remove }
}

/** The addon is on the simulator if the simulator sees its call. */
function checkBinding(sim: Simulator): void {
  loadAddon().isSteamRunning()
  if (!sim.getCallCounts().SteamAPI_IsSteamRunning) {
    banAddon(
      "The system bound the addon to Valve's library, not the simulator. Call simulate() before any other use.",
    )
  }
}

/**
 * Puts a simulated Steam in the place of the real one, for the rest of the process. Call it before `init`.
 * After `steam.shutdown()` it can be called again, for another player or a fresh world.
 */
export function simulate(options?: SimulateOptions): Simulator {
  const { dir, ...rest } = copyProperties(checkOptions(options))
  if (isConnected())
    throw new SteamError(
      'InvalidState',
      'simulate: the game is running. Call steam.shutdown() first.',
    )
  const library = (native ??= loadSimulator<Native>())
  const folder = makeFolder(dir)
  let opened: { steamId: string; controls: string[]; warnings: string[] }
  try {
    opened = decode(
      'simulate',
      library.open(encode({ ...rest, dir: folder.path })),
    ) as typeof opened
  } catch (error) {
    folder.remove()
    throw error
  }

  for (const warning of opened.warnings) process.emitWarning(warning, 'SteamSimulatorWarning')

  const life = new AbortController()
  retire?.()
  const end = (retire = (): void => {
    life.abort()
    folder.remove()
  })
  const control = (name: string, args: unknown[]): unknown => {
    if (life.signal.aborted)
      throw new SteamError('ShutDown', `sim.${name}: this simulator has been closed or replaced.`)
    return decode(`sim.${name}`, library.control(name, encode(args)))
  }
  const sim = {
    ...Object.fromEntries(
      opened.controls.map((name) => [name, (...args: unknown[]) => control(name, args)]),
    ),
    steamId: opened.steamId,
    dir: folder.path,
    serveWebApi: (settings?: ServeWebApiOptions) =>
      serveWebApi({ control, player: opened.steamId, closed: life.signal }, settings),
    close(): void {
      if (life.signal.aborted) return
      decode('sim.close', library.close())
      end()
    },
  } as unknown as Simulator
  checkBinding(sim)
  return sim
}
