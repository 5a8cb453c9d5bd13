// The game's side: it finds a server, joins it, races, and cancels its ticket.
import { once } from 'node:events'

export async function race(steam, say) {
  const { sockets } = steam.networking
  const [found, ...others] = await steam.servers.list({
    source: 'internet',
    map: 'ring',
    tags: ['race'],
  })
  say(`finds ${found.name}, and ${others.length} more`)

  const connectionId = await sockets.connect({ address: found.address })
  async function ask(message) {
    sockets.send(connectionId, message)
    const [{ data }] = await once(sockets, 'message')
    say(`hears: ${data}`)
  }

  const ticket = await steam.auth.getSessionTicket({ steamId: found.steamId })
  await ask(ticket.data)
  const players = await steam.servers.listPlayers(found.queryAddress)
  say(`sees on the server: ${players.map(({ name }) => name)}`)

  await steam.achievements
    .unlock('THREE_LAPS')
    .catch(({ code }) => say(`cannot unlock it alone: ${code}`))
  const { laps } = await steam.servers.getRules(found.queryAddress)
  for (let lap = 0; lap < Number(laps); lap++) await ask('lap')

  steam.auth.cancelTicket(ticket.id)
  const [{ end }] = await once(sockets, 'disconnected')
  say(`is dropped: ${end.message}`)
}
