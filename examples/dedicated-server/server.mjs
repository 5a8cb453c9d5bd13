// A dedicated server for a racing game. A player's first message is their ticket, and each later one is a lap.
import { initServer } from 'steamworks-napi/server'
import { app } from './app.mjs'

const MAX_PLAYERS = 8
const LAPS_TO_WIN = 3
const TICKET_PATIENCE_MS = 10_000
const DROPPED = 2001

export async function runServer({ gamePort, queryPort, token }) {
  const server = initServer({
    appId: app.appId,
    product: 'orbiter',
    description: 'Orbiter',
    version: '1.0.0.0',
    gamePort,
    queryPort,
  })
  const { sockets } = server.networking
  /** By connection. `state` goes from 'new' by 'checking' to 'racing'. */
  const racers = new Map()

  function drop(connectionId, message) {
    const racer = racers.get(connectionId)
    if (!racer) return
    racers.delete(connectionId)
    clearTimeout(racer.timer)
    if (racer.state !== 'new') server.auth.endSession(racer.steamId)
    sockets.close(connectionId, { reason: DROPPED, message })
  }

  async function checkTicket(connectionId, racer, ticket) {
    clearTimeout(racer.timer)
    racer.state = 'checking'
    await server.auth.beginSession(racer.steamId, ticket)
    racer.state = 'racing'
    // Steam tells a server no names, so a real game sends the player's.
    server.updatePlayer(racer.steamId, { name: `Racer ${racers.size}` })
    sockets.send(connectionId, 'welcome')
  }

  async function countLap(connectionId, racer) {
    const laps = ++racer.laps
    const unlock = laps === LAPS_TO_WIN ? ['THREE_LAPS'] : []
    await server.stats.update(racer.steamId, { add: { Laps: 1 }, unlock })
    sockets.send(connectionId, `lap ${laps}`)
  }

  sockets.on('connectionRequested', ({ connectionId, steamId }) => {
    const isHere = [...racers.values()].some((racer) => racer.steamId === steamId)
    if (!steamId || isHere || racers.size >= MAX_PLAYERS) {
      sockets.close(connectionId, { reason: DROPPED, message: 'no room' })
      return
    }
    const timer = setTimeout(drop, TICKET_PATIENCE_MS, connectionId, 'no ticket').unref()
    racers.set(connectionId, { steamId, state: 'new', laps: 0, timer })
    try {
      sockets.accept(connectionId)
    } catch (error) {
      // They may have left again already.
      drop(connectionId, error.code)
    }
  })

  sockets.on('message', async ({ connectionId, data }) => {
    const racer = racers.get(connectionId)
    try {
      if (racer?.state === 'new') await checkTicket(connectionId, racer, data)
      else if (racer?.state === 'racing') await countLap(connectionId, racer)
    } catch (error) {
      if (error.code !== 'ShutDown') drop(connectionId, error.code)
    }
  })

  sockets.on('disconnected', ({ connectionId }) => drop(connectionId, 'left'))

  // Steam goes on watching each player, and says so if they cancel their ticket, go offline or are banned.
  server.auth.on('verdict', ({ steamId, status }) => {
    for (const [connectionId, racer] of racers)
      if (racer.steamId === steamId && status !== 'ok') drop(connectionId, status)
  })

  server.on('restartRequested', () => server.shutdown())

  sockets.listen({ address: `0.0.0.0:${gamePort}` })
  server.setInfo({ name: 'Ring one', map: 'ring', maxPlayers: MAX_PLAYERS, tags: ['race'] })
  server.setRules({ laps: LAPS_TO_WIN })
  await server.logOn({ token })
  return server
}
