import type { EventEmitter } from 'node:events'
import type { Stream } from 'node:stream'
import type { EventsOf, Steam } from '../../index.js'

/** Data as a page gets it: each Buffer is a Uint8Array. */
export type RemoteData<T> = T extends Uint8Array
  ? Uint8Array<ArrayBuffer>
  : T extends Date | void
    ? T
    : T extends object
      ? { [Key in keyof T]: RemoteData<T[Key]> }
      : T

type Listener<Args> = (...args: Extract<RemoteData<Args>, unknown[]>) => void

interface Emitter<Events> {
  /**
   * Adds a listener for an event.
   *
   * @throws `AccessDenied` if the `allow` list of `exposeSteam` does not cover the event.
   */
  on<Name extends keyof Events>(event: Name, listener: Listener<Events[Name]>): this
  once<Name extends keyof Events>(event: Name, listener: Listener<Events[Name]>): this
  off<Name extends keyof Events>(event: Name, listener: Listener<Events[Name]>): this
  removeAllListeners(event?: keyof Events): this
  listenerCount(event: keyof Events): number
}

type Member<T> = T extends (...args: infer Args) => infer Result
  ? Result extends AsyncGenerator<infer Item>
    ? (...args: Args) => AsyncGenerator<RemoteData<Item>, void>
    : (...args: Args) => Promise<RemoteData<Awaited<Result>>>
  : T extends object
    ? Remote<T>
    : T

type Members<Manager> = {
  readonly [
    Key in keyof Manager as Key extends keyof EventEmitter
      ? never
      : Manager[Key] extends (...args: never[]) => Stream
        ? never
        : Key
  ]: Key extends 'batch' ? Manager[Key] : Member<Manager[Key]>
}

/** A manager as a page has it, such as `Remote<Cloud>`: every method returns a Promise, and there are no streams. */
export type Remote<Manager> = Members<Manager> & Emitter<EventsOf<Manager>>

/** The Steam client as a page has it. Every method returns a Promise. */
export type RemoteSteam = Omit<Members<Steam>, 'shutdown' | 'ref' | 'unref'> &
  Emitter<EventsOf<Steam>>
