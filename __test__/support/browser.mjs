import assert from 'node:assert/strict'
import { after } from 'node:test'
import { chromium as playwright } from 'playwright-core'
import { chromium } from './tools.mjs'

/** For a machine with no graphics card, and so that the browser stays off the network. */
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
]

/** One for the whole test file. */
let browser
after(async () => (await browser)?.close())

/** Returns a function that opens a tab, and runs `prepare` in it first. All close when the test ends, and none may have had an uncaught error. */
export async function openBrowser(t, options) {
  browser ??= playwright.launch({ executablePath: chromium, args: FLAGS })
  const context = await (await browser).newContext(options)
  const errors = []
  context.setDefaultTimeout(90_000)
  context.on('weberror', (event) => errors.push(event.error().message))
  t.after(async () => {
    await context.close()
    assert.deepEqual(errors, [])
  })
  return async (url, prepare) => {
    const tab = await context.newPage()
    if (prepare) await tab.addInitScript(prepare)
    await tab.goto(url)
    return tab
  }
}
