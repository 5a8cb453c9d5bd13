// A runner's connection to the host.
import type { LogEntry } from '../log.js'
import type { FromRunner, Outcome, RunnerBatch, ServiceName } from '../runners/protocol.js'

let batch: RunnerBatch = { isReply: false, messages: [] }
let isFlushDue = false
let lastRequest = 0
const awaited = new Map<number, (outcome: Outcome) => void>()

function flush(onSent = () => {}): void {
  isFlushDue = false
  process.send!(batch, onSent)
  batch = { isReply: false, messages: [] }
}

function flushSoon(): void {
  if (!isFlushDue) setImmediate(flush)
  isFlushDue = true
}

export function post(message: FromRunner): void {
  batch.messages.push(message)
  flushSoon()
}

/** For a message that has to arrive even if the game's code never lets the event loop turn again. */
export function postNow(message: FromRunner): Promise<void> {
  batch.messages.push(message)
  return new Promise((resolve) => flush(resolve))
}

export function acknowledge(): void {
  batch.isReply = true
  flushSoon()
}

export function postLog(level: LogEntry['level'], event: string, fields: object): void {
  post({ type: 'log', level, event, fields })
}

export function request(scope: number, service: ServiceName, args: string): Promise<Outcome> {
  post({ type: 'request', request: ++lastRequest, scope, service, args })
  return new Promise((resolve) => awaited.set(lastRequest, resolve))
}

export function receiveAnswer(id: number, outcome: Outcome): void {
  awaited.get(id)?.(outcome)
  awaited.delete(id)
}
