// The main script of an Electron that runs one file of tests. Electron may not be ready when they start.
import { writeSync } from 'node:fs'
import { join } from 'node:path'
import { run } from 'node:test'
import { inspect } from 'node:util'
import { app } from 'electron'

const print = (text) => writeSync(1, `${text}\n`)

// Electron would show a dialog, and wait for a click.
process.on('uncaughtException', (error) => {
  print(`✖ uncaught: ${inspect(error)}`)
  app.exit(1)
})
app.on('window-all-closed', () => {})

// Electron is not ready before this script ends. By the time that the suite loads, it may be.
if (process.env.EARLY) await import(process.env.EARLY)

// The runner takes the end of the event loop for the end of the tests, and Electron's loop never ends.
// So one more test runs after the suite's, and marks the end. A suite therefore has no top-level `after`.
const LAST = 'the end of the suite'
const files = [process.env.SUITE, join(import.meta.dirname, 'electron-last-test.mjs')]
let failures = 0

run({ files, isolation: 'none' })
  .on('test:pass', ({ name, skip }) => {
    if (name === LAST) app.exit(failures === 0 ? 0 : 1)
    else print(skip ? `- ${name}` : `✔ ${name}`)
  })
  .on('test:fail', ({ name, details }) => {
    failures++
    print(`✖ ${name}\n${inspect(details.error.cause ?? details.error)}`)
  })
  .resume()
