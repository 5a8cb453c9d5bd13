// Runs in Windows Node. It paints four colours, and writes down what its page is told.
import { appendFileSync } from 'node:fs'
import { init } from 'steamworks-napi'
import { createGameWindow } from 'steamworks-napi/electron'
import { simulate } from 'steamworks-napi/simulator'
import {
  BareWindow,
  image,
  becomeElectron,
  electron,
} from '../../../scripts/harness/pretend-electron.mjs'

const note = (entry) => appendFileSync(process.argv[2], `${JSON.stringify(entry)}\n`)

/** Colours are BGRA, in reading order. */
function quarters(size, colours) {
  const [left, top] = [Math.floor(size.width / 2), Math.floor(size.height / 2)]
  const row = (first, second) => first.repeat(left) + second.repeat(size.width - left)
  const rows = row(...colours).repeat(top) + row(...colours.slice(2)).repeat(size.height - top)
  return image(Buffer.from(rows, 'hex'), size)
}
function stripes(size) {
  const row = '0000ffffff0000ff'.repeat(size.width).slice(0, size.width * 8)
  return image(Buffer.from(row.repeat(size.height), 'hex'), size)
}
const COLOURS = ['0000ffff', '00ff00ff', 'ff0000ff', '00ccffff']

electron.BrowserWindow = class extends BareWindow {
  receive(input) {
    note(input)
    if (input.type !== 'rawKeyDown') return
    if (input.code === 'F11') game.setFullScreen(true)
    // As the page's script would.
    if (input.code === 'F3') game.overlay.presenter.surface.configure({ locksPointer: true })
    if (input.code === 'F4') game.overlay.presenter.surface.configure({ locksPointer: false })
    if (input.code === 'F5')
      this.paint(stripes({ width: this.size.width + 1, height: this.size.height - 1 }))
    if (input.code !== 'F2') return
    const { width, height } = this.size
    this.paint(quarters(this.size, Array(4).fill('563412ff')), {
      x: width - 20,
      y: height - 10,
      width: 20,
      height: 10,
    })
  }

  setContentSize(width, height) {
    super.setContentSize(width, height)
    note({ type: 'resize', width, height })
    this.paint(quarters(this.size, COLOURS))
  }
}

await becomeElectron().whenReady()
simulate({ user: 'alice' })
const steam = init({ appId: 480 }).ref()
const game = createGameWindow(steam, { width: 400, height: 300, title: 'Direct3D' })
if (game.overlay.status.state !== 'ready') throw new Error(game.overlay.status.message)
const { surface } = game.overlay.presenter
const { onEvent } = surface
surface.onEvent = (event) =>
  ['motion', 'hide', 'show'].includes(event.type) ? note(event) : onEvent(event)
game.browserWindow.paint(quarters(game.browserWindow.size, COLOURS))
// If the window stays black, these tell a stalled thread from a frame that was presented and lost.
setInterval(
  () => note({ type: 'counts', ...game.overlay.presenter?.surface.getCounts() }),
  1000,
).unref()
game.browserWindow.on('closed', () => steam.shutdown())
