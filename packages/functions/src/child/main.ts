// A runner. It holds no secret, no socket and no database, so it can be killed at any moment.
import { join } from 'node:path'
import { inspect } from 'node:util'
import { Worker } from 'node:worker_threads'
import { SetupError } from '../errors.js'
import type { Program, ToRunner } from '../runners/protocol.js'
import { acknowledge, post, postLog, postNow, receiveAnswer } from './link.js'
import { loadVersion } from './load.js'
import { carryOut, versions } from './tasks.js'

/** An error's place in the game's code, without the frames of Node and of the runner. */
function describeLoadError(error: unknown): string {
  if (error instanceof SetupError) return error.message
  const isOurs = (line: string) =>
    /^\s+at /.test(line) && (line.includes(__dirname) || line.includes('node:'))
  return inspect(error)
    .split('\n')
    .filter((line) => !isOurs(line))
    .join('\n')
}

async function load(program: Program): Promise<void> {
  const names: [string, string[]][] = []
  try {
    for (const source of program.versions) {
      await postNow({ type: 'loading', version: source.version })
      const offers = await loadVersion(program, source)
      versions.set(source.version, offers)
      names.push([source.version, Object.values(offers).flatMap((named) => [...named.keys()])])
    }
  } catch (error) {
    return post({ type: 'loadFailed', problem: describeLoadError(error) })
  }
  post({ type: 'loaded', names: Object.fromEntries(names) })
}

process.on('message', async (batch: ToRunner[]) => {
  for (const message of batch) {
    if (message.type === 'load') await load(message.program)
    else if (message.type === 'answer') receiveAnswer(message.request, message)
    else void carryOut(message)
  }
  acknowledge()
})
process.on('disconnect', () => process.exit())
// Ctrl-C and service managers signal the whole group. The host lets the calls finish, and then ends its runners.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {})
// One forgotten `await` must not end the calls of other players.
process.on('uncaughtException', (error) => postLog('error', 'uncaught', { error: inspect(error) }))

const workerData = { memoryMb: Number(process.argv[2]), hostPid: process.ppid }
new Worker(join(__dirname, 'watchdog.js'), { workerData, execArgv: [] }).unref()
