// The game as it ships. It has no key, and knows nothing of the simulator.
import { EventEmitter } from 'node:events'
import { init } from 'steamworks-napi'

/** Emits `'moved'` after each of its moves, and `'delivered'` once a purchase is in the inventory. */
export async function launch(serverUrl) {
  const steam = init({ appId: 480 })
  const game = new EventEmitter()
  const say = (text) => console.log(`[${steam.friends.getPersonaName()}] ${text}`)
  const headers = {}

  async function ask(action, input = {}) {
    const response = await fetch(`${serverUrl}/${action}`, {
      method: 'POST',
      headers,
      body: JSON.stringify(input),
    })
    const { error, ...answer } = await response.json()
    if (error) throw new Error(error)
    return answer
  }

  async function takeTurn(sessionId) {
    const { sticks } = await ask('look', { sessionId })
    const taken = sticks % 4 || 1
    const { left } = await ask('move', { sessionId, taken })
    say(`takes ${taken} of ${sticks} in session ${sessionId}${left ? '' : ', and wins'}`)
    game.emit('moved')
  }

  const ticket = await steam.auth.getWebApiTicket({ identity: 'sticks-server' })
  headers.authorization = (await ask('signIn', { ticket: ticket.data.toString('hex') })).token
  steam.auth.cancelTicket(ticket.id)
  say('is signed in')

  steam.user.on('purchaseAnswered', async ({ orderId, authorized }) => {
    if (!authorized) return
    await ask('collect', { orderId })
    game.emit('delivered')
  })

  // A notification either starts the game, or is clicked while it runs.
  steam.apps.on('launchParametersChanged', ({ sessionId }) => sessionId && takeTurn(sessionId))
  const launchedInto = steam.apps.getLaunchSessionId()
  if (launchedInto) await takeTurn(launchedInto)

  return Object.assign(game, {
    steam,
    say,
    challenge: async (opponent) => takeTurn((await ask('challenge', { opponent })).sessionId),
    buy: () => ask('order'),
  })
}
