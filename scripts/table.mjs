import { join } from 'node:path'
import { binaries, steamLibrary } from './project.mjs'

function load(...path) {
  const library = { exports: {} }
  process.dlopen(library, join(binaries, ...path))
  return library.exports
}

/** The built simulator's table of controls. `crates/simulator/src/core/table.rs` has its shape. */
export function readControlTable() {
  const { value, error } = JSON.parse(load('simulator', steamLibrary).describe())
  if (error) throw new Error(error.message)
  return value
}

function joinParts(parts) {
  const managers = new Map()
  for (const { manager: path, doc, methods, events } of parts) {
    const manager = managers.get(path) ?? { path, doc: '', methods: [], events: [] }
    managers.set(path, manager)
    manager.doc ||= doc
    manager.methods.push(...methods.filter(({ internal }) => !internal))
    manager.events.push(...events)
  }
  return [...managers.values()]
}

/** The built addon's table of methods, with the parts of each manager joined. */
export function readTable() {
  const { parts, ...table } = JSON.parse(load('steamworks.node').describe())
  return { ...table, managers: joinParts(parts) }
}

/** The same for a game server. `options` is the shape of what `initServer` takes. */
export function readServerTable() {
  const { parts, options } = JSON.parse(load('steamworks.node').describeServer())
  return { options, managers: joinParts(parts) }
}
