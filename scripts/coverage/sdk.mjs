import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { binaries, capture, findSdk, root } from '../project.mjs'

export const addon = join(binaries, 'steamworks.node')
/** The functions that the last whole test run called in the simulator, one a line. */
export const callLog = join(root, 'target', 'simulator-calls.log')

/** Each function of each of the SDK's interfaces. Overloads differ in `name`, and share a `documentedName`. */
export function readSdkFunctions() {
  const { interfaces } = JSON.parse(
    readFileSync(join(findSdk(), 'public', 'steam', 'steam_api.json'), 'utf8'),
  )
  return interfaces.flatMap(({ classname: owner, methods }) =>
    methods.map(({ methodname_flat: symbol, methodname: documentedName, returntype }) => {
      const name = symbol.slice(`SteamAPI_${owner}_`.length)
      const isAsync = returntype === 'SteamAPICall_t'
      return { owner, name, documentedName, symbol, isAsync, id: `${owner}::${name}` }
    }),
  )
}

/** The SDK's functions, each with whether the addon imports it and the tests call it. */
export function readFunctions() {
  const imported = new Set(
    capture('nm', ['--dynamic', '--undefined-only', addon]).match(/SteamAPI_\w+/g),
  )
  const called = new Set(existsSync(callLog) ? readFileSync(callLog, 'utf8').split('\n') : [])
  return readSdkFunctions().map((item) => ({
    ...item,
    imported: imported.has(item.symbol),
    called: called.has(item.symbol),
  }))
}
