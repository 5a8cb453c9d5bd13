// `serve` in a process of its own, so that its memory can be capped and measured.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createConnection } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { root } from '../project.mjs'

/** A bare client. `next` returns the next message, or null once the server has hung up. */
async function dial(address) {
  const [host, port] = address.split(':')
  const socket = createConnection({ host, port }).on('error', () => {})
  await once(socket, 'connect')
  let lines
  async function next() {
    lines ??= createInterface({ input: socket })[Symbol.asyncIterator]()
    const { value } = await lines.next().catch(() => ({}))
    return value === undefined ? null : JSON.parse(value)
  }
  const send = (method, params, id = 0) =>
    socket.write(`${JSON.stringify({ jsonrpc: '2.0', id, method, params })}\n`)
  return { socket, next, send, ask: (method, params) => (send(method, params), next()) }
}

export async function startNest({ heapMiB, flags = [] } = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'steamworks-nest-'))
  writeFileSync(join(cwd, 'steam-app.json'), JSON.stringify({ cloud: { quotaBytes: 2 ** 32 } }))
  const cap = heapMiB ? [`--max-old-space-size=${heapMiB}`] : []
  const command = [join(root, 'dist', 'cli', 'index.js'), 'serve', '--simulate', '--no-secret']
  const stdio = ['ignore', 'pipe', 'ignore']
  const child = spawn(process.execPath, [...cap, ...command, ...flags], { cwd, stdio })
  const ended = once(child, 'exit')
  const [line] = await once(createInterface({ input: child.stdout }), 'line')
  return {
    dial: () => dial(JSON.parse(line).address),
    /** The most memory that it has held. Linux only. */
    peakMiB: () =>
      /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1] / 1024,
    async stop() {
      child.kill()
      await ended
      rmSync(cwd, { recursive: true, force: true })
    },
  }
}
