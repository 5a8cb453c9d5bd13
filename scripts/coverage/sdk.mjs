import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { binaries, capture, findSdk, root } from '../project.mjs'

export const addon = join(binaries, 'steamworks.node')
/** The functions that the last whole test run called in the simulator, one a line. */
export const callLog = join(root, 'target', 'simulator-calls.log')

/** Each function of each of the SDK's interfaces, and whether the addon imports it and the tests call it. */
export function readFunctions() {
  const { interfaces } = JSON.parse(
    readFileSync(join(findSdk(), 'public', 'steam', 'steam_api.json'), 'utf8'),
  )
  const imported = new Set(
    capture('nm', ['--dynamic', '--undefined-only', addon]).match(/SteamAPI_\w+/g),
  )
  const called = new Set(existsSync(callLog) ? readFileSync(callLog, 'utf8').split('\n') : [])
  return interfaces.flatMap(({ classname: owner, methods }) =>
    methods.map(({ methodname_flat: symbol }) => {
      const name = symbol.slice(`SteamAPI_${owner}_`.length)
      return {
        owner,
        name,
        symbol,
        id: `${owner}::${name}`,
        imported: imported.has(symbol),
        called: called.has(symbol),
      }
    }),
  )
}
