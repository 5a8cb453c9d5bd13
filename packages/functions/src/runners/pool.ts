// The runners of one state of the game's code. A call goes only to a runner that is free, and waits here until one
// is. So it does not queue up behind an endless loop.
import { FunctionError } from '../errors.js'
import type { Log } from '../log.js'
import type { Caller, Outcome, Program } from './protocol.js'
import { Runner, type Services } from './runner.js'

/** One to work, and one that is ready for when the first is stuck. */
const READY_RUNNERS = 2
/** Within this time, a waiting call goes to any free runner. */
const SPARE_AFTER_MS = 2
/** If a call has waited this long, another runner is started. */
const SLOW_MS = 100
/** If it has waited this long and no runner is on its way, it is refused. */
const STUCK_MS = 1000

interface Waiter {
  since: number
  resolve(runner: Runner): void
  reject(error: Error): void
}

export interface Session {
  call(method: string, args: string): Promise<Outcome>
  /** Runs `released`, once the session's other calls are over. */
  release(why: { code: number; reason: string }): Promise<void>
}

export class Pool {
  readonly program: Program
  readonly #services: Services
  readonly #log: Log
  #runners: Runner[] = []
  #waiting: Waiter[] = []
  #waitTimer: NodeJS.Timeout | undefined
  #isSpareDue = false
  #lastId = 0
  #isRetired = false

  constructor(program: Program, services: Services, log: Log) {
    this.program = program
    this.#services = services
    this.#log = log
  }

  get isEmpty(): boolean {
    return this.#runners.length === 0
  }

  /** Gives the names that each version offers. Rejects with a `LoadError`. */
  async start(): Promise<Record<string, string[]>> {
    const names = await this.#spawn().loaded
    this.#replenish()
    return names
  }

  call(type: 'call' | 'hook', caller: Caller, name: string, args: string): Promise<Outcome> {
    const { version, account } = caller
    const task = { type, id: ++this.#lastId, version, account, name, args }
    return new Promise((resolve, reject) =>
      this.#whenFree((runner) => runner.start(caller, task, resolve), reject),
    )
  }

  /** `onLost` is called if the session's runner dies. */
  async open(caller: Caller, name: string, args: string, onLost: () => void): Promise<Session> {
    const [runner, session] = [
      await new Promise<Runner>((take, refuse) => this.#whenFree(take, refuse)),
      ++this.#lastId,
    ]
    const running = new Set<Promise<Outcome>>()
    runner.holdSession(session, caller, onLost)
    const opened: Session = {
      call: (method, given) => {
        const task = { id: ++this.#lastId, session, name: method, args: given }
        const outcome = runner.run(caller, { type: 'method', ...task })
        running.add(outcome)
        return outcome.finally(() => running.delete(outcome))
      },
      release: async (why) => {
        await Promise.all(running)
        const task = { id: ++this.#lastId, session, args: JSON.stringify(why) }
        await runner.run(caller, { type: 'release', ...task })
        runner.dropSession(session)
      },
    }
    const { failure } = await runner.run(caller, {
      type: 'open',
      id: session,
      ...caller,
      name,
      args,
    })
    if (!failure) return opened
    // A constructor that was only slow has left an instance.
    void opened.release({ code: 1011, reason: failure.message })
    throw new FunctionError(failure.status, failure.message)
  }

  retire(): void {
    this.#isRetired = true
    for (const runner of this.#runners) runner.retire()
  }

  async stop(): Promise<void> {
    this.#isRetired = true
    await Promise.all(this.#runners.map((runner) => runner.stop()))
  }

  #replenish(): void {
    const wanted = this.#isRetired ? 0 : Math.min(READY_RUNNERS, this.program.limits.runners)
    while (this.#runners.length < wanted) this.#addRunner()
  }

  #addRunner(): void {
    this.#spawn().loaded.catch(({ message: reason }: Error) => {
      if (!this.#isRetired) this.#log.write('error', 'runnerLost', { reason })
    })
  }

  #spawn(): Runner {
    const runner: Runner = new Runner(this.program, this.#services, this.#log, () =>
      this.#handOver(runner),
    )
    this.#runners.push(runner)
    void runner.ended.then(() => this.#remove(runner))
    return runner
  }

  #remove(runner: Runner): void {
    this.#runners = this.#runners.filter((other) => other !== runner)
    // One that could not load is replaced only when a call needs it, or it would be started without end.
    if (runner.isLoaded) this.#replenish()
  }

  /**
   * A call first waits a moment for the first runner, which is usually about to be free. So quick calls travel in few
   * batches, and a quiet host has one set of globals.
   */
  #whenFree(resolve: Waiter['resolve'], reject: Waiter['reject']): void {
    const [first] = this.#runners
    if (first?.isFree) return resolve(first)
    if (!this.#isSpareDue) setTimeout(() => this.#useSpare(), SPARE_AFTER_MS)
    this.#isSpareDue = true
    this.#waitTimer ??= setTimeout(() => this.#relieve(), SLOW_MS)
    this.#waiting.push({ since: performance.now(), resolve, reject })
  }

  #useSpare(): void {
    this.#isSpareDue = false
    const free = this.#runners.find(({ isFree }) => isFree)
    if (free) this.#handOver(free)
  }

  #handOver(runner: Runner): void {
    for (const { resolve } of this.#waiting.splice(0)) resolve(runner)
  }

  #relieve(): void {
    const now = performance.now()
    const isLoading = this.#runners.some(({ isLoaded }) => !isLoaded)
    const patienceMs = isLoading ? Infinity : STUCK_MS
    while (now - (this.#waiting[0]?.since ?? now) > patienceMs)
      this.#waiting.shift()!.reject(new FunctionError(503, 'Every runner is busy'))

    const isSlow = now - (this.#waiting[0]?.since ?? now) >= SLOW_MS
    const hasRoom = this.#runners.length < this.program.limits.runners
    if (isSlow && hasRoom && !isLoading && !this.#isRetired) this.#addRunner()
    this.#waitTimer = this.#waiting.length > 0 ? this.#waitTimer!.refresh() : undefined
  }
}
