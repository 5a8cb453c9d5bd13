// Electron's main process. The same animated page is painted offscreen and dropped, and shown in the game's window.
const { readFileSync } = require('node:fs')
const { BrowserWindow, app } = require('electron')
const { init } = require('steamworks-napi')
const { createGameWindow, prepareOverlay } = require('steamworks-napi/electron')
const { simulate } = require('steamworks-napi/simulator')

const SIZE = { width: 1920, height: 1080 }
const ROUNDS = 4
const FRAMES = 60
const WARM_UP = 15
const FRAME_RATE = 20
const PAGE = `data:text/html,<body><script>
  const draw = (time) => { document.body.style.background = 'hsl(' + time + ' 80% 50%)'; requestAnimationFrame(draw) }
  draw(0)</script>`

/** The processor time of this thread alone, which Linux counts in nanoseconds. */
const readThreadMs = () =>
  Number(readFileSync('/proc/thread-self/schedstat', 'utf8').split(' ')[0]) / 1e6

/** The time from each paint to the next, with all that Electron does in between. */
async function timeFrames(window) {
  const marks = []
  const enough = new Promise((resolve, reject) =>
    window.webContents.on('paint', (_, dirty) => {
      const isWhole = dirty.width === SIZE.width && dirty.height === SIZE.height
      if (marks.length > WARM_UP && !isWhole)
        reject(new Error(`A frame was ${dirty.width} by ${dirty.height}.`))
      if (marks.push(readThreadMs()) > WARM_UP + FRAMES) resolve()
    }),
  )
  await Promise.all([enough, window.loadURL(PAGE)])
  window.destroy()
  return marks.slice(WARM_UP + 1).map((mark, index) => mark - marks[WARM_UP + index])
}

function openBare() {
  const window = new BrowserWindow({
    show: false,
    frame: false,
    webPreferences: { offscreen: true },
  })
  window.setContentSize(SIZE.width, SIZE.height)
  window.webContents.setFrameRate(FRAME_RATE)
  return window
}

async function measure() {
  await app.whenReady()
  simulate()
  const steam = init({ appId: 480 })
  const [bare, shown] = [[], []]
  for (let round = 0; round < ROUNDS; round++) {
    bare.push(...(await timeFrames(openBare())))
    shown.push(
      ...(await timeFrames(
        createGameWindow(steam, { ...SIZE, frameRate: FRAME_RATE }).browserWindow,
      )),
    )
  }
  return { "Electron's offscreen paint alone": bare, '`createGameWindow`': shown }
}

prepareOverlay()
app.on('window-all-closed', () => {})
measure().then(
  (samples) => process.stdout.write(`\n${JSON.stringify(samples)}\n`, () => app.exit()),
  (error) => (console.error(error), app.exit(1)),
)
