// The figures are those of docs/reference/nest-protocol.md.
import assert from 'node:assert/strict'
import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import { once } from 'node:events'
import { test } from 'node:test'
import { SECRET, dial, request, serveGame } from '../support/nest.mjs'

const ping = ({ ask }) =>
  ask(request(0, 'Overlay.IsActive')).then((answer) => answer?.result ?? null)
const ALIVE = { active: false }

/** The server's end of each connection. */
function recordAccepted(t) {
  const sockets = []
  const note = ({ socket }) => sockets.push(socket)
  subscribe('net.server.socket', note)
  t.after(() => unsubscribe('net.server.socket', note))
  return sockets
}

test('a client has 10 s to authenticate', async (t) => {
  t.mock.timers.enable({ apis: ['setTimeout'] })
  const { address } = await serveGame(t)
  const [late, justInTime, prompt] = [
    await dial(t, address),
    await dial(t, address),
    await dial(t, address),
  ]
  const authenticate = ({ ask }) => ask(request(0, 'Meta.Authenticate', { secret: SECRET }))
  // The server accepts in order, so by this answer it has all three.
  await authenticate(prompt)
  t.mock.timers.tick(9999)
  await authenticate(justInTime)
  t.mock.timers.tick(1)
  t.mock.timers.reset()
  assert.deepEqual(
    [await authenticate(late), await ping(justInTime), await ping(prompt)],
    [null, ALIVE, ALIVE],
  )
})

test('the 65th connection is closed at once, until another has gone', async (t) => {
  const accepted = recordAccepted(t)
  const first = await serveGame(t, null)
  for (let count = 2; count <= 64; count++)
    assert.deepEqual(await ping(await dial(t, first.address)), ALIVE)
  assert.equal(await ping(await dial(t, first.address)), null)
  assert.deepEqual(await ping(first), ALIVE)
  first.socket.end()
  await once(accepted[0], 'close')
  assert.deepEqual(await ping(await dial(t, first.address)), ALIVE)
})

test('a client that has 544 MiB of answers waiting is dropped, and no other', async (t) => {
  const accepted = recordAccepted(t)
  const slow = await serveGame(t, null)
  await ping(slow)
  // A real backlog would take that much memory.
  const pretendBacklog = (value) =>
    Object.defineProperty(accepted[0], 'writableLength', { value, configurable: true })
  pretendBacklog(544 * 2 ** 20 - 100)
  assert.deepEqual(await ping(slow), ALIVE)
  pretendBacklog(544 * 2 ** 20)
  assert.equal(await ping(slow), null)
  assert.deepEqual(await ping(await dial(t, slow.address)), ALIVE)
})

test('a line is refused as soon as it is longer than 272 MiB', async (t) => {
  const { socket, next } = await serveGame(t)
  const mebibyte = Buffer.alloc(2 ** 20, ' ')
  for (let count = 0; count < 272; count++) socket.write(mebibyte)
  socket.write(' ')
  const { error } = await next()
  assert.deepEqual(
    [error.code, error.message],
    [-32600, `The line is longer than ${272 * 2 ** 20} bytes.`],
  )
})
