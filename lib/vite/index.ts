// Packaging leaves this folder out of a game.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { makeToken } from '../dashboard/guard.js'
import { SteamError, checkOptions } from '../runtime/error.js'
import { Service } from './service.js'
import type { SteamworksOptions, SteamworksVitePlugin } from './types.js'
import type { ViteServer } from './vite.js'

export type * from './types.js'

/** The script that gives a page its bridge. It is no file, and exists only under `vite dev`. */
const BRIDGE_PATH = '/@steamworks-napi/bridge.js'

/** A process has one client. When Vite restarts, it sets up the new server before it closes the old one. */
let current: Service | undefined

function check(options: SteamworksOptions): SteamworksOptions {
  const { allow, simulate, appId, setup, ...rest } = checkOptions(options)
  // A misspelt `simulate` would send the game to the developer's real account.
  const [unknown] = Object.keys(rest)
  if (unknown) throw new SteamError('InvalidArgument', `options.${unknown} is not an option.`)
  if (!Array.isArray(allow))
    throw SteamError.invalid('options.allow', "a list of names, such as ['achievements']", allow)
  if (!['undefined', 'boolean', 'object'].includes(typeof simulate))
    throw SteamError.invalid('options.simulate', 'true, or the options of simulate()', simulate)
  if (setup !== undefined && typeof setup !== 'function')
    throw SteamError.invalid('options.setup', 'a function', setup)
  return { allow, simulate, appId, setup }
}

/**
 * Returns a Vite plugin with which the `connect()` of `steamworks-napi/renderer` works in a plain browser.
 * It acts only under `vite dev`, and adds nothing to a build.
 *
 * @example
 * ```js
 * import { steamworks } from 'steamworks-napi/vite'
 *
 * export default { plugins: [steamworks({ allow: ['achievements'], simulate: { user: 'alice' } })] }
 * ```
 */
export function steamworks(options: SteamworksOptions): SteamworksVitePlugin {
  const checked = check(options)
  const token = makeToken()
  let base = '/'

  const plugin = {
    name: 'steamworks-napi',
    apply: 'serve',
    configureServer(server: ViteServer): void {
      base = server.config.base
      current?.close()
      const service = (current = new Service(server, checked, token))
      // No hook says which server is closing, and one plugin can serve both the old and the new.
      const closeServer = server.close
      server.close = () => closeServer().finally(() => service.close())
    },
    resolveId: (id: string) => (id === BRIDGE_PATH ? id : null),
    load(id: string): string | null {
      if (id !== BRIDGE_PATH) return null
      const bridge = readFileSync(join(__dirname, 'page', 'bridge.mjs'), 'utf8')
      return `${bridge}\ninstall(import.meta.hot, ${JSON.stringify(token)})\n`
    },
    // Modules run in order, so the bridge is there before the game's first line.
    transformIndexHtml: () => [
      {
        tag: 'script',
        attrs: { type: 'module', src: base.replace(/\/$/, '') + BRIDGE_PATH },
        injectTo: 'head-prepend',
      },
    ],
  }
  return plugin
}
