import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { type Command, UsageError } from '../command.js'
import { runGame, splitAtDashes } from '../game.js'
import { APP_HELP, SPACEWAR, STEAM_FLAGS, openWorld } from '../steam.js'
import { OPTIONS_VARIABLE } from './variable.js'

const HELP = `Usage: steamworks-napi simulate [options] -- command...

Runs an unchanged Node or Electron game on the simulator, prints the dashboard's address, and ends
with the game's status.
A packaged Electron game ignores this, and uses real Steam.

  --dir FOLDER  The world. Default: a temporary one
  --user NAME   The player. Default: player
  --app-id N    The game's app id. Default: the app file's, or ${SPACEWAR}
${APP_HELP}`

const { simulate: _, ...FLAGS } = STEAM_FLAGS

/** Ours comes first, since the user's own preloads may call `init`. */
function withPreload(nodeOptions = ''): string {
  const quoted = `"${join(__dirname, 'preload.js').replace(/["\\]/g, '\\$&')}"`
  return `--require ${quoted} ${nodeOptions}`.trim()
}

async function run(args: string[]): Promise<number> {
  const { own, command } = splitAtDashes(args)
  const { values: flags } = parseArgs({ args: own, options: FLAGS, allowPositionals: !command[0] })
  if (!command[0]) throw new UsageError("Name the game's command after --, as in: -- node game.js")
  const { sim, app } = openWorld(flags)
  try {
    // Standard output is the game's.
    console.error(`Dashboard: ${(await sim.serveDashboard()).url}`)
    return await runGame(command, {
      // Where a terminal was started from Steam, these name another game.
      SteamAppId: undefined,
      SteamGameId: undefined,
      NODE_OPTIONS: withPreload(process.env.NODE_OPTIONS),
      [OPTIONS_VARIABLE]: JSON.stringify({ user: flags.user, dir: sim.dir, app }),
    })
  } finally {
    sim.close()
  }
}

export const simulate: Command = {
  summary: 'Runs an unchanged Node or Electron game on the simulator',
  help: HELP,
  run,
}
