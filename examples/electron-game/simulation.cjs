// All that the game needs in order to run without Steam. A shipped game leaves this file out.
const { join } = require('node:path')
const { app } = require('electron')
const { simulate } = require('steamworks-napi/simulator')
const { RIVALS } = require('./settings.cjs')

const sim = simulate({ user: 'Nova', dir: join(app.getPath('userData'), 'orbiter-steam-world') })
sim.setScores('Feet Traveled', RIVALS)
const controllerId = process.argv.includes('--no-controller')
  ? null
  : sim.connectController({ type: 'ps5' })

/** Shift+Tab opens and closes the simulated overlay, as it does the real one. */
function imitateOverlay(window, overlay) {
  let isActive = false
  window.webContents.on('before-input-event', (event, { type, key, shift }) => {
    if (type !== 'keyDown' || key !== 'Tab' || !shift) return
    event.preventDefault()
    sim.setOverlayActive((isActive = !isActive))
  })
  // While the overlay is open, its surface has the keyboard.
  overlay.on('input', ({ type, keyCode, modifiers }) => {
    if (type === 'keyDown' && keyCode === 'Tab' && modifiers.includes('shift'))
      sim.setOverlayActive((isActive = false))
  })
}

module.exports = { sim, controllerId, imitateOverlay }
