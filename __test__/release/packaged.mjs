// Starts a packaged game as Steam would, on the simulator.
import assert from 'node:assert/strict'
import { dirname, join } from 'node:path'
import { startProgram } from '../support/processes.mjs'
import { inspect } from './inspector.mjs'
import { makeFolder, succeed } from './support.mjs'

/** Players are not root, and as root a renderer refuses to start without the zygote. So root plays as `nobody`. */
export const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : undefined

/** The package has no simulator. The project's is loaded first, and the system binds the package's own addon to it. */
function supplySteam(require, { simulator, options }) {
  require(simulator).simulate(options).connectController()
  require('node:worker_threads').setEnvironmentData('steamworks-napi:simulator', undefined)
}

/** `project` has the simulator, and `options` are those of `simulate`. */
export async function startPackaged(t, launcher, { project, options, env, flags }) {
  const HOME = makeFolder()
  // The folder that holds all of this check's folders.
  if (user) await succeed('chown', ['-R', `${user.uid}:${user.gid}`, dirname(HOME)])
  const program = startProgram(launcher, ['--inspect-brk=0', ...flags], {
    cwd: '/',
    user,
    env: { ...env, HOME, NODE_TEST_CONTEXT: undefined },
  })
  t.after(() => program.child.kill('SIGKILL'))
  const simulator = join(project, 'node_modules', 'steamworks-napi', 'dist', 'simulator')
  const { run, close } = await inspect(program, supplySteam, { simulator, options })
  const inPage = (code) =>
    run(
      (require, text) =>
        require('electron').BrowserWindow.getAllWindows()[0]?.webContents.executeJavaScript(text),
      code,
    )
  return {
    run,
    inPage,
    async closeWindow() {
      await run(
        (require) =>
          void setImmediate(() => require('electron').BrowserWindow.getAllWindows()[0].close()),
      )
      close()
      const { status, signal, stderr } = await program.ended
      assert.equal(signal ?? status, 0, stderr)
    },
  }
}
