// Runs Anthill's plain scripts. Those of one version share a context, in which the services are globals.
import { AsyncLocalStorage } from 'node:async_hooks'
import { type Context as Sandbox, createContext, runInContext } from 'node:vm'
import { markError } from '../errors.js'
import type { VersionCode } from '../runners/protocol.js'
import { type Realm, type Scope, writeLog } from './scope.js'
import { makeServices } from './services.js'

/** Tells the globals whose call they are serving. */
export const currentScope = new AsyncLocalStorage<Scope>()

/** `class`, `const` and `let` make no property of the global object, so their names are looked for in the text. */
const LEXICAL_NAMES =
  /\bclass\s+([\w$]+)|\b(?:const|let)\s+([\w$]+)|(?<![\w$])([\w$]+)\.(?:prototype\.)?allow_/g

/** Anthill's `Error`, which takes a status before the message. With a message alone, it is JavaScript's own. */
function withStatus(Native: ErrorConstructor): unknown {
  function StatusError(...args: unknown[]): object {
    const hasStatus = typeof args[0] === 'number' || (args.length > 1 && /^\d+$/.test(`${args[0]}`))
    const error = Reflect.construct(Native, hasStatus ? [args[1]] : args, new.target ?? StatusError)
    return hasStatus ? markError(error, Number(args[0])) : error
  }
  StatusError.prototype = Native.prototype
  return Object.setPrototypeOf(StatusError, Native)
}

function getScope(): Scope {
  const scope = currentScope.getStore()
  if (!scope) throw new Error('The services can be used only while a function is being called')
  return scope
}

function findGlobal(sandbox: Sandbox, name: string): unknown {
  try {
    return runInContext(name, sandbox)
  } catch {
    // It was declared inside a function.
    return undefined
  }
}

/** Returns the scripts' top-level values, by name. */
export function runScripts({ version, scripts }: VersionCode): {
  realm: Realm
  values: [string, unknown][]
} {
  const log = (message: unknown) =>
    writeLog(message, currentScope.getStore()?.fields ?? { version })
  const sandbox = createContext({ ...makeServices(getScope), log, console })
  const realm = runInContext('({ parse: JSON.parse, Error })', sandbox) as Realm
  sandbox.Error = withStatus(realm.Error)
  for (const { path, code } of scripts) runInContext(code, sandbox, { filename: path })

  const written = scripts.flatMap(({ code }) => [...code.matchAll(LEXICAL_NAMES)])
  const names = new Set([
    ...Object.keys(sandbox),
    ...written.map((match) => (match[1] ?? match[2] ?? match[3])!),
  ])
  return { realm, values: [...names].map((name) => [name, findGlobal(sandbox, name)]) }
}
