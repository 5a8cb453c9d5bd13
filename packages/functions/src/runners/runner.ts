// The host's end of one runner: its calls, their deadlines, and its death.
import { type ChildProcess, fork } from 'node:child_process'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { FunctionError, SetupError } from '../errors.js'
import { LineBudget, type Log } from '../log.js'
import type {
  Caller,
  FromRunner,
  Outcome,
  Program,
  RunnerBatch,
  ServiceName,
  Task,
  ToRunner,
} from './protocol.js'

const TICK_MS = 50
const MAX_GATHERING_TURNS = 16
const IDLE_HEARTBEAT_MS = 500
/** A slow machine needs time to start Node, however short the limit on a call is. */
const MIN_LOAD_MS = 10_000

const TIMED_OUT = { failure: { status: 408, message: 'The function took too long' } }
const LOST = { failure: { status: 503, message: 'The function was stopped before it finished' } }

export type Services = (caller: Caller, service: ServiceName, args: string) => Promise<string>

export class LoadError extends SetupError {
  /** The version that was being loaded. */
  version: string | undefined
}

interface Pending {
  caller: Caller
  task: Task
  deadline: number
  resolve(outcome: Outcome): void
}

function logOutput({ stdout, stderr }: ChildProcess, log: Log): void {
  const budget = new LineBudget()
  for (const input of [stdout, stderr]) {
    if (!input) continue
    createInterface({ input }).on('line', (line) => {
      const text = budget.admit(line)
      if (text) log.write('info', 'output', { text })
    })
  }
}

export class Runner {
  /** Gives the names that each version offers. Rejects with a `LoadError`. */
  readonly loaded: Promise<Record<string, string[]>>
  readonly ended: Promise<void>
  isLoaded = false
  isAlive = true

  readonly #child: ChildProcess
  readonly #callMs: number
  readonly #services: Services
  readonly #log: Log
  readonly #timer: NodeJS.Timeout
  readonly #pending = new Map<number, Pending>()
  readonly #sessions = new Map<number, { caller: Caller; onLost(): void }>()
  readonly #onFree: () => void
  /** When the last batch was sent. The next waits until the runner has dealt with it. */
  #sentAt = 0
  #isAwaitingReply = false
  #outbox: ToRunner[] = []
  #loadingVersion: string | undefined
  #finishLoad!: { resolve(names: Record<string, string[]>): void; reject(error: Error): void }
  #isRetired = false

  /** `onFree` is called each time that it becomes free. */
  constructor(program: Program, services: Services, log: Log, onFree: () => void) {
    this.#onFree = onFree
    this.#callMs = program.limits.callMs
    this.#services = services
    this.#log = log
    this.loaded = new Promise((resolve, reject) => (this.#finishLoad = { resolve, reject }))
    this.loaded.catch(() => {})

    const { memoryMb } = program.limits
    this.#child = fork(join(__dirname, '..', 'child', 'main.js'), [String(memoryMb), tmpdir()], {
      // The host's environment has its secrets.
      env: {},
      execArgv: [`--max-old-space-size=${memoryMb}`, '--enable-source-maps'],
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    })
    this.ended = new Promise((resolve) => {
      const end = (reason: string) => resolve(this.#fail(reason))
      this.#child.on('error', (error) => end(`it could not run: ${error.message}`))
      this.#child.on('exit', (status, signal) => end(`it ended with ${signal ?? status}`))
    })
    this.#child.on('message', (batch) => this.#receive(batch as RunnerBatch))
    logOutput(this.#child, log)
    this.#timer = setInterval(() => this.#watch(), TICK_MS)
    this.#post({ type: 'load', program })
  }

  /** Whether it has dealt with all that it was sent, and so is not known to be stuck. */
  get isFree(): boolean {
    return this.isAlive && this.isLoaded && !this.#isAwaitingReply
  }

  start(caller: Caller, task: Task, resolve: Pending['resolve']): void {
    if (!this.isAlive) return resolve(LOST)
    this.#pending.set(task.id, {
      caller,
      task,
      deadline: performance.now() + this.#callMs,
      resolve,
    })
    this.#post(task)
  }

  run(caller: Caller, task: Task): Promise<Outcome> {
    return new Promise((resolve) => this.start(caller, task, resolve))
  }

  /** Keeps the runner, and the session's right to use the services, until `dropSession`. */
  holdSession(id: number, caller: Caller, onLost: () => void): void {
    this.#sessions.set(id, { caller, onLost })
  }

  dropSession(id: number): void {
    this.#sessions.delete(id)
  }

  /** Has it stop once its calls and sessions are over. */
  retire(): void {
    this.#isRetired = true
  }

  stop(): Promise<void> {
    this.#end('it was stopped')
    return this.ended
  }

  #fail(reason: string): void {
    if (this.isAlive && this.isLoaded)
      this.#log.write('error', 'runnerLost', { reason, calls: this.#pending.size })
    this.#end(reason)
  }

  /** Its calls fail and are never sent to another runner, since they may have done half of their work. */
  #end(reason: string): void {
    if (!this.isAlive) return
    this.isAlive = false
    clearInterval(this.#timer)
    this.#child.kill('SIGKILL')
    const version = this.#loadingVersion
    const error = new LoadError(`${version ?? 'The code'} did not load: ${reason}`)
    this.#finishLoad.reject(Object.assign(error, { version }))
    for (const id of this.#pending.keys()) this.#settle(id, LOST)
    for (const { onLost } of this.#sessions.values()) onLost()
    this.#sessions.clear()
  }

  #settle(id: number, outcome: Outcome): void {
    this.#pending.get(id)?.resolve(outcome)
    this.#pending.delete(id)
  }

  #watch(): void {
    const now = performance.now()
    // The oldest call is first.
    for (const [id, { deadline, caller, task }] of this.#pending) {
      if (deadline > now) break
      const name = task.type === 'release' ? 'released' : task.name
      const fields = { version: caller.version, function: name, steamId: caller.account }
      this.#log.write('warn', 'timedOut', fields)
      this.#settle(id, TIMED_OUT)
    }
    // A little longer than a call may take, so that the call which is at fault gets its 408 first.
    const patienceMs = Math.max(this.#callMs + 4 * TICK_MS, this.isLoaded ? 0 : MIN_LOAD_MS)
    const isBusy = this.#pending.size > 0
    const silentMs = now - this.#sentAt
    if (this.#isAwaitingReply && silentMs > patienceMs)
      this.#fail(`it has not reacted for ${patienceMs} ms`)
    else if (this.#isRetired && !isBusy && this.#sessions.size === 0) void this.stop()
    else if (isBusy || silentMs > IDLE_HEARTBEAT_MS) this.#flush()
  }

  #post(message: ToRunner): void {
    this.#outbox.push(message)
    if (this.#outbox.length === 1 && !this.#isAwaitingReply) this.#flushSoon()
  }

  /** Waking the runner costs more than an empty call. So the batch stays open while each turn of the loop adds to it. */
  #flushSoon(lastLength = 0, turnsLeft = MAX_GATHERING_TURNS): void {
    setImmediate(() => {
      const { length } = this.#outbox
      if (length > lastLength && turnsLeft > 0) this.#flushSoon(length, turnsLeft - 1)
      else this.#flush()
    })
  }

  #flush(): void {
    if (this.#isAwaitingReply || !this.isAlive || !this.#child.connected) return
    this.#isAwaitingReply = true
    this.#sentAt = performance.now()
    // A send fails only if the runner has died, which its exit reports.
    this.#child.send(this.#outbox, () => {})
    this.#outbox = []
  }

  #receive(batch: RunnerBatch): void {
    // A package of the game's may use `process.send` too.
    if (!this.isAlive || !Array.isArray(batch?.messages)) return
    for (const message of batch.messages) this.#handle(message)
    if (!batch.isReply) return
    this.#isAwaitingReply = false
    if (this.#outbox.length > 0) this.#flushSoon()
    if (this.isFree) this.#onFree()
  }

  #handle(message: FromRunner): void {
    switch (message.type) {
      case 'result':
        return this.#settle(message.id, message)
      case 'request':
        return void this.#answer(message)
      case 'log':
        return this.#log.write(message.level, message.event, message.fields)
      case 'loading':
        this.#loadingVersion = message.version
        return
      case 'loadFailed':
        return this.#end(message.problem)
      case 'loaded':
        this.isLoaded = true
        return this.#finishLoad.resolve(message.names)
    }
  }

  async #answer({ request, scope, service, args }: FromRunner & { type: 'request' }) {
    try {
      const caller = (this.#pending.get(scope) ?? this.#sessions.get(scope))?.caller
      if (!caller) throw new FunctionError(408, `${service} was called after its call had ended`)
      this.#post({ type: 'answer', request, text: await this.#services(caller, service, args) })
    } catch (error) {
      this.#post({ type: 'answer', request, failure: this.#log.conceal(error) })
    }
  }
}
