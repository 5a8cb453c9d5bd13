// Finds the programs that tests and benchmarks drive.
import { spawnSync } from 'node:child_process'

export function find(...commands) {
  const finder = process.platform === 'win32' ? 'where' : 'which'
  const found = commands.map(
    (command) => spawnSync(finder, [command], { encoding: 'utf8' }).stdout?.split(/\r?\n/)[0],
  )
  return found.find(Boolean)
}

export const chromium =
  process.env.CHROMIUM ?? find('chromium', 'chromium-browser', 'google-chrome')
