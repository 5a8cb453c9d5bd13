// `flush` in the addon waits. This half adds the failures of the game's own calls, which only their Promises know.
import type { CallOptions, ErrorCode, Steam } from '../../index.js'
import type { LandingCall } from '../runtime/calls.js'
import type { Internals } from '../runtime/client.js'
import { SteamError, quietAtShutdown } from '../runtime/error.js'

interface Failure {
  method: string
  code: ErrorCode
  message: string
}

async function failuresOf({ label, promise }: LandingCall): Promise<Failure[]> {
  try {
    await promise
    return []
  } catch (error) {
    const { code, message } = error as SteamError
    // The game itself gave that call up.
    return code === 'Aborted' ? [] : [{ method: label, code, message }]
  }
}

/** The failures of what the addon sent by itself. Any other error, such as a timeout, is the flush's own. */
function readFailures(error: unknown): Failure[] {
  if (error instanceof SteamError && error.details) return error.details.failures as Failure[]
  throw error
}

/** @internal */
export function extendWithFlush({ native, listLanding }: Internals): Pick<Steam, 'flush'> {
  const { flush: waitForAll } = native as Pick<Steam, 'flush'>
  const flush = async (options?: CallOptions): Promise<void> => {
    const ofCalls = Promise.all(listLanding().map(failuresOf))
    const ofAddon = await waitForAll(options).then(() => [], readFailures)
    const failures = [...(await ofCalls).flat(), ...ofAddon]
    const [first] = failures
    if (!first) return
    const count = failures.length === 1 ? '1 thing was' : `${failures.length} things were`
    const message = `flush: ${count} not sent. The first failure is ${first.message}`
    throw new SteamError(first.code, message, { details: { failures } })
  }
  return { flush: (options) => quietAtShutdown(flush(options)) }
}
