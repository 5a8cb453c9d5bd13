import { fileURLToPath } from 'node:url'
import { readAppFile } from '../files/app.js'
import { SteamError, checkObject } from '../runtime/error.js'
import type { SimulateOptions } from './types.js'

/**
 * Returns the options with the app file's content in `app`.
 * @internal
 */
export function withAppFile({ appFile, ...options }: SimulateOptions): SimulateOptions {
  if (appFile === undefined || appFile === null) return options
  const path = Object(appFile).protocol === 'file:' ? fileURLToPath(appFile) : appFile
  if (typeof path !== 'string' || !path)
    throw SteamError.invalid('options.appFile', 'the path of a file', appFile)
  const given = Object.entries(checkObject('options.app', options.app ?? {}))
  const changes = Object.fromEntries(given.filter(([, value]) => value !== undefined))
  try {
    return { ...options, app: { ...readAppFile(path).app, ...changes } }
  } catch (cause) {
    if (cause instanceof SteamError) throw cause
    const { code, message } = cause as NodeJS.ErrnoException
    const problem = `options.appFile cannot be read. ${message}`
    throw new SteamError(code === 'ENOENT' ? 'NotFound' : 'IoFailure', problem, { cause })
  }
}
