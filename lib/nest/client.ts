import type { CallOptions } from '../../index.js'
import { DEFAULT_TIMEOUT_MS, MAX_TIMER_MS, checkTimeout } from '../runtime/calls.js'
import { SteamError, checkOptions, checkSignal } from '../runtime/error.js'
import { Manager } from '../runtime/manager.js'
import { copyProperties } from '../runtime/objects.js'
import type { Backend } from './backends/backend.js'
import {
  EVENTS,
  type EventName,
  FEATURES,
  METHODS,
  type MethodName,
  type NestMethod,
  featureOf,
} from './protocol.js'
import type { Nest, NestBackend } from './types.js'
import { FROM_JAVASCRIPT, type Values, canBeLeftOut, readFields } from './values.js'

const lowerFirst = (name: string): string => name[0]!.toLowerCase() + name.slice(1)
const memberOf = (name: string): string => lowerFirst(name.split('.')[1]!)

/** Gives every backend the same `signal` and `timeoutMs`. */
function limit(
  label: string,
  options: CallOptions,
  work: (signal: AbortSignal) => unknown,
): Promise<unknown> {
  const signal = checkSignal(options.signal)
  const timeoutMs = checkTimeout(options.timeoutMs ?? DEFAULT_TIMEOUT_MS)
  if (signal?.aborted) throw SteamError.aborted(label, signal)
  const controller = new AbortController()
  const working = work(controller.signal)
  return new Promise((resolve, reject) => {
    const giveUp = (error: SteamError): void => {
      cleanUp()
      reject(error)
      controller.abort()
    }
    const abort = (): void => giveUp(SteamError.aborted(label, signal as AbortSignal))
    const expire = (): void =>
      giveUp(new SteamError('Timeout', `${label}: no answer came in ${timeoutMs} ms.`))
    const timer = timeoutMs <= MAX_TIMER_MS ? setTimeout(expire, timeoutMs) : undefined
    const cleanUp = (): void => {
      clearTimeout(timer)
      signal?.removeEventListener('abort', abort)
    }
    signal?.addEventListener('abort', abort)
    Promise.resolve(working).then(resolve, reject).finally(cleanUp)
  })
}

/** Builds the groups from the protocol's table: `Achievements.IsUnlocked` becomes `achievements.isUnlocked`. */
export function makeClient(
  kind: NestBackend,
  backend: Backend,
  fallbackReason: SteamError | null = null,
): Nest {
  const features = FEATURES.filter((feature) => backend.features.includes(feature))
  const open = new Set<Promise<unknown>>()
  let closing: Promise<void> | undefined

  async function call(name: MethodName, args: unknown[]): Promise<unknown> {
    const feature = featureOf(name)
    const label = `${lowerFirst(feature)}.${memberOf(name)}`
    if (closing)
      throw new SteamError('ShutDown', `${label}: the client has been closed. Call connect again.`)
    if (!features.includes(feature)) {
      throw new SteamError(
        'NotSupported',
        `${label}: the ${kind} backend has no ${feature}. Ask supports() first.`,
      )
    }
    const { parameters, result } = METHODS[name] as NestMethod
    const required = parameters.filter(({ shape }) => !canBeLeftOut(shape))
    const options = checkOptions(args[required.length] as Values)
    const given = {
      ...copyProperties(options),
      ...Object.fromEntries(required.map((field, index) => [field.name, args[index]])),
    }
    const params = readFields(parameters, given, FROM_JAVASCRIPT)
    const answer = limit(label, options, (signal) =>
      backend.call(name, params, { signal, timeoutMs: Infinity }),
    )
    open.add(answer)
    const value = await answer.finally(() => open.delete(answer))
    return result ? value : undefined
  }

  function makeGroup(feature: string): Manager {
    const own = (table: object): string[] =>
      Object.keys(table).filter((name) => featureOf(name) === feature)
    const events = new Map(own(EVENTS).map((name) => [memberOf(name), name as EventName]))
    const group: Manager = new Manager(new Set(events.keys()), (event, heard) => {
      if (!closing)
        backend.setListener(
          events.get(event)!,
          heard ? (payload) => group.emit(event, payload) : null,
        )
    })
    const methods = own(METHODS).map((name) => [
      memberOf(name),
      (...args: unknown[]) => call(name as MethodName, args),
    ])
    return Object.assign(group, Object.fromEntries(methods))
  }

  return {
    ...Object.fromEntries(FEATURES.map((feature) => [lowerFirst(feature), makeGroup(feature)])),
    backend: kind,
    fallbackReason,
    features: [...features],
    supports(feature: string) {
      if (!FEATURES.includes(feature))
        throw SteamError.invalid('feature', `one of ${FEATURES.join(', ')}`, feature)
      return features.includes(feature)
    },
    close: () =>
      (closing ??= Promise.allSettled(open).then(async () => void (await backend.close()))),
  } as unknown as Nest
}
