// Ctrl-C, for commands that have to tidy up before they end.
import { constants } from 'node:os'
import { setImmediate } from 'node:timers/promises'
import { SteamError } from '../runtime/error.js'

export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

let controller: AbortController | undefined
let status: number | undefined

function interrupt(name: NodeJS.Signals): void {
  for (const signal of SIGNALS) process.off(signal, interrupt)
  status = 128 + constants.signals[name]
  controller?.abort(new SteamError('Aborted', 'The command was interrupted.'))
}

/** Once this has been called, the first Ctrl-C aborts the signal, and only a second ends the process. */
export function interruption(): AbortSignal {
  if (!controller) for (const signal of SIGNALS) process.on(signal, interrupt)
  return (controller ??= new AbortController()).signal
}

/** Lets a loop of synchronous work notice Ctrl-C. */
export async function stopIfInterrupted(): Promise<void> {
  const signal = interruption()
  await setImmediate()
  signal.throwIfAborted()
}

/** The exit status that a shell expects after the signal, if one has come. */
export const interruptedStatus = (): number | undefined => status
