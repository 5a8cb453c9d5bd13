// What the overlay costs, on Linux under Xvfb. It needs the tools of the overlay's tests, and fails if a limit is missed.
import { readdirSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { init } from '../dist/index.js'
import { attachOverlay, createGameWindow } from '../dist/electron/index.js'
import { simulate } from '../dist/simulator/index.js'
import { findWindow, startDesktop, topWindows } from '../scripts/harness/desktop.mjs'
import { BareWindow, image, becomeElectron } from '../scripts/harness/pretend-electron.mjs'

const FRAME = { width: 1920, height: 1080 }
const CYCLES = 1000
const IDLE_SECONDS = 15
/** The share of a whole copy that a call may cost whatever its size. */
const OVERHEAD = 0.25

function report(what, value, limit = Infinity) {
  const verdict = limit === Infinity ? '' : `  (limit ${limit}${value > limit ? ': MISSED' : ''})`
  console.log(`${what.padEnd(58)}${Number(value.toFixed(3))}${verdict}`)
  if (value > limit) process.exitCode = 1
}

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]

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

/** Medians in milliseconds. The jobs take turns, so that a busy machine slows them alike. */
async function time(jobs) {
  const samples = jobs.map(() => [])
  for (let round = 0; round < 100; round++) {
    for (const [index, job] of jobs.entries()) {
      globalThis.gc()
      await setTimeout(20)
      const start = performance.now()
      job()
      samples[index].push(performance.now() - start)
    }
  }
  return samples.map(median)
}

async function measureFrames(window) {
  const picture = image(Buffer.alloc(FRAME.width * FRAME.height * 4, 90), FRAME)
  function part(divisor) {
    const size = { width: FRAME.width / divisor, height: FRAME.height / divisor }
    // Cut beforehand: Electron copies the rows natively, and the stand-in's loop would be measured instead.
    const cropped = image(Buffer.alloc(size.width * size.height * 4, 90), size)
    return () => window.paint({ ...picture, crop: () => cropped }, { x: 8, y: 8, ...size })
  }
  const before = process.memoryUsage.rss()
  const [copy, whole, quarter, hundredth] = await time([
    picture.toBitmap,
    () => window.paint(picture),
    part(2),
    part(10),
  ])
  report('Plain copy of a 1080p frame: ms', copy)
  report('Whole frame on the JavaScript thread: times that copy', whole / copy, 1.5)
  report('25% of the frame: times that copy', quarter / copy, 0.25 + OVERHEAD)
  report('1% of the frame: times that copy', hundredth / copy, 0.01 + OVERHEAD)
  report(
    'After those 300 frames: more megabytes',
    (process.memoryUsage.rss() - before) / 2 ** 20,
    100,
  )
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
await measureFrames(browserWindow)
browserWindow.close()
steam.shutdown()
stop()
