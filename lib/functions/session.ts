import { CallError } from './error.js'
import type { FunctionCallOptions, FunctionsSession, SessionSocket } from './types.js'
import { withinLimits } from './waiting.js'

interface Reply {
  id: number
  result?: unknown
  error?: { code: number; message: string }
}

/** Resolves once the socket is open. */
export async function startSession(
  socket: SessionSocket,
  stop: AbortSignal,
): Promise<FunctionsSession> {
  const awaited = new Map<number, (reply: Omit<Reply, 'id'>) => void>()
  const ended = { error: { code: 0, message: 'The session has ended' } }
  let lastId = 0
  let isOver = false

  socket.addEventListener('message', ({ data }) => {
    const reply = JSON.parse(String(data)) as Reply
    awaited.get(reply.id)?.(reply)
  })
  const closed = new Promise<{ code: number; reason: string }>((resolve) =>
    socket.addEventListener('close', ({ code, reason }) => {
      isOver = true
      for (const answer of awaited.values()) answer(ended)
      resolve({ code, reason })
    }),
  )
  stop.addEventListener('abort', () => socket.close())
  await new Promise<void>((resolve, reject) => {
    socket.addEventListener('open', () => resolve())
    socket.addEventListener('error', () =>
      reject(new CallError(0, 'The host refused the session, or could not be reached')),
    )
  })

  async function call(method: string, args: unknown = {}, options?: FunctionCallOptions) {
    const id = ++lastId
    const params = { method_name: method, arguments: args }
    const send = () =>
      new Promise<Omit<Reply, 'id'>>((resolve) => {
        if (isOver) return resolve(ended)
        awaited.set(id, resolve)
        socket.send(JSON.stringify({ jsonrpc: '2.0', id, method: 'call', params }))
      })
    const { result, error } = await withinLimits(options, send).finally(() => awaited.delete(id))
    if (error) throw new CallError(error.code, error.message)
    return result
  }

  async function close(): Promise<void> {
    socket.close(1000)
    await closed
  }

  return { call, close, closed } as FunctionsSession
}
