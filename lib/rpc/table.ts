// The types of `src/runtime/table.rs`, and the part of the table that other processes may use.
import { loadAddon } from '../runtime/loader.js'

export type Shape =
  | { kind: 'void' | 'boolean' | 'number' | 'integer' | 'string' | 'date' | 'id' | 'bytes' }
  | { kind: 'optional' | 'list' | 'record'; of: Shape }
  | { kind: 'either'; of: Shape[] }
  | { kind: 'choice'; of: { name: string; doc: string; values: string[] } }
  | { kind: 'object'; of: { name: string; doc: string; fields: Field[] } }

export interface Field {
  name: string
  doc: string
  shape: Shape
}

interface Member {
  /** The path from the client, such as `networking.p2p`; empty for the client itself. */
  manager: string
  name: string
  doc: string
}

export interface TableMethod extends Member {
  parameters: Field[]
  returns: Shape
  progress: Shape | null
  isAsync: boolean
  internal: boolean
  guarded: boolean
}

export interface TableEvent extends Member {
  payload: Shape
}

/** By full name, such as `cloud.read`. These are Maps, so that a name such as `__proto__` finds nothing. */
export interface Table {
  methods: Map<string, TableMethod>
  events: Map<string, TableEvent>
}

export function readTable(): Table {
  const { parts } = JSON.parse(loadAddon().describe()) as {
    parts: { manager: string; methods: TableMethod[]; events: TableEvent[] }[]
  }
  const table: Table = { methods: new Map(), events: new Map() }
  for (const { manager, methods, events } of parts) {
    const prefix = manager && `${manager}.`
    for (const method of methods)
      if (!method.internal) table.methods.set(prefix + method.name, { ...method, manager })
    for (const event of events) table.events.set(prefix + event.name, { ...event, manager })
  }
  return table
}

/** Whether a method carries the player's data to Steam. */
export function lands({ manager, name }: TableMethod): boolean {
  const methods = loadAddon()
    .bind(manager)
    .flatMap((part) => part.methods)
  return methods.some((method) => method.name === name && method.lands)
}

/** Which argument of an async method holds `signal`, `timeoutMs` and `onProgress`. */
export function findOptionsIndex({ parameters }: TableMethod): number {
  return parameters.length - Number(parameters.at(-1)?.name === 'options')
}
