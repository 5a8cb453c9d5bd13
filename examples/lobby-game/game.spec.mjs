// The whole race in one thread. With Vitest installed, run `npx vitest run game.spec`.
import { once } from 'node:events'
import { init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'
import { expect, test, vi } from 'vitest'
import { Game, findLobby, hostLobby } from './game.mjs'

test('a host and three guests agree on the winner, though half of their packets are lost', async () => {
  const sim = simulate({ user: 'alice' })
  const host = { sim, steam: init({ appId: 480 }) }
  const guests = ['bob', 'carol', 'dave'].map((name) => sim.startPlayer(name))
  const players = [host, ...guests]
  for (const player of players) player.sim.setNetwork({ lossPercent: 50, latencyMs: 2 })
  const sends = guests.map(({ steam }) => vi.spyOn(steam.networking.messages, 'send'))
  const arrival = vi.fn()
  host.steam.networking.messages.on('message', arrival)

  const lobbyId = await hostLobby(host.steam)
  await Promise.all(guests.map(({ steam }) => findLobby(steam)))
  const endings = players.map(({ steam }) => once(new Game(steam, lobbyId), 'end'))
  const winners = (await Promise.all(endings)).flat()
  await sim.settle()

  const { positions, winner } = JSON.parse(host.steam.lobbies.getData(lobbyId, 'race'))
  expect(winners).toEqual([winner, winner, winner, winner])
  expect(positions[winner]).toBeGreaterThanOrEqual(20)
  const sentCount = sends.flatMap(({ mock }) => mock.calls).length
  expect(arrival.mock.calls.length).toBeLessThan(sentCount)

  for (const player of players) {
    player.steam.shutdown()
    expect(player.sim.getOpenHandles()).toEqual({})
  }
}, 30_000)
