// Carries out what the host asks: calls, and the life of sessions.
import { inspect } from 'node:util'
import { FunctionError, INTERNAL_ERROR, toFailure } from '../errors.js'
import type { Task } from '../runners/protocol.js'
import { post, postLog } from './link.js'
import type { Offers } from './load.js'
import { MODULE_REALM, Scope } from './scope.js'
import { currentScope } from './scripts.js'
import { CallContext } from './services.js'

const NOT_FOUND = {
  call: 'No such function',
  open: 'No such session class',
  hook: 'The code in server/ has no on_order_reversed',
}

export const versions = new Map<string, Offers>()
const sessions = new Map<number, { instance: object; scope: Scope }>()

interface Work {
  scope: Scope
  run(args: unknown, context: CallContext): unknown
}

/** Stops before `Object.prototype`, and runs no getter. */
function findMethod(instance: object, name: string): Function | undefined {
  for (let owner = instance; Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner)) {
    const found = Object.getOwnPropertyDescriptor(owner, name)
    if (found) return typeof found.value === 'function' ? found.value : undefined
  }
  return undefined
}

const isPrivate = (name: string) =>
  name.startsWith('_') || name === 'released' || name === 'constructor'

function prepareEntry(task: Task & { type: keyof Offers }): Work {
  const offer = versions.get(task.version)?.[task.type].get(task.name)
  if (!offer)
    throw new FunctionError(
      404,
      versions.has(task.version) || task.type === 'hook' ? NOT_FOUND[task.type] : 'No such version',
    )
  const { code, surroundings } = offer
  const scope = new Scope(task.id, task, task.name, surroundings)
  if (task.type !== 'open') return { scope, run: code as Work['run'] }
  const run = (...args: unknown[]) =>
    void sessions.set(task.id, { instance: Reflect.construct(code, args), scope })
  return { scope, run }
}

function prepareMethod(task: Task & { session: number }): Work {
  const session = sessions.get(task.session)
  if (!session) throw new FunctionError(404, 'No such session')
  const name = task.type === 'method' ? task.name : 'released'
  if (task.type === 'release') sessions.delete(task.session)
  const method =
    task.type === 'method' && isPrivate(name) ? undefined : findMethod(session.instance, name)
  if (!method) throw new FunctionError(404, 'No such method')
  const { caller, name: className, surroundings } = session.scope
  const scope = new Scope(task.id, caller, `${className}.${name}`, surroundings)
  return { scope, run: method.bind(session.instance) as Work['run'] }
}

/** A script's Promise is of another class. */
const isThenable = (value: unknown): boolean =>
  typeof (value as PromiseLike<unknown> | null)?.then === 'function'

function toText({ surroundings }: Scope, result: unknown): string {
  const text = JSON.stringify(result) ?? 'null'
  const { replyBytes } = surroundings.program.limits
  if (Buffer.byteLength(text) > replyBytes)
    throw new FunctionError(500, `The result is larger than ${replyBytes} bytes`)
  return text
}

export async function carryOut(task: Task): Promise<void> {
  let work: Work | undefined
  try {
    const { scope, run } = (work = 'session' in task ? prepareMethod(task) : prepareEntry(task))
    const { realm } = scope.surroundings
    const [args, context] = [realm.parse(task.args), new CallContext(scope)]
    // Tracking the current call slows every Promise, so it is left off until a script needs it.
    const returned =
      realm === MODULE_REALM ? run(args, context) : currentScope.run(scope, run, args, context)
    const result = isThenable(returned) ? await returned : returned
    post({ type: 'result', id: task.id, text: toText(scope, result) })
  } catch (error) {
    const failure = toFailure(error)
    if (!failure || failure.status >= 500)
      postLog('error', 'functionFailed', { ...work?.scope.fields, error: inspect(error) })
    post({ type: 'result', id: task.id, failure: failure ?? INTERNAL_ERROR })
  }
  // What a method has started, such as a timer, goes on in the name of its session.
  if (work && task.type === 'method') work.scope.id = task.session
}
