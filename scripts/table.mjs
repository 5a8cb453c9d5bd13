import { join } from 'node:path'
import { binaries } from './project.mjs'

/** The built addon's table of methods, with the parts of each manager joined. */
export function readTable() {
  const addon = { exports: {} }
  process.dlopen(addon, join(binaries, 'steamworks.node'))
  const { parts, ...table } = JSON.parse(addon.exports.describe())
  const managers = new Map()
  for (const { manager: path, doc, methods, events } of parts) {
    const manager = managers.get(path) ?? { path, doc: '', methods: [], events: [] }
    managers.set(path, manager)
    manager.doc ||= doc
    manager.methods.push(...methods.filter(({ internal }) => !internal))
    manager.events.push(...events)
  }
  return { ...table, managers: [...managers.values()] }
}
