// What passes between the main process, the preload and the page. Lists of requests and replies travel packed.
import type { Failure } from '../rpc/data.js'
import type { Packed } from '../rpc/wire.js'

export const CHANNEL = 'steamworks-napi'
/** The name of the `Bridge` in the page's global scope. */
export const BRIDGE = 'steamworksNapiBridge'
/** Raised whenever a message changes, since a page can be bundled with another version of the package. */
export const REVISION = 2

export interface Welcome {
  revision: number
  session: string
  appId: number
  /** `optionsIndex` is null for a method that is synchronous in Node. */
  methods: { name: string; optionsIndex: number | null }[]
  events: { name: string; refusal: string | null }[]
}

export type Greeting = Welcome | { failure: Failure }

export type Request =
  | [kind: 'call', id: number, method: string, args: unknown[], wantsProgress: boolean]
  | [kind: 'cancel', id: number]
  | [kind: 'listen' | 'unlisten', event: string]

export type Reply =
  | [kind: 'resolved' | 'progress', id: number, value: unknown]
  | [kind: 'rejected', id: number, failure: Failure]
  | [kind: 'event', event: string, payload: unknown]
  | [kind: 'closed']

export interface Bridge {
  open(receive: (replies: Packed) => void): Promise<Greeting>
  send(session: string, requests: Packed): void
}
