import assert from 'node:assert/strict'
import { test } from 'node:test'
import { readTable } from '../../scripts/table.mjs'
import { runInElectron } from '../support/electron.mjs'
import { inProcess } from '../support/processes.mjs'
import { needsElectron, typeErrors } from '../support/tools.mjs'

test('the bridge, in Electron', needsElectron, (t) =>
  runInElectron(t, 'bridge/index.mjs', { compositor: false }),
)

test('every method whose parameters name a local path is guarded', () => {
  const namesIn = ({ name, shape: { of } }) => [
    name,
    ...((of?.fields ?? of?.of?.fields)?.flatMap(namesIn) ?? []),
  ]
  const takesPath = ({ parameters }) =>
    parameters
      .flatMap(namesIn)
      .some((name) => /path$|folder$|^(manifest|content|preview)$/i.test(name))
  const methods = readTable()
    .managers.flatMap((manager) => manager.methods)
    .filter(takesPath)
  assert.ok(methods.length >= 5)
  assert.deepEqual(
    methods.filter(({ guarded }) => !guarded).map(({ name }) => name),
    [],
  )
})

test('outside Electron, the entry points load with import and require, and say what is missing', async () => {
  const main = async ({ require, init, simulate }) => {
    const exported = {}
    for (const entry of ['electron', 'preload', 'renderer', 'nest']) {
      const [required, imported] = [
        require(`steamworks-napi/${entry}`),
        await import(`steamworks-napi/${entry}`),
      ]
      exported[entry] = Object.keys(required)
        .filter((name) => name in imported)
        .toSorted()
    }
    simulate()
    const expose = async () =>
      require('steamworks-napi/electron').exposeSteam(init({ appId: 480 }), { allow: [] })
    const attempts = [expose(), require('steamworks-napi/renderer').connect()]
    return {
      exported,
      codes: await Promise.all(attempts.map((attempt) => attempt.catch(({ code }) => code))),
    }
  }
  assert.deepEqual(await inProcess(main), {
    exported: {
      electron: [
        'attachOverlay',
        'createGameWindow',
        'exposeSteam',
        'preloadPath',
        'prepareOverlay',
      ],
      preload: [],
      renderer: ['SteamError', 'connect', 'parseSteamId', 'steamIdFromAccountId', 'toGamepad'],
      nest: ['SteamError', 'connect'],
    },
    codes: ['InvalidState', 'InitFailed'],
  })
})

test("the types of a page, of nest, and the example's use of Electron are right", () => {
  assert.equal(typeErrors('--project', '__test__/fixtures/types'), '')
})
