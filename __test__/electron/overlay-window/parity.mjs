// A page cannot tell the game window from an ordinary one. Both get the same input, from the X server.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import {
  becomes,
  locate,
  screenshot,
  tool,
  topWindows,
  xdotool,
} from '../../../scripts/harness/desktop.mjs'
import { compare, playGameWindow } from './players.mjs'

// X11's key codes, which name positions.
const LETTERS = [25, 38, 39, 40, 24, 52]
const [DIGIT_1, DIGIT_2, SPACE, ENTER, BACKSPACE, LEFT, LEFT_BRACKET] = [
  10, 11, 65, 36, 22, 113, 34,
]
const [SHIFT, RIGHT_SHIFT, RIGHT_CONTROL, NUMPAD_ENTER, NUMPAD_ADD, PAUSE, F2] = [
  50, 62, 105, 104, 86, 127, 68,
]

async function typeIn(player, ...keys) {
  await player.read("document.querySelector('input').focus()")
  await xdotool('key', ...keys)
  return {
    events: await player.take(),
    text: await player.read("document.querySelector('input').value"),
  }
}

async function useLayout(t, layout) {
  await tool('setxkbmap', layout)
  t.after(() => tool('setxkbmap', 'us'))
}

for (const [layout, text] of Object.entries({
  us: 'wasdqz12 W@',
  fr: 'zqsdaw&é Z2',
  ru: 'цфывйя12 Ц"',
})) {
  test(`keys have their position and their text under the layout ${layout}`, async (t) => {
    await useLayout(t, layout)
    const shifted = [LETTERS[0], DIGIT_2].map((key) => `${SHIFT}+${key}`)
    const seen = await compare(t, (player) =>
      typeIn(player, ...LETTERS, DIGIT_1, DIGIT_2, SPACE, ...shifted),
    )
    assert.equal(seen.text, text)
    assert.match(seen.events[0], /^keydown KeyW /)
  })
}

test('a dead key composes a letter', async (t) => {
  await useLayout(t, 'fr')
  // Not compared: an ordinary window sometimes loses the accent when the keys come this fast.
  const { text } = await playGameWindow(t, (player) => typeIn(player, LEFT_BRACKET, 26))
  assert.equal(text, 'ê')
})

test('keys on the right, on the number pad and with no text', async (t) => {
  const keys = [
    RIGHT_SHIFT,
    RIGHT_CONTROL,
    NUMPAD_ENTER,
    NUMPAD_ADD,
    PAUSE,
    F2,
    ENTER,
    LEFT,
    BACKSPACE,
  ]
  const { events } = await compare(t, (player) =>
    typeIn(player, ...LETTERS, ...keys, `${RIGHT_CONTROL}+38`, 39),
  )
  assert.ok(events.includes('keydown ShiftRight Shift 16 2 shift'))
})

test("keys reach Electron's before-input-event, which can hold them back", async (t) => {
  const { text, heard } = await compare(t, async (player) => {
    const keys = []
    player.window.webContents.on('before-input-event', (event, { type, code, key }) => {
      if (type === 'keyDown') keys.push(`${code} ${key}`)
      if (code === 'KeyA') event.preventDefault()
    })
    return { ...(await typeIn(player, 25, 38, 39)), heard: keys }
  })
  assert.deepEqual([text, heard.slice(0, 2)], ['ws', ['KeyW w', 'KeyA a']])
})

test('every mouse button, a double click and the wheel', async (t) => {
  const events = await compare(t, async (player) => {
    await player.moveTo(200, 150)
    const all = []
    for (const [clicks, last] of [
      [['click', '--repeat', 2, '--delay', 10, 1], 'dblclick'],
      ...[2, 3, 8, 9].map((button) => [['click', button], 'mouseup']),
      ...[4, 5, 6].map((button) => [['click', button], 'wheel']),
    ]) {
      await xdotool(...clicks)
      await becomes(() => player.read(`seen.some((line) => line.startsWith('${last}'))`))
      all.push(...(await player.take()))
    }
    return all
  })
  assert.ok(events.includes('mousedown 3 8 200,150 CANVAS'))
})

test('pointer lock gives motion beyond the window, and Escape ends it', async (t) => {
  const { moved } = await compare(t, async (player) => {
    await player.moveTo(30, 60)
    await xdotool('click', 1)
    await becomes(() => player.read('document.pointerLockElement?.tagName'), 'CANVAS')
    // The first motion shows that the lock is in place.
    await becomes(async () => {
      await xdotool('mousemove_relative', 1, 0)
      return player.read('moved.x > 0')
    })
    await player.take()
    await player.read('Object.assign(moved, { x: 0, y: 0 })')
    for (let step = 1; step <= 10; step++) {
      await xdotool('mousemove_relative', '--', -20, 15)
      await becomes(() => player.read('moved'), { x: -20 * step, y: 15 * step })
    }
    // Before the lock ends, when an ordinary window may report Chromium's putting the pointer back as a motion.
    const locked = await player.read('moved')
    await xdotool('click', 3, 'key', 'Escape')
    await becomes(() => player.read('document.pointerLockElement'), null)
    // Without the click's place: in an ordinary window it is sometimes the centre, where Chromium holds the pointer.
    const events = (await player.take())
      .filter((line) => /^(mousedown|keydown|pointerlock)/.test(line))
      .map((line) => line.replace(/ \d+,\d+/, ''))
    return { moved: locked, events }
  })
  assert.deepEqual(moved, { x: -200, y: 150 })
})

test('the page has the focus after a reload, and is hidden while it is minimised', async (t) => {
  const events = await compare(t, async (player) => {
    await player.window.loadURL(player.window.webContents.getURL())
    await becomes(() => player.read('document.hasFocus()'))
    const state = () => player.read('[document.visibilityState, document.hasFocus()]')
    await xdotool('windowminimize', '--sync', player.id)
    await becomes(state, ['hidden', false])
    await xdotool('windowactivate', '--sync', player.id)
    await becomes(() => player.read('document.hidden'), false)
    // An ordinary window sometimes reports the change twice, while the window manager moves it.
    return player.read("[...new Set(seen.filter((line) => line.startsWith('visibility')))]")
  })
  assert.deepEqual(events, ['visibilitychange hidden', 'visibilitychange visible'])
})

test("the window has the page's title and the app's class", async (t) => {
  await compare(t, async (player) => {
    await player.read("document.title = 'Уровень 2'")
    await becomes(() => xdotool('getwindowname', player.id), 'Уровень 2')
    const names = await tool('xprop', '-id', player.id, 'WM_CLASS')
    assert.match(names, /= ".+", ".+"/)
    return names.toLowerCase()
  })
})

test('a <select> shows its list, and an option can be chosen', async (t) => {
  const value = await compare(t, async (player) => {
    const [{ x, y }, windows] = [await locate(player.id), (await topWindows()).length]
    const isStriped = (left, top) => ['ff0000', '0000ff'].includes(screenshot()(x + left, y + top))
    await becomes(() => isStriped(170, 60))
    await player.moveTo(170, 25)
    await xdotool('click', 1)
    await becomes(() => isStriped(170, 60), false)
    assert.ok(isStriped(20, 180) && isStriped(120, 60), 'the rest of the page still shows')
    await xdotool('key', 'Down', 'Return')
    await becomes(async () => isStriped(170, 60) && (await topWindows()).length <= windows + 1)
    return player.read("document.querySelector('select').value")
  })
  assert.equal(value, 'second')
})
