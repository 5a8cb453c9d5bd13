import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { describe, test } from 'node:test'
import { simulate } from 'steamworks-napi/simulator'
import { catchWarnings, gameFile } from '../support/game-files.mjs'
import { failure, needsSamples, play, sample, temporaryFolder } from '../support/game.mjs'
import { manifest } from '../support/input.mjs'

const PULL = 'actions { Set { Button { pull P } } }'
const within = (body) => `"Action Manifest"\n{\n${body}\n}\n`

function load(t, path) {
  const { steam, sim } = play(t)
  sim.connectController()
  steam.input.init({ manifest: path })
  const read = sim.getActionManifest()
  const sets = Object.fromEntries(read.sets.map((set) => [set.name, set]))
  return { ...read, sets, sim, input: steam.input, polled: steam.input.poll()[0] }
}

function write(t, contents) {
  const path = join(temporaryFolder(t), 'actions.vdf')
  writeFileSync(path, contents)
  return path
}

describe("other games' manifests", needsSamples, () => {
  test('Facepunch', (t) => {
    const { sets, localization, polled } = load(
      t,
      sample('input/facepunch-game_actions_252490.vdf'),
    )
    const { sticks, mice, triggers, buttons } = sets.InGameControls
    assert.deepEqual([sticks.length + mice.length, triggers.length, buttons.length], [2, 1, 3])
    assert.equal(sets.MenuControls.buttons.length, 7)
    assert.equal(Object.keys(localization.english).length, 15)
    assert.deepEqual(Object.keys(polled.analog), ['Throttle', 'Move', 'Camera'])
  })

  test('steamworks-ffi-node', (t) => {
    const { sets, input } = load(t, sample('input/ffi-node-input_actions.vdf'))
    assert.deepEqual([sets.ship_controls.buttons.length, sets.ship_controls.sticks.length], [6, 1])
    assert.equal(sets.menu_controls.buttons.length, 5)
    assert.equal(input.getActionTitle('fire'), 'Fire')
  })

  test('Alien Swarm: Reactive Drop', (t) => {
    const { sets, controllerTypes, polled } = load(
      t,
      sample('input/reactivedrop-action_manifest.vdf'),
    )
    assert.equal(controllerTypes.length, 9)
    assert.deepEqual([sets.InGame.buttons.length, sets.Menus.buttons.length], [59, 24])
    assert.equal(sets.InGameMenus.parent, 'InGame')
    assert.equal(Object.keys(polled.digital).length, 59 + 24)
  })
})

describe('as people save it', () => {
  const text = readFileSync(manifest, 'utf8')
  const forms = {
    'UTF-16 with CRLF': Buffer.from(`\ufeff${text.replace(/\r?\n/g, '\r\n')}`, 'utf16le'),
    'a comment, and CR alone': `// Actions\n${text}`.replaceAll('\n', '\r'),
    'a byte-order mark': `\ufeff${text}`,
    'keys in another case': text.replace(/"(actions|Button|input_mode|Action Manifest)"/g, (key) =>
      key.toUpperCase(),
    ),
  }
  for (const [form, contents] of Object.entries(forms)) {
    test(form, (t) => {
      const { polled } = load(t, relative('.', write(t, contents)))
      assert.deepEqual(Object.keys(polled.digital), [
        'jump',
        'fire',
        'pause',
        'select',
        'zoom',
        'dive',
      ])
    })
  }

  test('an action named __proto__', (t) => {
    const { polled } = load(t, write(t, text.replace('"jump"', '"__proto__"')))
    assert.equal(Object.getOwnPropertyDescriptor(polled.digital, '__proto__').value.down, false)
  })
})

describe('as games ship it', () => {
  test('with layouts only, it reaches Steam, and Steam judges the names', (t) => {
    const path = gameFile('manifest-layouts-only.vdf')
    const { sets, controllerTypes, input } = load(t, path)
    assert.deepEqual([sets, controllerTypes], [{}, ['controller_neptune']])
    input.init({ manifest: path, digital: ['pull'] })
    assert.deepEqual(Object.keys(input.poll()[0].digital), ['pull'])
  })

  test('a layer without a parent works on any set', (t) => {
    const { sets, input, sim, polled } = load(t, gameFile('manifest-layer-without-parent.vdf'))
    assert.deepEqual([sets.Rowing.isLayer, sets.Fishing.isLayer], [false, true])
    assert.deepEqual(Object.keys(polled.digital), ['pull', 'cast'])
    sim.pressAction(polled.id, 'cast')
    input.activateSet('Rowing')
    assert.equal(input.poll()[0].digital.cast.down, false)
    input.activateLayer('Fishing')
    assert.equal(input.poll()[0].digital.cast.down, true)
  })

  test('a lone backslash is a backslash', (t) => {
    const { polled, localization } = load(t, gameFile('manifest-backslash.vdf'))
    assert.deepEqual(Object.keys(polled.digital), ['pull'])
    assert.equal(localization.english.Rowing, 'Row\\Steer')
  })

  const many = Array.from({ length: 256 }, (_, index) => `b${index} B`).join(' ')
  for (const [form, contents] of Object.entries({
    conditions: within('actions { Set [!$X360] { Button { pull P [$WIN32 || $OSX] } } }'),
    'a text that ends in a backslash': within(`"folder" "C:\\layouts\\"\n${PULL}`),
    'Windows-1252': Buffer.from(within(`"title" "é"\n${PULL}`), 'latin1'),
    'UTF-16 without a mark': Buffer.from(within(PULL), 'utf16le'),
    'a NUL at its end': `${within(PULL)}\0`,
    'the first key of a layout': `controller_mappings { ${PULL} }`,
    'an empty revision': within(`major_revision "" ${PULL}`),
    'a stick without a mode': within(`${PULL} actions { Two { StickPadGyro { move { } } } }`),
    'a layer on a set that is gone': within(
      `${PULL} action_layers { Top { parent_set_name Gone } }`,
    ),
    'more buttons than Steam documents': within(`${PULL} actions { Two { Button { ${many} } } }`),
    'its actions in a #base file': `#base "base.vdf"\n${within('')}`,
  })) {
    test(`with ${form}, it works and its names are checked`, (t) => {
      const path = write(t, contents)
      writeFileSync(join(path, '..', 'base.vdf'), within(PULL))
      const { input, sim, polled } = load(t, path)
      sim.pressAction(polled.id, 'pull')
      assert.equal(input.poll()[0].digital.pull.down, true)
      assert.throws(() => input.init({ manifest: path, digital: ['plul'] }), failure('NotFound'))
    })
  }
})

describe('a damaged manifest', () => {
  const DAMAGED = [
    [within(`"extra"\n{\n${PULL}`), /line 2: this \{ is not closed/],
    [within(`"a" "b" }\n${PULL}`), /line 5: this \} closes nothing/],
    [
      within('"a" "b\n"actions" { "Set" { "Button" { "pull" "P" } } }'),
      /line 3: a quote is not closed/,
    ],
    [within(`${PULL}\n"c"`), /line 4: "c" has no value/],
    [within(`${PULL}\n${'a {'.repeat(100_000)}`), /line 4: .* more than 32 deep/],
    [`#base "gone.vdf"\n${within(PULL)}`, /line 1: .*gone\.vdf/],
    [`#base "actions.vdf"\n${within(PULL)}`, /line 1: .* more than 16/],
  ]

  test('costs input.init the check of names, and not the actions that can be made out', (t) => {
    const { steam, sim } = play(t)
    const id = sim.connectController()
    for (const [contents, fault] of DAMAGED) {
      const path = write(t, contents)
      steam.input.init({ manifest: path })
      sim.pressAction(id, 'pull')
      assert.equal(steam.input.poll()[0].digital.pull.down, true, fault.source)
      steam.input.init({ manifest: path, digital: ['pull', 'unseen'] })
      assert.deepEqual(Object.keys(steam.input.poll()[0].digital), ['pull', 'unseen'])
    }
  })

  test('is refused by simulate, with its name, line and cause', (t) => {
    for (const [contents, message] of [
      ...DAMAGED,
      ['', /line 1: the file is empty/],
      ['"lang" { }', /line 1: the first key/],
    ]) {
      const expected = failure('InvalidArgument', new RegExp(`actions\\.vdf, .*${message.source}`))
      assert.throws(() => simulate({ app: { actionManifest: write(t, contents) } }), expected)
    }
  })
})

test('simulate warns of what Steam may not accept', (t) => {
  const warnings = catchWarnings(t)
  const sticks = Array.from({ length: 25 }, (_, index) => `s${index} { }`).join(' ')
  const body = `actions { Set { StickPadGyro { ${sticks} } } }
    action_layers { Top { parent_set_name Gone } }`
  play(t, { app: { actionManifest: write(t, within(body)) } })
  assert.match(warnings(), /line 3: 's0' has no input_mode.*line 4: the layer 'Top'.*24 analog/s)
})

test('a path that is no file is refused', (t) => {
  const { input } = play(t).steam
  assert.throws(
    () => input.init({ manifest: 'missing.vdf' }),
    failure('NotFound', /missing\.vdf.*app\.asar/),
  )
  assert.throws(
    () => input.init({ manifest: '.' }),
    failure('InvalidArgument', /options\.manifest must be a file/),
  )
})
