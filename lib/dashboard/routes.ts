// What the dashboard's server answers, once a request has passed the guard.
import { readFile } from 'node:fs/promises'
import type { IncomingMessage } from 'node:http'
import { join } from 'node:path'
import { SteamError } from '../runtime/error.js'
import type { ControlTable } from './views.js'
import { type Control, World } from './world.js'

/** What the dashboard needs of the simulator that serves it. */
export interface Host {
  control: Control
  table: unknown
  reset(): Promise<void>
  closed: AbortSignal
}

export interface Answer {
  type: string
  body: string | Buffer
  headers?: Record<string, string>
}

type Route = (query: URLSearchParams, request: IncomingMessage) => Answer | Promise<Answer>

/** Steam's limit on one cloud file. */
const MAX_BODY_BYTES = 200 << 20
const PICTURE_SIDE = 8

export const json = (value: unknown): Answer => ({
  type: 'application/json',
  body: JSON.stringify(value ?? null),
})

const asset =
  (name: string, type: string): Route =>
  async () => ({ type, body: await readFile(join(__dirname, 'page', name)) })

async function readBody(request: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length
    if (size <= MAX_BODY_BYTES) chunks.push(chunk)
  }
  if (size > MAX_BODY_BYTES)
    throw new SteamError('LimitExceeded', 'Steam takes no file above 200 MiB.')
  return Buffer.concat(chunks)
}

async function readArguments(request: IncomingMessage): Promise<unknown[]> {
  const body = await readBody(request)
  try {
    const args: unknown = JSON.parse(body.toString())
    if (Array.isArray(args)) return args
  } catch {
    // The error below says what is expected.
  }
  throw new SteamError(
    'InvalidArgument',
    "The body must be a JSON list of the control's arguments.",
  )
}

function required(query: URLSearchParams, name: string): string {
  const value = query.get(name)
  if (!value) throw new SteamError('InvalidArgument', `The request has no ${name}.`)
  return value
}

function toSvg(rgba: number[]): string {
  let cells = ''
  for (let index = 0; index < PICTURE_SIDE ** 2; index++) {
    const [x, y] = [index % PICTURE_SIDE, Math.floor(index / PICTURE_SIDE)]
    const color = rgba.slice(index * 4, index * 4 + 3).join()
    cells += `<rect x="${x}" y="${y}" width="1" height="1" fill="rgb(${color})"/>`
  }
  const size = `viewBox="0 0 ${PICTURE_SIDE} ${PICTURE_SIDE}" shape-rendering="crispEdges"`
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${cells}</svg>`
}

/** By method and by the path after the token. */
export function makeRoutes({ control, table, reset }: Host): Map<string, Route> {
  const world = new World(control)
  const publicControls = new Set((table as ControlTable).controls.map(({ name }) => name))
  const fileOf = (query: URLSearchParams) =>
    [required(query, 'player'), required(query, 'name')] as const

  const routes: Record<string, Route> = {
    'GET ': asset('index.html', 'text/html; charset=utf-8'),
    'GET main.js': asset('main.js', 'text/javascript; charset=utf-8'),
    'GET style.css': asset('style.css', 'text/css; charset=utf-8'),
    'GET controls': () => json(table),
    'GET view': async (query) => json(await world.view(query.get('player'))),
    'GET picture': (query) => ({
      type: 'image/svg+xml',
      body: toSvg(control('drawPicture', [required(query, 'name')]) as number[]),
      headers: { 'cache-control': 'private, max-age=86400' },
    }),

    async 'POST poke'(query, request) {
      const name = required(query, 'control')
      if (!publicControls.has(name))
        throw new SteamError('NotFound', `There is no control ${name}.`)
      return json(await world.poke(required(query, 'player'), name, await readArguments(request)))
    },
    'POST player': (query) => json(control('addUser', [required(query, 'name')])),
    'POST reset': async () => json(await reset()),

    // Always as a download of bytes: a saved file may hold a page with a script.
    'GET file': (query) => ({
      type: 'application/octet-stream',
      body: world.readFile(...fileOf(query), Number(query.get('maxBytes') ?? MAX_BODY_BYTES)),
      headers: { 'content-disposition': 'attachment' },
    }),
    'PUT file': async (query, request) =>
      json(await world.writeFile(...fileOf(query), await readBody(request))),
    'DELETE file': async (query) => json(await world.writeFile(...fileOf(query), null)),
  }
  return new Map(Object.entries(routes))
}
