import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { postgresFolder } from '../../scripts/harness/postgres.mjs'
import { electronBinary, find } from '../../scripts/harness/programs.mjs'
import { root } from '../../scripts/project.mjs'

/** A test's options. CI skips nothing, so there a missing tool fails the test. */
const needs = (path, cure) => ({ skip: !path && !process.env.CI && cure })

export const python = find('python3', 'python')
export const needsPython = needs(python, 'Python is not installed')
const hasDesktop = ['Xvfb', 'openbox', 'picom', 'xdotool', 'xprop', 'xwininfo', 'mangohud'].every(
  (tool) => find(tool),
)
export const needsDesktop = needs(
  hasDesktop,
  'the tools that docs/contributing/releasing.md lists are not installed',
)

export const needsElectron = needs(
  hasDesktop && electronBinary,
  'it needs Electron and the tools in docs/contributing/releasing.md. Run `npx install-electron`, or set ELECTRON',
)

export const needsTouchScreen = needs(
  !needsElectron.skip && existsSync('/usr/lib/xorg/modules/drivers/dummy_drv.so'),
  'it needs Electron, xserver-xorg-core and xserver-xorg-video-dummy',
)

export const chromium = process.env.CHROMIUM ?? find('chromium', 'chromium-browser')
export const needsChromium = needs(chromium, 'Chromium is not on PATH, and CHROMIUM names none')

export const needsPostgres = needs(
  postgresFolder,
  'PostgreSQL is not installed: initdb was not found',
)

/** What TypeScript's compiler has to say. */
export function typeErrors(...args) {
  const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc')
  const { stdout, stderr } = spawnSync(process.execPath, [tsc, ...args], {
    cwd: root,
    encoding: 'utf8',
  })
  return stdout + stderr
}
