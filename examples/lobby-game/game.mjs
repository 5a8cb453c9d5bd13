// One player's side of the dice race. The lobby's owner is the referee, and keeps the race in the lobby's data.
// Moves go straight to the referee, as packets that may be lost.
import { randomInt } from 'node:crypto'
import { EventEmitter } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { PLAYERS, newRace, withMove, withOnly } from './rules.mjs'

// Everyone shares app 480, so the lobby says which game it is for.
const GAME = 'steamworks-napi dice race'
const RESEND_MS = 25

export function hostLobby({ lobbies }) {
  return lobbies.create({ type: 'public', maxMembers: PLAYERS, data: { game: GAME } })
}

export async function findLobby({ lobbies }) {
  for (;;) {
    const [found] = await lobbies.search({ filters: [{ key: 'game', value: GAME }] })
    if (found) return (await lobbies.join(found.lobbyId)).lobbyId
    await sleep(250)
  }
}

/** A peer can send any bytes. */
function parse(data) {
  try {
    return JSON.parse(data) ?? {}
  } catch {
    return {}
  }
}

/** Emits `log` with a line to show, `turn` with its number, and `end` with the winner's id, or null without Steam. */
export class Game extends EventEmitter {
  #steam
  #lobbyId
  #me
  #hasGreeted = false
  #hasEnded = false
  #move = null
  #resending

  constructor(steam, lobbyId) {
    super()
    this.#steam = steam
    this.#lobbyId = lobbyId
    this.#me = steam.user.getSteamId()

    const { lobbies } = steam
    lobbies.on('dataChanged', () => this.#update())
    lobbies.on('message', ({ steamId, data }) => {
      if (steamId !== this.#me)
        this.emit('log', `hears ${this.#nameOf(steamId)}: ${JSON.stringify(String(data))}`)
    })
    lobbies.on('memberLeft', ({ steamId, reason }) => {
      this.emit('log', `sees ${this.#nameOf(steamId)} go: ${reason}`)
      this.#update()
    })
    lobbies.on('ownerChanged', ({ steamId }) => {
      if (steamId === this.#me && !this.#readRace()?.winner)
        this.emit('log', 'takes over as the referee')
    })
    lobbies.on('removed', () => this.#end(null, 'has lost the connection to Steam'))

    const { messages } = steam.networking
    messages.on('sessionRequested', ({ steamId }) => {
      if (lobbies.getMembers(lobbyId).includes(steamId)) messages.accept(steamId)
    })
    messages.on('message', ({ steamId, data }) => this.#judge(steamId, parse(data)))

    lobbies.setMemberData(lobbyId, { ready: 1 })
  }

  #nameOf(steamId) {
    return this.#steam.friends.get(steamId).name ?? steamId
  }

  #findReferee() {
    return this.#steam.lobbies.getOwner(this.#lobbyId)
  }

  #readRace() {
    return JSON.parse(this.#steam.lobbies.getData(this.#lobbyId, 'race'))
  }

  #saveRace(race) {
    this.#steam.lobbies.setData(this.#lobbyId, { race: JSON.stringify(race) })
  }

  #update() {
    if (this.#hasEnded) return
    if (this.#findReferee() === this.#me) this.#referee()
    const race = this.#readRace()
    if (race?.winner) this.#end(race.winner, `${this.#nameOf(race.winner)} wins`)
    else if (race) this.#play(race)
  }

  #referee() {
    const { lobbies } = this.#steam
    const [race, members] = [this.#readRace(), lobbies.getMembers(this.#lobbyId)]
    if (race) return this.#saveRace(withOnly(race, members))
    const ready = members.filter((id) => lobbies.getMemberData(this.#lobbyId, id, 'ready'))
    if (ready.length < PLAYERS) return
    lobbies.setJoinable(this.#lobbyId, false)
    this.#saveRace(newRace(members))
  }

  #judge(steamId, move) {
    const race = this.#findReferee() === this.#me && this.#readRace()
    if (race && !race.winner) this.#saveRace(withMove(race, steamId, move))
  }

  #play(race) {
    if (!this.#hasGreeted) this.#steam.lobbies.sendMessage(this.#lobbyId, 'Good luck!')
    this.#hasGreeted = true
    this.emit('turn', race.turn)
    if (this.#move?.turn === race.turn) return
    clearInterval(this.#resending)
    if (race.queue[0] !== this.#me) return

    const roll = randomInt(1, 7)
    this.#move = { turn: race.turn, roll }
    this.emit(
      'log',
      `turn ${race.turn}: rolls ${roll}, and is on ${race.positions[this.#me] + roll}`,
    )
    // Until the race moves on: the packet may be lost, or the referee. The turn's number makes a repeat harmless.
    this.#resending = setInterval(() => this.#sendMove(), RESEND_MS)
    this.#sendMove()
  }

  #sendMove() {
    const referee = this.#findReferee()
    if (!referee) return
    if (referee === this.#me) return this.#judge(referee, this.#move)
    // Without `restart`, this throws once the session with the referee has broken.
    const options = { mode: 'unreliable', restart: true }
    this.#steam.networking.messages.send(referee, JSON.stringify(this.#move), options)
  }

  #end(winner, line) {
    this.#hasEnded = true
    clearInterval(this.#resending)
    this.emit('log', line)
    this.emit('end', winner)
  }
}
