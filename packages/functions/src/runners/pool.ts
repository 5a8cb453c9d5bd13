// The runners of one state of the game's code.
import { FunctionError } from '../errors.js'
import type { Log } from '../log.js'
import type { Caller, Outcome, Program } from './protocol.js'
import { Runner, type Services } from './runner.js'

/** One to work, and one that is ready for when the first is stuck. */
const READY_RUNNERS = 2
/** A runner that is further behind than this is passed over. */
const PROMPT_MS = 2
/** If all are this far behind, another is started. */
const SLOW_MS = 100
/** If all are this far behind and no other may start, calls are refused. */
const STUCK_MS = 1000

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
    return this.#pick().run(caller, { type, id: ++this.#lastId, version, account, name, args })
  }

  /** `onLost` is called if the session's runner dies. */
  async open(caller: Caller, name: string, args: string, onLost: () => void): Promise<Session> {
    const [runner, session] = [this.#pick(), ++this.#lastId]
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
    const { failure } = await runner.run(caller, { type: 'open', id: session, ...caller, name, args })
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
    while (this.#runners.length < wanted) this.#spawn().loaded.catch((error) => this.#warn(error))
  }

  #warn(error: Error): void {
    if (!this.#isRetired) this.#log.write('error', 'runnerLost', { reason: error.message })
  }

  #spawn(): Runner {
    const runner = new Runner(this.program, this.#services, this.#log)
    this.#runners.push(runner)
    void runner.ended.then(() => this.#remove(runner))
    return runner
  }

  #remove(runner: Runner): void {
    this.#runners = this.#runners.filter((other) => other !== runner)
    // One that could not load is replaced only when a call needs it, or it would be started without end.
    if (runner.isLoaded) this.#replenish()
  }

  /** Prefers the first runner, so that calls share one batch and a quiet host has one set of globals. */
  #pick(): Runner {
    const now = performance.now()
    let [best, bestLag]: [Runner | undefined, number] = [undefined, Infinity]
    let alive = 0
    for (const runner of this.#runners) {
      if (!runner.isAlive) continue
      alive++
      const lag = runner.isLoaded ? runner.lagAt(now) : SLOW_MS / 2
      if (lag <= PROMPT_MS) return runner
      if (lag < bestLag) [best, bestLag] = [runner, lag]
    }
    if (bestLag > SLOW_MS && alive < this.program.limits.runners && !this.#isRetired) {
      const spare = this.#spawn()
      spare.loaded.catch((error) => this.#warn(error))
      return spare
    }
    if (!best || bestLag > STUCK_MS) throw new FunctionError(503, 'Every runner is busy')
    return best
  }
}
