import type { Steam } from '../../index.js'
import type { Bridge, Welcome } from '../electron/protocol.js'
import { REVISION } from '../electron/protocol.js'
import { portableExtensions } from '../managers/portable.js'
import { fromFailure } from '../rpc/data.js'
import { SteamError } from '../runtime/error.js'
import { Emitter, type RemoteEvent } from './emitter.js'
import { Link } from './link.js'
import type { RemoteSteam } from './types.js'

function splitName(name: string): [manager: string, member: string] {
  const dot = name.lastIndexOf('.')
  return [name.slice(0, Math.max(dot, 0)), name.slice(dot + 1)]
}

/** Builds the managers from the table that the main process has sent. */
export class Client {
  readonly steam: RemoteSteam
  readonly link: Link
  readonly #managers = new Map<string, { manager: Emitter; events: Map<string, RemoteEvent> }>()

  static async open(bridge: Bridge): Promise<Client> {
    let client: Client | undefined
    const greeting = await bridge
      .open((replies) => client?.link.receive(replies))
      .catch((cause: unknown) => {
        const cure =
          'Call exposeSteam in the main process, once init has succeeded and before the page loads.'
        throw new SteamError('InitFailed', `The main process does not offer Steam. ${cure}`, {
          cause,
        })
      })
    if ('failure' in greeting) throw fromFailure(greeting.failure)
    if (greeting.revision !== REVISION) {
      const message =
        'The page and the main process have different versions of steamworks-napi. Rebuild the page.'
      throw new SteamError('VersionMismatch', message)
    }
    return (client = new Client(bridge, greeting))
  }

  constructor(bridge: Bridge, { session, appId, methods, events }: Welcome) {
    const link = (this.link = new Link(
      (requests) => bridge.send(session, requests),
      (name, payload) => {
        const [path, event] = splitName(name)
        Emitter.emit(this.#at(path).manager, event, payload)
      },
    ))
    for (const { name, optionsIndex } of methods) {
      const [path, method] = splitName(name)
      Object.assign(this.#at(path).manager, {
        [method]: (...args: unknown[]) => link.call(name, args, optionsIndex),
      })
    }
    for (const { name, refusal } of events) {
      const [path, event] = splitName(name)
      const setHeard = (heard: boolean): void => link.post([heard ? 'listen' : 'unlisten', name])
      this.#at(path).events.set(event, { refusal, setHeard })
    }
    this.steam = Object.assign(this.#at('').manager, { appId }) as unknown as RemoteSteam
    for (const [path, extend] of Object.entries(portableExtensions)) {
      Object.assign(this.#at(path).manager, extend({ steam: this.steam as unknown as Steam }))
    }
  }

  #at(path: string): { manager: Emitter; events: Map<string, RemoteEvent> } {
    let entry = this.#managers.get(path)
    if (!entry) {
      const events = new Map<string, RemoteEvent>()
      this.#managers.set(path, (entry = { manager: new Emitter(events), events }))
      const [parent, name] = splitName(path)
      if (path) Object.assign(this.#at(parent).manager, { [name]: entry.manager })
    }
    return entry
  }
}
