import { createInterface } from 'node:readline'
import { start } from './processes.mjs'

/** Runs in the other process: each line of its input is a function to call. */
function obey({ simulate, init, require }, options) {
  const sim = simulate(options)
  const steam = init({ appId: options.app?.appId ?? 480 })
  const heard = []
  const hear = (emitter, event) => emitter.on(event, (payload) => heard.push([event, payload]))
  const lines = require('node:readline').createInterface({ input: process.stdin })
  lines.on('line', async (line) => {
    const { code, input } = JSON.parse(line)
    const call = async () => new Function(`return ${code}`)()({ steam, sim, heard, hear }, input)
    const reply = await call().then(
      (value) => ({ value }),
      (error) => ({ error: `${error.code}: ${error.message}` }),
    )
    console.log(JSON.stringify(reply))
  })
}

/**
 * A game that runs in another process until the test ends. `run(work, input)` calls `work` there, which is sent as
 * text and gets `{ steam, sim, heard, hear }`. After `hear(emitter, event)`, `heard` collects that event.
 */
export async function startOtherGame(t, options) {
  const { child, ended } = start(obey, { input: options })
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  const kill = () => (child.kill('SIGKILL'), ended)
  t.after(kill)

  async function run(work, input) {
    child.stdin.write(`${JSON.stringify({ code: String(work), input })}\n`)
    const { done, value: line } = await replies.next()
    if (done) throw new Error(`The other game has ended. ${(await ended).stderr}`)
    const { value, error } = JSON.parse(line)
    if (error) throw new Error(error)
    return value
  }
  return { run, kill, child, steamId: await run(({ sim }) => sim.steamId) }
}
