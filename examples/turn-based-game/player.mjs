// A person at a computer of their own, who does what start.mjs says.
import { once } from 'node:events'
import { simulate } from 'steamworks-napi/simulator'
import { app } from './app.mjs'
import { launch } from './game.mjs'

const [user, language, dir, serverUrl] = process.argv.slice(2)
const sim = simulate({ user, dir, app })
let game

const deeds = {
  async launch() {
    game = await launch(serverUrl)
  },

  quit() {
    game.steam.shutdown()
    game = undefined
  },

  challenge: (opponent) => game.challenge(sim.addUser(opponent)),

  async clickNotification() {
    const [{ sessionId, title, message }] = sim.getNotifications(user, language)
    console.log(`[${user}] is notified${game ? ' in the game' : ''}: ${title}: ${message}`)
    sim.openNotification(sessionId)
    await (game ? once(game, 'moved') : deeds.launch())
  },

  async cheat() {
    const { leaderboards } = game.steam
    await leaderboards
      .uploadScore('Fewest moves', 1)
      .catch(() => game.say('cannot upload a score of their own'))
    const [{ rank, score }] = await leaderboards.getEntries('Fewest moves', { range: 'aroundUser' })
    game.say(`has rank ${rank} with ${score} moves`)
  },

  async buy() {
    await game.buy()
    const [{ orderId, items }] = sim.getPurchasePrompts()
    game.say(`pays ${items[0].amount} cents for a ${items[0].description}`)
    // The second answer stands for a game that asks for its goods twice.
    for (let answers = 0; answers < 2; answers++) {
      sim.answerMicrotransaction(orderId, true)
      await once(game, 'delivered')
    }
    await deeds.count()
    return orderId
  },

  async count() {
    game.say(`has ${await game.steam.inventory.getQuantity(100)} in the inventory`)
  },
}

process.on('message', async ([deed, argument]) => {
  process.send({ result: await deeds[deed](argument) })
})
