import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { init } from '../index.js'
import { Dispatcher, Peer } from '../rpc/dispatcher.js'
import { readTable } from '../rpc/table.js'
import { isConnected } from '../runtime/client.js'
import { SteamError, checkOptions } from '../runtime/error.js'
import type { Backend } from './backends/backend.js'
import { openLauncher } from './backends/launcher.js'
import { defaultFolder, openLocal } from './backends/local.js'
import { openSteam } from './backends/steam.js'
import { makeClient } from './client.js'
import type { Nest, NestOptions } from './types.js'

export type * from './types.js'
export { SteamError }

function startSteam(appId: number | undefined): Backend {
  // A client that the game has started is the game's to shut down.
  const isOurs = !isConnected()
  const steam = init({ appId })
  const backend = openSteam(steam, new Peer(new Dispatcher(steam, readTable(), () => null)))
  return {
    ...backend,
    close() {
      backend.close()
      if (isOurs) steam.shutdown()
    },
  }
}

function checkFolder(dir: NestOptions['dir']): string | undefined {
  if (dir === undefined || dir === null) return undefined
  if (dir instanceof URL && dir.protocol === 'file:') return fileURLToPath(dir)
  if (typeof dir === 'string' && dir) return resolve(dir)
  throw SteamError.invalid('options.dir', 'the path of a folder', dir)
}

/**
 * Connects to game services that work with any store. It uses the launcher at `NEST_ADDRESS` if that
 * variable is set, otherwise Steam, and otherwise local files. A launcher that cannot be reached is an
 * error, because falling back would hide the player's saves.
 */
export async function connect(options?: NestOptions): Promise<Nest> {
  const { appId, dir } = checkOptions(options)
  const chosenFolder = checkFolder(dir)
  const { NEST_ADDRESS, NEST_SECRET } = process.env
  if (NEST_ADDRESS) return makeClient('launcher', await openLauncher(NEST_ADDRESS, NEST_SECRET))
  try {
    return makeClient('steam', startSteam(appId))
  } catch (cause) {
    if (!(cause instanceof SteamError) || cause.code === 'InvalidArgument') throw cause
    const folder = chosenFolder ?? (appId && defaultFolder(appId))
    if (folder) return makeClient('local', await openLocal(folder), cause)
    const message =
      'connect: there is no launcher and no Steam, and local files need options.appId or options.dir.'
    throw new SteamError('InvalidArgument', message, { cause })
  }
}
