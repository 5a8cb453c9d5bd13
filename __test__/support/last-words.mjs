// A game sends more than can leave at once, and ends. It runs on the simulator and on GameNetworkingSockets.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { freeAddress } from './network.mjs'
import { start } from './processes.mjs'

const COUNT = 20

/** The other process. `world` is the simulator's folder, if it runs on that. */
async function sendAndEnd({ init, simulate }, { world, address, count, ending }) {
  // Steam's usual 256 KiB a second keeps the messages waiting. The simulator has no such limit.
  if (world) simulate({ user: 'bob', dir: world }).setNetwork({ latencyMs: 200 })
  const steam = init({ appId: 480 })
  const { sockets } = steam.networking
  const id = await sockets.connect({ address })
  for (let index = 0; index < count; index++) sockets.send(id, Buffer.alloc(4000, index))
  if (ending.startsWith('close')) sockets.close(id)
  if (ending.endsWith('shutdown')) steam.shutdown()
  if (ending.endsWith('exit')) process.exit()
  if (ending === 'SIGTERM') process.kill(process.pid, 'SIGTERM')
}

/** `prepare` returns the receiving client, with the `world` or the `cwd` of the other process. */
export function lastWordsSuite(prepare) {
  for (const ending of ['shutdown', 'exit', 'close', 'close and shutdown', 'SIGTERM']) {
    const skip = ending === 'SIGTERM' && process.platform === 'win32' && 'Windows just kills'
    test(`reliable messages arrive though ${ending} follows at once`, { skip }, async (t) => {
      const { steam, world, cwd } = prepare(t)
      const { sockets } = steam.networking
      const address = await freeAddress()
      sockets.listen({ address })
      sockets.on('connectionRequested', ({ connectionId }) => sockets.accept(connectionId))
      const input = { world, address, count: COUNT, ending }
      const { status, signal, stderr } = await start(sendAndEnd, { cwd, input }).ended
      assert.equal(signal ?? status, ending === 'SIGTERM' ? ending : 0, stderr)
      // They have been acknowledged, so they are here.
      const firstBytes = sockets.receive().map(({ data }) => data[0])
      assert.deepEqual(firstBytes, [...Array(COUNT).keys()])
    })
  }
}
