// The server under a small heap: each request works or is refused, and the server goes on.
import assert from 'node:assert/strict'
import { randomBytes } from 'node:crypto'
import { test } from 'node:test'
import { startNest } from '../../scripts/harness/nest-process.mjs'
import { line, request, serveGame } from '../support/nest.mjs'

const MIB = 2 ** 20

async function startCapped(t) {
  const server = await startNest({ heapMiB: 32 })
  t.after(server.stop)
  return server
}

test('a save that is larger than the heap is written and read back', async (t) => {
  const { ask } = await (await startCapped(t)).dial()
  const data = randomBytes(40 * MIB + 1).toString('base64')
  assert.equal((await ask('Saves.Write', { name: 'big', data }))?.result, 'ok')
  assert.ok((await ask('Steam.cloud.read', ['big']))?.result === data)
})

test('a line that would not fit in the heap is refused', async (t) => {
  const server = await startCapped(t)
  for (const text of [`[${'{},'.repeat(900_000)}{}]`, `["${'é '.repeat(12 * MIB)}"]`]) {
    const { socket, next } = await server.dial()
    socket.write(`${text}\n`)
    assert.equal((await next())?.error.code, -32600)
  }
  const { ask } = await server.dial()
  assert.equal((await ask('Saves.Read', { name: 'AAAA'.repeat(10 * MIB) }))?.error.code, -32602)
  assert.deepEqual((await ask('Overlay.IsActive')).result, { active: false })
})

test('saves are read only as fast as the client takes them, and all arrive', async (t) => {
  const { steam, sim, send, socket, next } = await serveGame(t)
  await steam.cloud.write('save', Buffer.alloc(8 * MIB, 7))
  for (let id = 0; id < 16; id++) send(request(id, 'Saves.Read', { name: 'save' }))
  await new Promise((resolve) => socket.once('readable', resolve))
  await sim.settle()
  const counts = sim.getCallCounts()
  assert.ok(counts['ISteamRemoteStorage::FileReadAsync'] <= 8, JSON.stringify(counts))
  for (let id = 0; id < 16; id++) {
    const answer = await next()
    assert.deepEqual([answer.id, Buffer.byteLength(answer.result.data, 'base64')], [id, 8 * MIB])
  }
})

test('a long text of base64 means the same as a short one', async (t) => {
  const { steam, socket, next, call } = await serveGame(t)
  const bytes = randomBytes(MIB + 1)
  const data = bytes.toString('base64')
  const write = (text) => {
    socket.write(line(request(0, 'Saves.Write', { name: 'save', data: '@' })).replace('@', text))
    return next()
  }
  // As PHP and .NET write it, and with an escape that nobody needs.
  for (const text of [
    data.replaceAll('/', '\\/').replaceAll('+', '\\u002B').replaceAll('=', '\\u003d'),
    data.replaceAll('A', '\\u0041'),
  ]) {
    assert.equal((await write(text)).result, 'ok')
    assert.ok(steam.cloud.readSync('save').equals(bytes))
    steam.cloud.delete('save')
  }
  for (const text of [data.slice(1), `AA==${data}`, `AAA-${data}`, `AAA\\\\/${data}`])
    assert.equal((await write(text)).error.code, -32602)

  const word = 'word'.repeat(MIB / 8)
  assert.ok((await call('Steam.utils.filterText', { text: word })) === word)
})
