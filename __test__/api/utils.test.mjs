import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { failure, play, roundTrip } from '../support/game.mjs'

test('a desktop becomes a Steam Deck', (t) => {
  const { steam, sim } = play(t)
  const { utils, input } = steam
  const facts = () => [utils.isSteamDeck(), utils.isBigPicture(), utils.getBatteryPercent()]
  assert.deepEqual(facts(), [false, false, null])
  const id = sim.useSteamDeck()
  sim.setDevice({ batteryPercent: 0 })
  assert.deepEqual(facts(), [true, true, 0])
  input.init()
  assert.deepEqual(input.poll(), [{ id, type: 'steamDeck', digital: {}, analog: {} }])
})

test('the client and its clock', (t) => {
  const { steam, sim } = play(t)
  const { utils } = steam
  sim.setDevice({
    vr: true,
    country: 'JP',
    uiLanguage: 'japanese',
    appIdleSeconds: 5,
    computerIdleSeconds: 9,
  })
  assert.throws(
    () => sim.setDevice({ vr: false, contry: 'DE' }),
    failure('InvalidArgument', /contry/),
  )
  assert.deepEqual([utils.isVr(), utils.isSteamChina()], [true, false])
  assert.deepEqual([utils.getCountry(), utils.getUiLanguage()], ['JP', 'japanese'])
  assert.deepEqual(utils.getIdleSeconds(), { app: 5, computer: 9 })
  const before = utils.getServerTime()
  sim.advanceTime(86_400_000)
  assert.equal(Math.floor((utils.getServerTime() - before) / 86_400_000), 1)
  utils.setLauncherMode(true)
  assert.equal(sim.isInLauncherMode(), true)
})

test('filtered text is whole, though the masks take more bytes', (t) => {
  const { steam, sim } = play(t)
  sim.setFilteredWords(['darn'])
  assert.equal(
    steam.utils.filterText('Darn, 日本 darn darning', { authorId: sim.steamId }),
    '♥♥♥♥, 日本 ♥♥♥♥ darning',
  )
  assert.equal(steam.utils.filterText('darn', { context: 'gameContent' }), 'darn')
  assert.equal(steam.utils.filterText(''), '')
})

describe('typing on a Deck', () => {
  function playOnDeck(t) {
    const { steam, sim } = play(t)
    sim.useSteamDeck()
    const opened = async () => {
      while (!sim.getTextInput()) await roundTrip(steam)
    }
    return { steam, sim, utils: steam.utils, opened }
  }

  test('the dialog gives the text or null, again and again', async (t) => {
    const { sim, utils } = playOnDeck(t)
    const options = {
      description: 'Name?',
      text: 'Al',
      maxLength: 6,
      multiline: false,
      password: true,
    }
    const name = utils.promptText(options)
    assert.deepEqual(sim.getTextInput(), { kind: 'dialog', ...options })
    sim.submitText('日本語 🎮!?')
    assert.equal(await name, '日本語 🎮!')

    const cancelled = utils.promptText()
    sim.cancelTextInput()
    assert.equal(await cancelled, null)
    const empty = utils.promptText({ multiline: true })
    sim.submitText('')
    assert.equal(await empty, '')
  })

  test('outside Big Picture both fail at once, and work later', async (t) => {
    const { steam, sim } = play(t)
    await assert.rejects(steam.utils.promptText(), failure('Refused', /Big Picture/))
    assert.throws(() => steam.utils.showKeyboard(), failure('Refused', /Big Picture/))
    sim.setDevice({ bigPicture: true })
    const text = steam.utils.promptText()
    sim.submitText('now')
    assert.equal(await text, 'now')
  })

  test('two prompts at once take turns', async (t) => {
    const { sim, utils, opened } = playOnDeck(t)
    const answers = Promise.all(['a', 'b'].map((description) => utils.promptText({ description })))
    for (let turn = 0; turn < 2; turn++) {
      await opened()
      sim.submitText(sim.getTextInput().description.toUpperCase())
    }
    assert.deepEqual(await answers, ['A', 'B'])
  })

  test("aborting closes the dialog, and its closing is not the next prompt's answer", async (t) => {
    const { sim, utils, opened } = playOnDeck(t)
    sim.setLatency(30)
    const controller = new AbortController()
    const aborted = utils.promptText({ signal: controller.signal })
    controller.abort()
    const next = utils.promptText({ description: 'next' })
    await assert.rejects(aborted, failure('Aborted'))
    while (sim.getTextInput()?.description !== 'next')
      await opened().then(() => new Promise(setImmediate))
    sim.submitText('second')
    assert.equal(await next, 'second')
  })

  test('the floating keyboard', (t) => {
    const { sim, utils } = playOnDeck(t)
    utils.showKeyboard({ mode: 'email', x: 10.4, y: 20, width: 300, height: 39.5 })
    assert.deepEqual(sim.getTextInput(), {
      kind: 'keyboard',
      mode: 'email',
      x: 10,
      y: 20,
      width: 300,
      height: 40,
    })
    utils.hideKeyboard()
    assert.equal(sim.getTextInput(), null)
  })
})
