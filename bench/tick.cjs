// A game server's tick: it takes 4 messages from each of 64 connections, and sends 4 to each. Gives each tick's time.
const assert = require('node:assert/strict')
const { createRequire } = require('node:module')
const { join } = require('node:path')
const { setImmediate } = require('node:timers/promises')

const [CONNECTIONS, MESSAGES_EACH] = [64, 4]
const [WARM_UP_TICKS, TICKS] = [200, 2000]

const { initServer } = createRequire(join(process.cwd(), 'server.js'))('steamworks-napi/server')
const server = initServer({
  appId: 480,
  product: 'bench',
  description: 'Bench',
  version: '1.0.0.0',
  gamePort: 27015,
  queryPort: 'shared',
})
const { sockets } = server.networking
for (let count = 0; count < CONNECTIONS; count += 2) sockets.createPair()

async function measure(mode) {
  const times = []
  for (let tick = 0; tick < WARM_UP_TICKS + TICKS; tick++) {
    const started = performance.now()
    const messages = sockets.receive()
    for (const { connectionId, data } of messages) sockets.send(connectionId, data, { mode })
    times.push(performance.now() - started)
    assert.equal(messages.length, CONNECTIONS * MESSAGES_EACH)
    await setImmediate()
  }
  return times.slice(WARM_UP_TICKS)
}

async function main() {
  const times = { unreliable: await measure('unreliable'), reliable: await measure('reliable') }
  console.log(JSON.stringify(times))
  server.shutdown()
}
void main()
