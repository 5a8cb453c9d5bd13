// The game's server, which alone has the publisher key. Players take one to three sticks; the last stick wins.
// It keeps its matches in memory, where a real one has a database.
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'
import { createWebApi } from 'steamworks-napi/web-api'
import { openShop } from './shop.mjs'

const RECONCILE_EVERY_MS = 10 * 60_000

export async function startServer(webApiOptions, booksFile) {
  const api = createWebApi(webApiOptions)
  const [logins, matches] = [new Map(), new Map()]
  const shop = openShop(api, booksFile)
  await api.leaderboards.findOrCreate('Fewest moves', { sort: 'ascending', trusted: true })

  // Steam sends no word of a refund or a chargeback, so the server has to ask.
  async function reconcile() {
    await shop.reconcile().catch((error) => console.error(error))
    setTimeout(reconcile, RECONCILE_EVERY_MS).unref()
  }
  await reconcile()

  async function signIn({ ticket }) {
    const { steamId, publisherBanned } = await api.auth.verifyTicket(ticket, {
      identity: 'sticks-server',
    })
    if (publisherBanned) throw new Error('You are banned.')
    await api.notifications.requestPermission(steamId)
    const token = randomUUID()
    logins.set(token, steamId)
    return { token }
  }

  /** The session id comes from a link that anyone can write. */
  function matchOf(steamId, sessionId) {
    const match = matches.get(sessionId)
    if (!match?.players.includes(steamId)) throw new Error('That is not your match.')
    return match
  }

  const actions = {
    async challenge(steamId, { opponent }) {
      const players = [steamId, opponent]
      const [first, second] = (await api.users.getSummaries(players)).map(({ name }) => name)
      const title = { token: '#Match', variables: { first, second } }
      const session = { title, players: players.map((id) => ({ steamId: id })) }
      const sessionId = await api.notifications.createSession(session, { onBehalfOf: steamId })
      matches.set(sessionId, { players, names: [first, second], sticks: 5, moves: 0 })
      return { sessionId }
    },

    look: (steamId, { sessionId }) => ({ sticks: matchOf(steamId, sessionId).sticks }),

    async move(steamId, { sessionId, taken }) {
      const match = matchOf(steamId, sessionId)
      const turn = match.moves % 2
      if (match.players[turn] !== steamId) throw new Error('It is not your turn.')
      if (![1, 2, 3].includes(taken) || taken > match.sticks)
        throw new Error('You cannot take that many.')
      match.moves += 1
      const left = (match.sticks -= taken)
      const message = {
        token: left ? '#YourTurn' : '#Won',
        variables: { name: match.names[turn], taken, left },
      }
      if (!left)
        await api.leaderboards.setScore('Fewest moves', steamId, Math.ceil(match.moves / 2))
      await api.notifications.updateSession(sessionId, {
        players: [
          { steamId, state: left ? 'waiting' : 'done', message: null },
          { steamId: match.players[1 - turn], state: left ? 'ready' : 'done', message },
        ],
      })
      return { left }
    },

    order: shop.order,
    collect: shop.collect,
  }

  async function handle(request) {
    const [action, input] = [request.url.slice(1), await json(request)]
    if (action === 'signIn') return signIn(input)
    const steamId = logins.get(request.headers.authorization)
    if (!steamId || !Object.hasOwn(actions, action)) throw new Error('Sign in, and name an action.')
    return actions[action](steamId, input)
  }

  const server = createServer(async (request, response) => {
    response.end(JSON.stringify(await handle(request).catch((error) => ({ error: error.message }))))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return { url: `http://127.0.0.1:${server.address().port}`, close: () => server.close() }
}
