// One player of the dice race. The lobby's owner is the referee, and keeps the race in the lobby's data.
// Without `--dir` it plays on real Steam, where each of the four players needs an account and a computer.
import { randomInt } from 'node:crypto'
import { writeSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { parseArgs } from 'node:util'
import { init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'
import { PLAYERS, newRace, withMove, withOnly } from './rules.mjs'

const text = { type: 'string' }
const { values: flags } = parseArgs({
  options: { dir: text, user: text, host: { type: 'boolean' }, 'die-on-turn': text },
})
if (flags.dir) simulate({ dir: flags.dir, user: flags.user })

// Everyone shares app 480, so the lobby says which game it is for.
const GAME = 'steamworks-napi dice race'
const steam = init({ appId: 480 }).ref()
const { friends, lobbies } = steam
const me = steam.user.getSteamId()
const nameOf = (steamId) => friends.get(steamId).name ?? steamId
const log = (line) => writeSync(1, `[${friends.getPersonaName()}] ${line}\n`)

async function hostLobby() {
  const id = await lobbies.create({ type: 'public', maxMembers: PLAYERS, data: { game: GAME } })
  log('opened a lobby')
  return id
}

async function findLobby() {
  for (;;) {
    const [found] = await lobbies.search({ filters: [{ key: 'game', value: GAME }] })
    if (found) {
      await lobbies.join(found.lobbyId)
      log(`found and joined the lobby of ${nameOf(lobbies.getOwner(found.lobbyId))}`)
      return found.lobbyId
    }
    await sleep(250)
  }
}

const lobbyId = await (flags.host ? hostLobby() : findLobby())
const isReferee = () => lobbies.getOwner(lobbyId) === me
const readRace = () => JSON.parse(lobbies.getData(lobbyId, 'race'))
const saveRace = (race) => lobbies.setData(lobbyId, { race: JSON.stringify(race) })
const send = (message) => lobbies.sendMessage(lobbyId, JSON.stringify(message))

/** A peer can send any bytes. */
function parse(data) {
  try {
    return JSON.parse(data) ?? {}
  } catch {
    return {}
  }
}

function referee() {
  const [race, members] = [readRace(), lobbies.getMembers(lobbyId)]
  if (race) return saveRace(withOnly(race, members))
  if (members.filter((id) => lobbies.getMemberData(lobbyId, id, 'ready')).length < PLAYERS) return
  lobbies.setJoinable(lobbyId, false)
  saveRace(newRace(members))
}

let hasGreeted = false
let move = null

function play() {
  const race = readRace()
  if (!race) return
  if (race.winner) {
    log(`${nameOf(race.winner)} wins`)
    return steam.shutdown()
  }
  if (!hasGreeted) send({ chat: 'Good luck!' })
  hasGreeted = true
  if (race.turn >= Number(flags['die-on-turn'])) {
    log('is killed')
    process.kill(process.pid, 'SIGKILL')
  }
  if (race.queue[0] !== me || move?.turn === race.turn) return
  move = { turn: race.turn, roll: randomInt(1, 7) }
  log(`turn ${move.turn}: rolls ${move.roll}, and is on ${race.positions[me] + move.roll}`)
  send({ move })
}

function update() {
  if (isReferee()) referee()
  play()
}

lobbies.on('dataChanged', update)
lobbies.on('message', ({ steamId, data }) => {
  const message = parse(data)
  if (typeof message.chat === 'string' && steamId !== me)
    log(`hears ${nameOf(steamId)}: ${JSON.stringify(message.chat)}`)
  const race = message.move && isReferee() && readRace()
  if (race && !race.winner) saveRace(withMove(race, steamId, message.move))
})
lobbies.on('memberLeft', ({ steamId, reason }) => {
  log(`sees ${nameOf(steamId)} go: ${reason}`)
  update()
})
lobbies.on('ownerChanged', ({ steamId }) => {
  if (steamId === me) log('takes over as the referee')
  // The last move may have died with the old referee. Its turn number makes a repeat harmless.
  if (move) send({ move })
})
lobbies.on('removed', () => {
  log('has lost the connection to Steam')
  steam.shutdown()
})
lobbies.setMemberData(lobbyId, { ready: 1 })
