// The page's requests. Their addresses are relative, so each holds the token.
import type { ControlTable, View } from '../views.js'

type Query = Record<string, string>

export const address = (path: string, query: Query = {}): string =>
  `${path}?${new URLSearchParams(query)}`

export async function request(
  method: string,
  path: string,
  query?: Query,
  body?: BodyInit,
): Promise<Response> {
  const response = await fetch(address(path, query), { method, body })
  if (response.ok) return response
  if (response.status === 403) throw new Error(await response.text())
  const { code, message } = (await response.json()) as { code: string; message: string }
  throw new Error(`${code}: ${message}`)
}

export async function fetchView(player: string): Promise<View> {
  return (await request('GET', 'view', { player })).json()
}

export async function fetchControls(): Promise<ControlTable> {
  return (await request('GET', 'controls')).json()
}

export async function sendPoke(player: string, control: string, args: unknown[]): Promise<unknown> {
  return (await request('POST', 'poke', { player, control }, JSON.stringify(args))).json()
}
