// A Wayland session of the test's own.
import { chownSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { startDesktop } from '../../scripts/harness/desktop.mjs'
import { startProgram } from '../support/processes.mjs'

/** Gives the environment of a program in it. */
export async function startWeston(t, { xwayland, user }) {
  // Headless, Weston has no keyboard, and even an empty Electron 41 then crashes as it quits.
  const stopDesktop = await startDesktop({ compositor: false })
  const XDG_RUNTIME_DIR = mkdtempSync(join(tmpdir(), 'weston-'))
  if (user) chownSync(XDG_RUNTIME_DIR, user.uid, user.gid)
  const flags = ['--backend=x11-backend.so', '--use-pixman', '--no-config', '--socket=game']
  const { child, ended } = startProgram('weston', xwayland ? [...flags, '--xwayland'] : flags, {
    env: { XDG_RUNTIME_DIR },
    user,
    cwd: '/',
  })
  t.after(async () => {
    child.kill()
    await ended
    stopDesktop()
    rmSync(XDG_RUNTIME_DIR, { recursive: true, force: true })
  })
  // It starts its shell once it listens.
  const log = await new Promise((resolve, reject) => {
    let printed = ''
    child.stderr.on(
      'data',
      (text) => /launching .*weston-desktop-shell/.test((printed += text)) && resolve(printed),
    )
    ended.then(() => reject(new Error(printed)), reject)
  })
  return {
    XDG_RUNTIME_DIR,
    XDG_SESSION_TYPE: 'wayland',
    WAYLAND_DISPLAY: 'game',
    DISPLAY: /xserver listening on display (:\d+)/.exec(log)?.[1],
    // What Electron does by itself from version 38.
    ELECTRON_OZONE_PLATFORM_HINT: 'auto',
  }
}
