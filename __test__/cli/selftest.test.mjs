import assert from 'node:assert/strict'
import { test } from 'node:test'
import { desk, needsPosix } from '../support/cli.mjs'

const withStatus = (wanted, { steps }) =>
  steps.filter(({ status }) => status === wanted).map(({ id }) => id)

/** So that every step has something to see. */
const app = {
  itemDefs: [
    { itemdefid: 1, type: 'item', price: '1;JPY12300' },
    { itemdefid: 2, type: 'generator', bundle: '1' },
  ],
}

async function account(steam) {
  return {
    achievements: steam.achievements.list(),
    games: steam.stats.get('NumGames'),
    files: steam.cloud.list(),
    board: await steam.leaderboards.getEntries('Feet Traveled'),
    items: await steam.inventory.getAllItems(),
  }
}

test('every step passes on the simulator, leaves the account as it was, and tells nothing of the player', async (t) => {
  const { run, inGame, read, path } = desk(t)
  const before = await inGame(async (steam, sim) => {
    sim.setScores(
      'Feet Traveled',
      ['bob', 'carol'].map((user) => ({ user, score: 5 })),
    )
    for (const title of ['older', 'newer']) {
      sim.addWorkshopItems(
        'bob',
        Array.from({ length: 30 }, () => ({ title })),
      )
      sim.advanceTime(60_000)
    }
    steam.stats.set('NumGames', 3)
    await Promise.all([
      steam.achievements.unlock('ACH_WIN_ONE_GAME'),
      steam.cloud.write('save', 'precious'),
    ])
    return account(steam)
  }, app)
  function rig(sim, require) {
    sim.setCurrency('JPY')
    sim.setProfile('player', { name: 'Zaphod' })
    process.on('exit', () =>
      require('node:fs').writeFileSync(
        'left.json',
        JSON.stringify([sim.getOpenHandles(), sim.getCallCounts()]),
      ),
    )
  }
  const { status, stdout, stderr } = await run(['selftest', '--json'], { rig, app })
  const report = JSON.parse(stdout)
  assert.deepEqual(
    ['failed', 'differs', 'skipped'].map((it) => withStatus(it, report)),
    [[], [], ['stats.offlineStore']],
  )
  assert.deepEqual(
    [status, stderr, report.sdk, report.runtime],
    [0, '', '1.64', `node ${process.versions.node}`],
  )
  assert.ok(withStatus('confirmed', report).includes('cloud.emptyWrite'))
  assert.doesNotMatch(stdout, /Zaphod|bob|precious|\d{15}|[\da-f]{32}/)
  assert.ok(!stdout.includes(path('.')))

  assert.deepEqual(await inGame(account, app), before)
  const [open, calls] = JSON.parse(read('left.json'))
  assert.deepEqual(open, {})
  assert.equal(calls['ISteamMatchmaking::LeaveLobby'], calls['ISteamMatchmaking::CreateLobby'] - 1)
  assert.deepEqual(
    Object.keys(calls).filter((name) =>
      /SetStat|SetAchievement|Upload|FindOrCreate|Grant|Invite/.test(name),
    ),
    [],
  )
})

test('the report for people has the assumption beside what was seen, and a difference is no failure', async (t) => {
  const { run, write } = desk(t)
  write({ 'app.json': { achievements: { EXTRA: {} } } })
  const { status, stdout } = await run(['selftest', '--app', 'app.json'])
  assert.equal(status, 0)
  assert.match(
    stdout,
    /^steamworks-napi \d\S+, SDK 1\.64, node \S+, \w+ \w+ [\d.]+, Steam simulator\n/,
  )
  assert.match(
    stdout,
    /differs +Spacewar's achievements.*\n +assumed: (?!.*EXTRA.*\|).* \| observed: .*EXTRA/,
  )
  assert.match(stdout, /failed: 0, confirmed: \d+, differs: 1, skipped: \d+\n$/)
})

test('it goes on after a step that fails or gets no answer, and tidies up', async (t) => {
  const { run, inGame } = desk(t)
  function rig(sim, require) {
    sim.failNextCall('noAnswer', { only: 'RequestGlobalAchievementPercentages' })
    sim.failNextCall('ioFailure', { only: 'FileReadAsync' })
    const { SteamError, init } = require('../index.js')
    const secrets = `${sim.steamId} in ${require('node:os').homedir()}/a b/c.so and C:\\Users\\Zaphod B\\d.dll, ${'ab'.repeat(40)}`
    init({ appId: 480 }).friends.list = () => {
      throw new SteamError('Fail', secrets)
    }
  }
  const { status, stdout, stderr } = await run(['selftest', '--json', '--timeout', '2'], { rig })
  const report = JSON.parse(stdout)
  const seen = (id) => report.steps.find((step) => step.id === id).observed
  assert.deepEqual(withStatus('failed', report), [
    'friends.list',
    'achievements.global',
    'cloud.roundTrip',
  ])
  assert.deepEqual([status, stderr], [1, 'Fail: 3 steps of the self-test failed.\n'])
  assert.equal(seen('achievements.global'), 'Timeout: no answer in 2 s.')
  assert.equal(seen('friends.list'), 'Fail: <id> in <folder>/c.so and <folder>/d.dll, <id>')
  assert.deepEqual(await inGame((steam) => steam.cloud.list()), [])
})

test('offline, it observes what a store does', async (t) => {
  const { status, stdout } = await desk(t).run(['selftest', '--json'], {
    rig: (sim) => sim.setOnline(false),
  })
  const report = JSON.parse(stdout)
  assert.deepEqual(
    [status, withStatus('confirmed', report).includes('stats.offlineStore')],
    [1, true],
  )
  assert.ok(
    withStatus('failed', report).includes('lobbies.chat') &&
      withStatus('passed', report).includes('cloud.roundTrip'),
  )
})

test('it notices a Steam that differs in its stores and in taking a manifest', async (t) => {
  function rig(sim) {
    sim.setQuirks({ storeConfirmationMs: null })
    // It is offered at the start, for the controller, and for the controller's layout.
    for (const _ of [1, 2, 3])
      sim.failNextCall('refused', { only: 'SetInputActionManifestFilePath' })
    sim.connectController()
  }
  const { steps } = JSON.parse((await desk(t).run(['selftest', '--json'], { rig })).stdout)
  const [store, manifest, ...others] = steps.filter(({ status }) => status === 'differs')
  assert.deepEqual([store.id, store.observed, others], ['stats.emptyStore', '1', []])
  assert.match(manifest.observed, /^refused after \d+ ms, with 1 controllers$/)
})

test('it notices a Steam that needs the blocking read, and one that gives no sign of life', async (t) => {
  const differences = async (rig) => {
    const report = JSON.parse((await desk(t).run(['selftest', '--json'], { rig })).stdout)
    return [withStatus('differs', report), withStatus('failed', report)]
  }
  const outcomes = await Promise.all([
    differences((sim) => {
      sim.failNextCall('noAnswer', { only: 'CheckFileSignature' })
      // The round trip reads first.
      for (const _ of [1, 2]) sim.failNextCall('refused', { only: 'FileReadAsync' })
    }),
    differences((sim) => sim.failNextCall('ioFailure', { only: 'CheckFileSignature' })),
  ])
  assert.deepEqual(outcomes, [
    [['client.liveness', 'cloud.asyncRead'], []],
    [[], []],
  ])
})

test('with --disconnect, it asks for that and says how the player left the lobby', async (t) => {
  function rig(sim) {
    sim.connectController()
    sim.setQuirks({ repeatedLobbyRemovals: true })
    const { error } = console
    console.error = (line) => {
      error(line)
      sim.setOnline(false)
    }
  }
  const { stdout, stderr } = await desk(t).run(['selftest', '--json', '--disconnect'], { rig })
  const report = JSON.parse(stdout)
  assert.match(stderr, /^Now disconnect/)
  assert.equal(report.steps.at(-1).observed, 'LobbyChatUpdate_t and LobbyKicked_t')
  assert.ok(withStatus('confirmed', report).includes('input.manifest'))
})

test('Ctrl-C ends it with the report so far, and tidies up', needsPosix, async (t) => {
  const { run, inGame } = desk(t)
  function rig(sim) {
    sim.failNextCall('noAnswer', { only: 'FileReadAsync' })
    const watch = setInterval(() => {
      if (!sim.getCallCounts()['ISteamRemoteStorage::FileReadAsync']) return
      clearInterval(watch)
      process.kill(process.pid, 'SIGINT')
    })
  }
  const { status, stdout } = await run(['selftest', '--json'], { rig })
  assert.deepEqual([status, JSON.parse(stdout).steps.at(-1).id], [130, 'cloud.roundTrip'])
  assert.deepEqual(await inGame((steam) => steam.cloud.list()), [])
})

test(
  "with Valve's library and no client, the report says so, without the home folder",
  { skip: process.platform !== 'linux' },
  async (t) => {
    const { run, path } = desk(t)
    const { status, stdout } = await run(['selftest', '--json'], { simulated: false })
    const { steam, steps } = JSON.parse(stdout)
    assert.deepEqual([status, steam, steps.length], [1, 'client', 1])
    assert.match(steps[0].observed, /^SteamNotRunning: /)
    assert.ok(!stdout.includes(path('.')))
  },
)
