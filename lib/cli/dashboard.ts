import { once } from 'node:events'
import { type Command, UsageError, readArguments, readInteger } from './command.js'
import { interruption } from './interrupt.js'
import { APP_HELP, SIMULATOR_FLAGS, openWorld } from './steam.js'
import { warnIfEmpty } from './world.js'

/** `Client::WATCHER` in the simulator: the name that opens a world without adding a player to it. */
const WATCHER = '\0watcher'

const HELP = `Usage: steamworks-napi dashboard --dir FOLDER [options]

Serves a page on loopback that shows a simulated world and pokes the games that run in it. Ctrl-C ends it.

  --dir FOLDER  The simulator's world, as the game gives it to simulate()
  --port N      Default: any free port
  --app-id N    The game to show. Default: the one that the world has
${APP_HELP}`

async function run(args: string[]): Promise<number> {
  const { flags } = readArguments(args, {
    dir: SIMULATOR_FLAGS.dir,
    app: SIMULATOR_FLAGS.app,
    'app-id': { type: 'string' },
    port: { type: 'string' },
  })
  if (!flags.dir) throw new UsageError("Name the world's folder with --dir.")
  const port = readInteger('--port', flags.port, 0, 0xffff)
  warnIfEmpty(flags.dir)
  const { sim } = openWorld({ ...flags, user: WATCHER })
  try {
    const interrupted = once(interruption(), 'abort')
    const dashboard = await sim.serveDashboard({ port })
    dashboard.ref()
    console.log(`Dashboard: ${dashboard.url}`)
    await interrupted
    return 0
  } finally {
    sim.close()
  }
}

export const dashboard: Command = {
  summary: 'Shows a simulated world in the browser, and pokes its games',
  help: HELP,
  run,
}
