// An X server of the test's own, with a window manager and a compositor.
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { inspect, isDeepStrictEqual, promisify } from 'node:util'
import { configureTouchServer } from './touch-screen.mjs'

export const SCREEN = { width: 1000, height: 700 }
const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 60_000)

/** Waits until `read` gives what is expected. A failure says what it gave last. */
export async function becomes(read, expected = true) {
  const deadline = Date.now() + PATIENCE_MS
  for (;;) {
    const found = await read()
    if (isDeepStrictEqual(found, expected)) return
    if (Date.now() > deadline)
      throw new Error(`${read} gives ${inspect(found)}, not ${inspect(expected)}`)
    await setTimeout(40)
  }
}

/** For child processes, which should not get this one's overlay. */
export const plainEnvironment = () => ({ ...process.env, LD_PRELOAD: '' })

/** Runs an X tool, and gives what it printed, even if it found nothing. */
export async function tool(command, ...args) {
  const running = promisify(execFile)(command, args.map(String), { env: plainEnvironment() })
  return (await running.catch((error) => error)).stdout.trim()
}
export const xdotool = (...args) => tool('xdotool', ...args)

/**
 * Points this process's environment at the new display. Gives the function that stops it.
 * A desktop with a touch screen takes no screenshots.
 */
export async function startDesktop({
  compositor = true,
  touchScreen = false,
  screen = SCREEN,
} = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'steamworks-desktop-'))
  const size = `${screen.width}x${screen.height}x24`
  const [server, ...ownFlags] = touchScreen
    ? configureTouchServer(folder)
    : ['Xvfb', '-screen', '0', size, '-fbdir', folder]
  const flags = [...ownFlags, '-displayfd', '3', '-nocursor', '-noreset', '-nolisten', 'tcp']
  const children = [spawn(server, flags, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] })]
  const kill = () => children.forEach((child) => child.kill())
  process.on('exit', kill)
  const [display] = await once(children[0].stdio[3], 'data')
  for (const name of ['WAYLAND_DISPLAY', 'GAMESCOPE_WAYLAND_DISPLAY', 'XDG_CURRENT_DESKTOP'])
    delete process.env[name]
  Object.assign(process.env, {
    DISPLAY: `:${String(display).trim()}`,
    FRAMEBUFFER: join(folder, 'Xvfb_screen0'),
  })
  const options = {
    stdio: 'ignore',
    env: { ...process.env, XDG_CONFIG_HOME: folder, XDG_CACHE_HOME: folder },
  }
  // Openbox loses a window that is mapped while it starts. It runs this command once it is done.
  const announce = 'xprop -root -f STARTED 8s -set STARTED yes'
  children.push(spawn('openbox', ['--sm-disable', '--startup', announce], options))
  await becomes(async () => (await tool('xprop', '-root', 'STARTED')).includes('yes'))
  if (compositor) {
    children.push(spawn('picom', ['--backend', 'xrender', '--config', '/dev/null'], options))
    await becomes(async () => (await tool('xwininfo', '-root', '-tree')).includes('picom'))
  }
  return () => {
    kill()
    delete process.env.DISPLAY
    rmSync(folder, { recursive: true, force: true })
  }
}

/** Gives a function from a point of the screen to its colour, such as 'ff0000'. */
export function screenshot() {
  // An XWD file: a header, a colour table, and rows of BGRX.
  const file = readFileSync(process.env.FRAMEBUFFER)
  const [start, stride] = [file.readUInt32BE(0) + file.readUInt32BE(76) * 12, file.readUInt32BE(48)]
  const isOnScreen = (x, y) => x >= 0 && y >= 0 && x < SCREEN.width && y < SCREEN.height
  return (x, y) =>
    isOnScreen(x, y) &&
    file
      .readUIntLE(start + y * stride + x * 4, 3)
      .toString(16)
      .padStart(6, '0')
}

export async function findWindow(title) {
  let id
  await becomes(async () =>
    Boolean((id = await xdotool('search', '--onlyvisible', '--name', `^${title}$`))),
  )
  return Number(id)
}

export async function locate(id) {
  const text = await tool('xwininfo', '-id', id)
  const read = (label) => Number(text.match(new RegExp(`${label}: +(-?\\d+)`))?.[1])
  return {
    x: read('Absolute upper-left X'),
    y: read('Absolute upper-left Y'),
    width: read('Width'),
    height: read('Height'),
  }
}

/** The colours near a window's corners, in reading order. */
export async function corners(id) {
  const [{ x, y, width, height }, pixel] = [await locate(id), screenshot()]
  return [y + 5, y + height - 5].flatMap((row) => [pixel(x + 5, row), pixel(x + width - 5, row)])
}

export const clickAt = (id, x, y, button = 1) =>
  xdotool('mousemove', '--window', id, x, y, 'click', button)

/** The ids of the windows that lie directly on the root. */
export async function topWindows() {
  return [...(await tool('xwininfo', '-root', '-children')).matchAll(/^ +(0x[\da-f]+)/gm)].map(
    ([, id]) => Number(id),
  )
}
