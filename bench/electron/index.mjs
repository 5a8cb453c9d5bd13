// What a game in real Electron pays: for the bridge to a sandboxed page, and for the game's own window. Linux only.
import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { startDesktop } from '../../scripts/harness/desktop.mjs'
import { electronBinary, electronFlags } from '../../scripts/harness/programs.mjs'
import { root } from '../../scripts/project.mjs'
import { median, printHead, printRow, show, showSpread } from '../report.mjs'

async function measure(script) {
  const args = [join(root, 'bench', 'electron', script), '--ozone-platform=x11', ...electronFlags]
  const { stdout } = await promisify(execFile)(electronBinary, args)
  return JSON.parse(stdout.trim().split('\n').at(-1))
}

/** The first job is the one that the others are compared with. */
function printTable(title, samples) {
  const jobs = Object.entries(samples)
  printHead([title, 'Median (p99), in ms', 'Times the first row'])
  for (const [name, times] of jobs)
    printRow([name, showSpread(times), show(median(times) / median(jobs[0][1]))])
}

if (electronBinary) {
  const stop = await startDesktop({ compositor: false, screen: { width: 2000, height: 1200 } })
  const wants = (word) => process.argv.length < 3 || process.argv.includes(word)
  try {
    if (wants('page')) printTable('From a sandboxed page', await measure('bridge.cjs'))
    if (wants('window'))
      printTable("The main thread's time for a whole 1080p frame", await measure('window.cjs'))
  } finally {
    stop()
  }
} else {
  console.log('\nThe rows for Electron need one. Run `npx install-electron`, or set ELECTRON.')
}
