import { draw } from './draw.mjs'
import { LAPS, advance, newFlight } from './flight.mjs'
import { postScore, report, saveFlight, showBoard, showGlyphs, showSave, steam } from './steam.mjs'

const STEP_SECONDS = 1 / 120
const MAX_FRAME_SECONDS = 0.25
const HOW_TO_PLAY = 'Catch stars to build a streak, and dodge the rocks.\nPress Space to launch.'

const show = (id, text) => (document.getElementById(id).textContent = text)
const unlock = (name) => steam?.achievements.unlock(name).catch(report)

let flight = newFlight()
let mode
let isOverlayOpen = false
const thrust = { key: false, controller: false }

function setMode(next, headline = '', hint = '') {
  document.body.dataset.mode = mode = next
  document.querySelector('#banner').hidden = mode === 'flying'
  show('headline', headline)
  show('hint', hint)
}

function pause() {
  if (mode === 'flying') setMode('paused', 'Paused', 'Press Space to fly on.')
}

function launch() {
  if (isOverlayOpen) return
  if (mode === 'landed') flight = newFlight()
  setMode('flying')
}

function land() {
  const feet = Math.round(flight.feet)
  setMode('landed', `${feet.toLocaleString('en')} feet`, 'Press Space to fly again.')
  if (!steam) return
  unlock('ACH_WIN_ONE_GAME')
  if (flight.crashes === 0) unlock('ACH_TRAVEL_FAR_ACCUM')
  saveFlight(feet).catch(report)
  postScore(feet).catch(report)
}

function fly(seconds) {
  const wasFirstLap = flight.angle < 1
  for (let left = seconds; left > 0; left -= STEP_SECONDS) {
    advance(flight, Math.min(left, STEP_SECONDS), thrust.key || thrust.controller)
  }
  if (wasFirstLap && flight.angle >= 1) unlock('ACH_TRAVEL_FAR_SINGLE')
  if (flight.angle >= LAPS) land()
}

let lastTime = performance.now()
function frame(time) {
  if (mode === 'flying') fly(Math.min((time - lastTime) / 1000, MAX_FRAME_SECONDS))
  lastTime = time
  draw(flight)
  show('score', Math.round(flight.feet).toLocaleString('en'))
  show(
    'lap',
    `Lap ${Math.min(Math.floor(flight.angle) + 1, LAPS)} of ${LAPS} · Streak ×${flight.streak}`,
  )
  requestAnimationFrame(frame)
}

/** Beside the frames, so that drawing never waits for the main process. */
async function pollControllers() {
  for (;;) {
    const actions = (await steam.input.poll()).map(({ digital }) => digital)
    thrust.controller = actions.some((action) => action.thrust.down)
    if (actions.some((action) => action.thrust.pressed)) launch()
    if (actions.some((action) => action.pause.pressed)) pause()
    await new Promise(requestAnimationFrame)
  }
}

addEventListener('keydown', ({ code, repeat }) => {
  if (code === 'KeyP' || code === 'Escape') pause()
  if (code !== 'Space' || repeat) return
  thrust.key = true
  launch()
})
addEventListener('keyup', ({ code }) => code === 'Space' && (thrust.key = false))
steam?.overlay.on('activated', ({ active }) => {
  isOverlayOpen = active
  thrust.key = false
  if (active) pause()
})

setMode('ready', 'Three laps', HOW_TO_PLAY)
requestAnimationFrame(frame)
if (steam)
  for (const work of [showBoard, showSave, showGlyphs, pollControllers]) work().catch(report)
else show('save', 'Steam is not running, so nothing is saved.')
