import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { createWebApi } from 'steamworks-napi/web-api'
import { play } from './game.mjs'

export const KEY = '0123456789ABCDEF0123456789ABCDEF'
export const ID = '76561197960287931'

/** A running game, and a client of its world's Web API. `calls` lists the methods that were requested. */
export async function playWithServer(t, options = {}) {
  const game = play(t, options)
  game.sim.setLeaderboardListCache(60_000)
  const valve = await game.sim.serveWebApi()
  const calls = []
  const onTrace = ({ name }) => calls.push(name.split('/')[1])
  const base = {
    appId: options.app?.appId ?? 480,
    baseUrl: valve.baseUrl,
    key: valve.key,
    retryDelayMs: 1,
    onTrace,
  }
  const connect = (settings) => createWebApi({ ...base, ...settings })
  return Object.assign(game, { valve, calls, connect, api: connect(), alice: game.sim.steamId })
}

/**
 * A client of a loopback server that gives `replies` in order, and the last one ever after.
 * A reply is a body, `{ status, headers, body }`, or a function of the response.
 */
export async function scripted(t, replies, options = {}) {
  const requests = []
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request
    const sent = await text(request)
    const reply = replies[requests.length] ?? replies.at(-1)
    requests.push({ line: `${method} ${url}${sent && ` ${sent}`}`, headers })
    if (typeof reply === 'function') return reply(response)
    const {
      status = 200,
      headers: extra,
      body = '',
    } = typeof reply === 'string' ? { body: reply } : reply
    response.writeHead(status, extra).end(body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  t.after(() => server.close().closeAllConnections())
  const baseUrl = `http://127.0.0.1:${server.address().port}`
  const api = createWebApi({ appId: 480, key: KEY, baseUrl, retryDelayMs: 1, ...options })
  return { api, baseUrl, requests, lines: () => requests.map(({ line }) => line) }
}

/** The error of a promise that must reject. */
export const caught = (promise) => promise.then(assert.fail, (error) => error)

/** Valve's reply for a leaderboard named Lap that exists. */
export const foundBoard = (id) =>
  `{"result":{"result":1,"leaderboard":{"leaderboardName":"Lap","leaderBoardID":${id}}}}`

/** A reply of the Inventory Service. */
export const itemsReply = (items, more) =>
  JSON.stringify({ response: { item_json: JSON.stringify(items), ...more } })

/** All that an async iterable yields. Node 20 has no `Array.fromAsync`. */
export async function collect(iterable) {
  const all = []
  for await (const item of iterable) all.push(item)
  return all
}
