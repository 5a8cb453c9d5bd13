import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { Host } from '../dashboard/routes.js'
import { SteamError } from '../runtime/error.js'
import { findRoot } from '../runtime/places.js'
import { decode } from './json.js'
import { library } from './native.js'

export interface ServeDashboardOptions {
  /** The port on 127.0.0.1. Default: any free one. */
  port?: number
  /** @internal For the Vite plugin, whose tabs have to start again. */
  afterReset?(): void
}

/** A running dashboard. It ends with its simulator. */
export interface SimulatedDashboard {
  /** The address to open in a browser. It holds a secret token: whoever has it can change the world. */
  readonly url: string
  /** Makes the dashboard keep Node alive, which it otherwise does not. */
  ref(): void
  /** Stops the dashboard's server. */
  close(): Promise<void>
}

/**
 * Loads the dashboard only now, and by a path that a game's bundler cannot follow.
 * @internal
 */
export async function serveDashboard(
  host: Omit<Host, 'table'>,
  options?: ServeDashboardOptions,
): Promise<SimulatedDashboard> {
  const root = findRoot()
  if (!root) {
    const message = 'sim.serveDashboard: a bundle has no dashboard. Run the game in its project.'
    throw new SteamError('LibraryNotFound', message)
  }
  const path = join(root, 'dist', 'dashboard', 'index.js')
  const { serve } = createRequire(path)(path) as typeof import('../dashboard/index.js')
  return serve({ ...host, table: decode('sim.serveDashboard', library().describe()) }, options)
}
