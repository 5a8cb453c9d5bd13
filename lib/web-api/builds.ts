import type { CallOptions, IdLike } from '../../index.js'
import * as check from './check.js'
import type { Transport } from './transport.js'

export interface SetLiveOptions extends CallOptions {
  /** The developer who confirms the change in Steam's mobile app. A released game needs one for `'public'`. */
  confirmerId?: IdLike
  /** A note for the build's history. */
  description?: string
}

export interface WebBuilds {
  /**
   * Makes an uploaded build the one that players of a branch get. `'public'` is the default branch. If the result has
   * `needsConfirmation`, the build is not live until `confirmerId` has agreed.
   */
  setLive(
    buildId: number,
    branch: string,
    options?: SetLiveOptions,
  ): Promise<{ needsConfirmation: boolean }>
}

const WAITS_FOR_CONFIRMATION = 201

export function builds(web: Transport): WebBuilds {
  return {
    setLive: (buildId, branch, options) =>
      web.run('builds.setLive', options, async (call, { confirmerId, description }) => {
        const { status } = await web.post(call, 'ISteamApps/SetAppBuildLive/v2', {
          buildid: check.integer('buildId', buildId, 1, check.MAX_UINT32),
          betakey: check.text('branch', branch),
          steamid: check.optional('options.confirmerId', confirmerId, check.id),
          description: check.optional('options.description', description, check.text),
        })
        return { needsConfirmation: status === WAITS_FOR_CONFIRMATION }
      }),
  }
}
