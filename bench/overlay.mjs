// What the overlay costs, on Linux under Xvfb. It needs the tools of the overlay's tests, and fails if a limit is missed.
import { readdirSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { init } from '../dist/index.js'
import { attachOverlay, createGameWindow } from '../dist/electron/index.js'
import { simulate } from '../dist/simulator/index.js'
import { findWindow, startDesktop, topWindows } from '../scripts/harness/desktop.mjs'
import { BareWindow, becomeElectron } from '../scripts/harness/pretend-electron.mjs'
import { median } from './report.mjs'

const CYCLES = 1000
const IDLE_SECONDS = 15

function report(what, value, limit = Infinity) {
  const verdict = limit === Infinity ? '' : `  (limit ${limit}${value > limit ? ': MISSED' : ''})`
  console.log(`${what.padEnd(58)}${Number(value.toFixed(3))}${verdict}`)
  if (value > limit) process.exitCode = 1
}

/** The median second, since V8 tidies up by itself now and then. */
async function idlePercent() {
  const seconds = []
  while (seconds.length < IDLE_SECONDS) {
    const [usage, start] = [process.cpuUsage(), performance.now()]
    await setTimeout(1000)
    const { user, system } = process.cpuUsage(usage)
    seconds.push((user + system) / 10 / (performance.now() - start))
  }
  return median(seconds)
}

async function measureClosed(steam, window) {
  const without = await idlePercent()
  const overlay = attachOverlay(steam, window)
  if (overlay.status.state !== 'ready') throw new Error(overlay.status.message)
  report(
    'Closed overlay: % of a core, above a game without one',
    (await idlePercent()) - without,
    0.5,
  )
  const { presents, uploadedBytes } = overlay.presenter.surface.getCounts()
  report('Closed overlay: frames presented', presents, 0)
  report('Closed overlay: bytes uploaded', uploadedBytes, 0)
  overlay.detach()
}

async function measureCycles(steam, window) {
  async function after(cycles) {
    for (let cycle = 0; cycle < cycles; cycle++) {
      const overlay = attachOverlay(steam, window)
      if (overlay.status.state !== 'ready') throw new Error(overlay.status.message)
      overlay.detach()
      await setTimeout(0)
    }
    globalThis.gc()
    await setTimeout(500)
    const [threads, files] = ['task', 'fd'].map(
      (folder) => readdirSync(`/proc/self/${folder}`).length,
    )
    return {
      windows: (await topWindows()).length,
      threads,
      files,
      megabytes: process.memoryUsage.rss() / 2 ** 20,
    }
  }
  const [first, last] = [await after(50), await after(CYCLES)]
  for (const name of Object.keys(first)) {
    report(
      `${CYCLES} attach and detach cycles: more ${name}`,
      last[name] - first[name],
      name === 'megabytes' ? 10 : 0,
    )
  }
}

const stop = await startDesktop()
await becomeElectron().whenReady()
simulate({ user: 'alice' })
const steam = init({ appId: 480 })
const { browserWindow, overlay } = createGameWindow(steam, {
  width: 640,
  height: 360,
  title: 'Bench',
})
overlay.detach()
const target = new BareWindow({}, await findWindow('Bench'))
await measureClosed(steam, target)
await measureCycles(steam, target)
browserWindow.close()
steam.shutdown()
stop()
