// Each suite runs in a real Electron of its own, on a desktop of its own.
import { test } from 'node:test'
import { runInElectron } from '../support/electron.mjs'
import { needsElectron, needsTouchScreen } from '../support/tools.mjs'

// MangoHud hooks the same call as Steam's overlay. It draws an opaque box in a colour that no page has.
const MANGOHUD_CONFIG =
  'background_color=FF00FF,background_alpha=1,gpu_stats=0,cpu_stats=0,frame_timing=0,offset_x=10,offset_y=10'
const WITH_MANGOHUD = { hook: ['mangohud'], env: { MANGOHUD_CONFIG } }

function suite(name, file, options) {
  test(name, needsElectron, (t) => runInElectron(t, `overlay-window/${file}`, options))
}

suite('attachOverlay, with MangoHud', 'attached.mjs', WITH_MANGOHUD)
suite('createGameWindow, with MangoHud', 'game-window.mjs', WITH_MANGOHUD)
suite('the game window beside an ordinary one', 'parity.mjs')
for (const scale of [1, 1.5, 2]) {
  suite(`its pixels at scale ${scale}`, 'pixels.mjs', {
    args: [`--force-device-scale-factor=${scale}`],
  })
}
test('its touches', needsTouchScreen, (t) =>
  runInElectron(t, 'overlay-window/touch.mjs', { touchScreen: true }),
)
suite('faults and leaks', 'faults.mjs')
suite('a desktop with no compositor', 'bare-desktop.mjs', { compositor: false })
