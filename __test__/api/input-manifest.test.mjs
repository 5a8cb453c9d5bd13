import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { describe, test } from 'node:test'
import { failure, needsSamples, play, sample, temporaryFolder } from '../support/game.mjs'
import { manifest } from '../support/input.mjs'

function load(t, path) {
  const { steam, sim } = play(t)
  sim.connectController()
  steam.input.init({ manifest: path })
  const read = sim.getActionManifest()
  const sets = Object.fromEntries(read.sets.map((set) => [set.name, set]))
  return { ...read, sets, input: steam.input, polled: steam.input.poll()[0] }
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

test('a broken manifest gets its name, line and cause', (t) => {
  const { input } = play(t).steam
  const within = (body) => `"Action Manifest"\n{\n${body}\n}\n`
  const many = Array.from({ length: 257 }, (_, index) => `b${index} B`).join(' ')
  for (const [contents, message] of [
    ['', /line 1: the file must hold one key/],
    [Buffer.from(within('"a" "é"'), 'latin1'), /line 3: the text is not UTF-8/],
    ['"lang" { }', /line 1: the first key/],
    [within('"actions"\n{\n"Set" {'), /line 4: this \{ is not closed/],
    [within('"a" "b\n"c" "d"'), /line 3: a quote is not closed/],
    [within('"path" "configs\\deck.vdf"'), /line 3: a backslash/],
    [within('"a" "b" [$WIN32]'), /line 3: conditions/],
    [within('"a" "b"\n"c"'), /line 5: a key .* has no value/],
    [within('a {'.repeat(100_000)), /line 3: .* more than 32 deep/],
    [within(''), /no "actions" block/],
    [
      within('actions { Set { StickPadGyro {\nmove { } } } }'),
      /line 4: 'move' needs .* input_mode/,
    ],
    [
      within('actions { Set { } }\naction_layers { Top { parent_set_name Gone } }'),
      /line 4: the layer 'Top'/,
    ],
    [within(`actions { Set { Button { ${many} } } }`), /256 digital/],
  ]) {
    const expected = failure('InvalidArgument', new RegExp(`actions\\.vdf, .*${message.source}`))
    assert.throws(() => input.init({ manifest: write(t, contents) }), expected)
  }
  assert.throws(
    () => input.init({ manifest: 'missing.vdf' }),
    failure('NotFound', /missing\.vdf.*app\.asar/),
  )
  assert.throws(
    () => input.init({ manifest: '.' }),
    failure('InvalidArgument', /options\.manifest must be a file/),
  )
  const tooLarge = write(t, Buffer.alloc(16 * 2 ** 20 + 1, ' '))
  assert.throws(
    () => input.init({ manifest: tooLarge }),
    failure('InvalidArgument', /actions\.vdf.*16 MiB/),
  )
})
