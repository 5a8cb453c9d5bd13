import { createSocket } from 'node:dgram'
import { on, once } from 'node:events'
import { setImmediate } from 'node:timers/promises'
import { start } from './processes.mjs'

/** A loopback address whose port the system has just said is free. */
export async function freeAddress() {
  const probe = createSocket('udp4').bind(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  return `127.0.0.1:${port}`
}

/** Polls as a game loop would, until `count` messages have come. */
export async function collect(count, receive) {
  const messages = []
  while (messages.push(...receive()) < count) await setImmediate()
  return messages
}

/** The first such event. Call it before what causes the event. */
export async function eventWhere(emitter, event, applies) {
  for await (const [payload] of on(emitter, event)) if (applies(payload)) return payload
}

export const texts = (messages) => messages.map(({ data }) => String(data))

/** Another player's game, in a process that lasts as long as the test. `main` is passed `{ steam, sim }` and `input`. */
export async function otherPlayer(t, { sim }, user, main, input) {
  const game = `({ init, simulate }, { options, input }) => {
    const sim = simulate(options)
    ;(${main})({ steam: init({ appId: 480 }).ref(), sim }, input)
    console.log('ready')
  }`
  const { child, ended } = start(game, { input: { options: { user, dir: sim.dir }, input } })
  const kill = () => (child.kill('SIGKILL'), ended)
  t.after(kill)
  const early = await Promise.race([once(child.stdout, 'data'), ended])
  if (early.stderr) throw new Error(early.stderr)
  return { steamId: sim.addUser(user), kill, ended }
}
