import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createLogger, createServer } from 'vite'
import { root } from '../../scripts/project.mjs'
import { temporaryFolder } from './game.mjs'

/** A project that has the package installed. Its page runs `main`. */
export function makeProject(t, main) {
  const folder = temporaryFolder(t)
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(root, join(folder, 'node_modules', 'steamworks-napi'), 'junction')
  writeFileSync(join(folder, 'index.html'), '<script type="module" src="/main.js"></script>')
  writeFileSync(join(folder, 'main.js'), main)
  return folder
}

/** Runs `vite dev` on a free port of loopback until the test ends. `printed` collects what it logs. */
export async function startVite(t, config) {
  const printed = []
  const log = (message) => printed.push(message)
  const server = await createServer({
    configFile: false,
    cacheDir: temporaryFolder(t),
    customLogger: { ...createLogger('silent'), info: log, error: log },
    ...config,
    server: { host: '127.0.0.1', port: 0, watch: null },
  })
  t.after(() => server.close())
  await server.listen()
  const findDashboard = () => /Steam dashboard: (\S+)/.exec(printed.join('\n'))?.[1]
  return { server, url: server.resolvedUrls.local[0], printed, findDashboard }
}
