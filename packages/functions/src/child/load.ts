// Loads a version, and finds what it has marked.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { SetupError } from '../errors.js'
import {
  ADMIN_VERSION,
  type Program,
  REVERSAL_HOOK,
  type VersionCode,
} from '../runners/protocol.js'
import { MODULE_REALM, type Surroundings } from './scope.js'
import { runScripts } from './scripts.js'

/** With its empty environment, a runner cannot find this itself. */
const HOSTS_TEMPORARY_FOLDER = process.argv[3]!

export interface Offer {
  code: Function
  surroundings: Surroundings
}

/** By the type of task that may use them, and then by name. */
export type Offers = Record<'call' | 'open' | 'hook', Map<string, Offer>>

/** An inherited mark does not count: a subclass has to be marked itself. */
function hasMark(owner: unknown, mark: string): boolean {
  return Boolean(owner && Object.getOwnPropertyDescriptor(owner, mark)?.value)
}

/** Anthill's code reads the mark on the function, and its manual puts it on the prototype. */
const isMarked = (code: Function, mark: string) =>
  hasMark(code, mark) || hasMark(code.prototype, mark)

/** Through a file, since Node applies a source map only to one of those. */
async function importModules(code: string): Promise<[string, unknown][]> {
  const folder = mkdtempSync(join(HOSTS_TEMPORARY_FOLDER, 'steamworks-functions-'))
  const remove = () => rmSync(folder, { recursive: true, force: true })
  // The game's code may end the process as it loads.
  process.once('exit', remove)
  try {
    const path = join(folder, 'modules.mjs')
    writeFileSync(path, code)
    const files = (await import(pathToFileURL(path).href)).default as [string, object][]
    return files.flatMap(([, exported]) => Object.entries(exported))
  } finally {
    process.off('exit', remove)
    remove()
  }
}

export async function loadVersion(program: Program, source: VersionCode): Promise<Offers> {
  const offers: Offers = { call: new Map(), open: new Map(), hook: new Map() }

  function add(type: keyof Offers, name: string, offer: Offer): void {
    if ((offers[type].get(name) ?? offer).code !== offer.code)
      throw new SetupError(`two files define ${name}. Rename one.`)
    offers[type].set(name, offer)
  }
  function addMarked(values: [string, unknown][], realm: Surroundings['realm']): void {
    const surroundings = { program, config: source.config, realm }
    for (const [name, code] of values) {
      if (typeof code !== 'function' || name.startsWith('_')) continue
      const offer = { code, surroundings }
      if (isMarked(code, 'allow_call')) add('call', name, offer)
      if (isMarked(code, 'allow_session')) add('open', name, offer)
      if (name === REVERSAL_HOOK && source.version === ADMIN_VERSION) add('hook', name, offer)
    }
  }

  if (source.scripts.length > 0) {
    const { values, realm } = runScripts(source)
    addMarked(values, realm)
  }
  if (source.modules) addMarked(await importModules(source.modules), MODULE_REALM)
  return offers
}
