// The most memory that the nest server holds, with a heap of 256 MiB. It runs on the simulator. Linux only.
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { startNest } from '../scripts/harness/nest-process.mjs'

const ROUNDS = 3
const save = randomBytes(200 * 2 ** 20).toString('base64')
const dir = mkdtempSync(join(tmpdir(), 'steamworks-bench-'))
process.on('exit', () => rmSync(dir, { recursive: true }))

/** Each job has a new server on the same world. Returns the job's outcome, and the server's peak. */
async function measure(job) {
  const server = await startNest({ heapMiB: 256, flags: ['--dir', dir] })
  const client = await server.dial()
  const result = { outcome: await job(client), peak: Math.round(server.peakMiB()) }
  client.socket.destroy()
  await server.stop()
  return result
}

const SMALL_SAVES = Array.from({ length: 100 }, (_, index) => `save${index}`)
const JOBS = {
  Idle: async ({ ask }) => (await ask('Saves.List')).result && 'ok',
  'Writing a save of 200 MiB': async ({ ask }) =>
    (await ask('Saves.Write', { name: 'big', data: save })).result,
  'Reading it': async ({ ask }) =>
    (await ask('Saves.Read', { name: 'big' })).result.data === save ? 'ok' : 'damaged',
  async 'A line of 30 MB, `[{},{},...]`'({ socket, next }) {
    socket.write(`[${'{},'.repeat(10_000_000)}{}]\n`)
    return `refused with ${(await next()).error.code}`
  },
  async 'Asking for 100 saves of 10 MB, and reading nothing'({ socket, send }) {
    for (const name of SMALL_SAVES) send('Saves.Read', { name })
    await once(socket, 'readable')
    await setTimeout(2000)
    return 'kept waiting'
  },
}

await measure(async ({ ask }) => {
  for (const name of SMALL_SAVES)
    await ask('Saves.Write', { name, data: save.slice(0, 13_333_332) })
})
console.log('\n| nest | Peak memory (MiB): median (worst) | Outcome |\n| --- | --- | --- |')
for (const [title, job] of Object.entries(JOBS)) {
  const rounds = []
  while (rounds.length < ROUNDS) rounds.push(await measure(job))
  const peaks = rounds.map(({ peak }) => peak).toSorted((a, b) => a - b)
  const outcomes = [...new Set(rounds.map(({ outcome }) => outcome))].join(', ')
  console.log(`| ${title} | ${peaks[ROUNDS >> 1]} (${peaks.at(-1)}) | ${outcomes} |`)
}
