// Valve's own libsteam_api.so through a whole session. It finds a stand-in for the Steam client in a private home.
import assert from 'node:assert/strict'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, before, describe, test } from 'node:test'
import { findSdk, host, root, run } from '../../scripts/project.mjs'
import { temporaryFolder } from '../support/game.mjs'
import { inProcess, start } from '../support/processes.mjs'
import { SERVER } from '../support/server.mjs'

const SOURCE = join(root, '__test__', 'abi', 'steam-client', 'steamclient.cpp')
const SESSION = ['pipe opened', 'user connected', 'user released', 'pipe closed', 'shut down']

const skip = host !== 'linux-x64' && 'the stand-in is laid out as Steam is on Linux x64'

describe("Valve's real library, on a stand-in for the client", { skip }, () => {
  let home

  before(() => {
    home = mkdtempSync(join(tmpdir(), 'steamworks-home-'))
    const folder = join(home, '.steam', 'sdk64')
    mkdirSync(folder, { recursive: true })
    // Steam counts as running while this process is.
    writeFileSync(join(home, '.steam', 'steam.pid'), String(process.pid))
    const flags = ['-std=c++17', '-shared', '-fPIC', '-Wall', '-Werror', '-fno-gnu-unique']
    const headers = ['-isystem', join(findSdk(), 'public')]
    run(process.env.CXX ?? 'c++', [
      ...flags,
      ...headers,
      SOURCE,
      '-o',
      join(folder, 'steamclient.so'),
    ])
  })
  after(() => rmSync(home, { recursive: true, force: true }))

  /** Returns what `main` returned, and the steps that the client saw. */
  async function runGame(main) {
    const { status, signal, stdout, stderr } = await start(main, { env: { HOME: home } }).ended
    assert.equal(status, 0, `${signal ?? ''} ${stderr}`)
    // Valve's library prints this when it is used out of order.
    assert.doesNotMatch(stderr, /S_API FAIL/)
    const steps = Array.from(stdout.matchAll(/^steamclient: (.*)$/gm), ([, step]) => step)
    return { steps, result: JSON.parse(stdout.match(/^[[{].*/m)[0]) }
  }

  test('starts, answers a call, posts a callback and shuts down, twice in one process', async () => {
    const { steps, result } = await runGame(async ({ init, isSteamRunning, require }) => {
      const sessions = []
      for (const appId of [480, 481]) {
        const steam = init({ appId }).ref()
        const activated = require('node:events').once(steam.overlay, 'activated')
        steam.overlay.open()
        const [{ active }] = await activated
        const players = await steam.stats.getPlayerCount()
        const [steamId, name] = [steam.user.getSteamId(), steam.friends.getPersonaName()]
        sessions.push({ appId: steam.appId, steamId, name, active, players })
        steam.shutdown()
      }
      return { isRunning: isSteamRunning(), sessions }
    })
    const seen = { steamId: '76561198000000001', name: 'Gordon', active: true, players: 4321 }
    const sessions = [480, 481].map((appId) => ({ appId, ...seen }))
    assert.deepEqual(result, { isRunning: true, sessions })
    assert.deepEqual(steps, [...SESSION, ...SESSION])
  })

  test('is shut down when the process ends by itself', async () => {
    const { steps, result } = await runGame(async ({ init }) => [
      await init({ appId: 480 }).stats.getPlayerCount(),
    ])
    assert.deepEqual([result, steps], [[4321], SESSION])
  })
})

test(
  "without steamclient, Valve's library starts no server, and the error says where to get it",
  { skip },
  async (t) => {
    const main = ({ require }, options) =>
      [1, 2].map(() => {
        try {
          return require('steamworks-napi/server').initServer(options).shutdown()
        } catch ({ code, message }) {
          return { code, message, appId: process.env.SteamAppId ?? null }
        }
      })
    const env = { HOME: temporaryFolder(t), LD_LIBRARY_PATH: '' }
    const [first, second] = await inProcess(main, { input: SERVER, env })
    assert.deepEqual([first.code, first.appId, second], ['LibraryNotFound', null, first])
    assert.match(
      first.message,
      /app_update 1007.*~\/\.steam\/sdk64.*Steam says: Failed to load module/,
    )
  },
)
