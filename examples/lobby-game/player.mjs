// Runs one player of the dice race in this process.
// Without `--dir` it plays on real Steam, where each of the four players needs an account and a computer.
import { writeSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'
import { Game, findLobby, hostLobby } from './game.mjs'

const text = { type: 'string' }
const { values: flags } = parseArgs({
  options: { dir: text, user: text, host: { type: 'boolean' }, 'die-on-turn': text },
})
if (flags.dir) simulate({ dir: flags.dir, user: flags.user })

const steam = init({ appId: 480 }).ref()
const log = (line) => writeSync(1, `[${steam.friends.getPersonaName()}] ${line}\n`)

const lobbyId = await (flags.host ? hostLobby(steam) : findLobby(steam))
const { name: host } = steam.friends.get(steam.lobbies.getOwner(lobbyId))
log(flags.host ? 'opened a lobby' : `found and joined the lobby of ${host}`)

const game = new Game(steam, lobbyId)
game.on('log', log)
game.on('end', () => steam.shutdown())
game.on('turn', (turn) => {
  if (!flags['die-on-turn'] || turn < Number(flags['die-on-turn'])) return
  log('is killed')
  process.kill(process.pid, 'SIGKILL')
})
