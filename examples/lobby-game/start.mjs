// Starts a host and three guests in one simulated world: `node examples/lobby-game/start.mjs`, after `npm run build`.
// The host is killed in the middle of the race, and another player takes over.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const dir = mkdtempSync(join(tmpdir(), 'lobby-game-'))
const play = (user, ...flags) =>
  fork(new URL('player.mjs', import.meta.url), ['--dir', dir, '--user', user, ...flags])

const host = play('alice', '--host', '--die-on-turn', '6')
const guests = ['bob', 'carol', 'dave'].map((user) => play(user))
const players = [host, ...guests]
const endings = players.map((player) => once(player, 'exit'))

// The others would wait for ever for a guest who has failed.
for (const guest of guests) {
  guest.on('exit', (status) => {
    if (status === 0) return
    process.exitCode = 1
    for (const player of players) player.kill()
  })
}
await Promise.all(endings)
rmSync(dir, { recursive: true, force: true })
