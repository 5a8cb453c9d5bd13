// The messages of a session: JSON-RPC 2.0, with the one method `call`.
import { isObject } from '../json.js'
import type { Outcome } from '../runners/protocol.js'

const refusal = (status: number, message: string): Outcome => ({ failure: { status, message } })

function format(id: unknown, { text, failure }: Outcome): string {
  if (!failure) return `{"jsonrpc":"2.0","id":${JSON.stringify(id)},"result":${text}}`
  const error = { code: failure.status, message: failure.message }
  return JSON.stringify({ jsonrpc: '2.0', id, error })
}

/** Returns the reply, or `null` for a notification, which gets none. */
export async function answerMessage(
  text: string,
  call: (method: string, args: unknown) => Promise<Outcome>,
): Promise<string | null> {
  let message: unknown
  try {
    message = JSON.parse(text)
  } catch {
    return format(null, refusal(-32700, 'Parse error'))
  }
  const { id, method, params } = isObject(message) ? message : ({} as Record<string, undefined>)
  if (typeof method !== 'string' || (typeof id === 'object' && id !== null))
    return format(null, refusal(-32600, 'Invalid request'))

  let outcome: Outcome
  if (method !== 'call') outcome = refusal(-32601, 'The only method is call')
  else if (!isObject(params) || typeof params.method_name !== 'string')
    outcome = refusal(-32602, 'params needs method_name')
  else outcome = await call(params.method_name, params.arguments)
  return id === undefined ? null : format(id, outcome)
}
