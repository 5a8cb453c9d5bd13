// Plays examples/electron-game from Vite in two tabs, with the dashboard in a third.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'node:test'
import { root } from '../../scripts/project.mjs'
import { openBrowser } from '../support/browser.mjs'
import { needsChromium } from '../support/tools.mjs'
import { startVite } from '../support/vite.mjs'

/** Without a graphics card, two games at 60 frames a second would take all the machine has. */
function drawSeldom() {
  window.requestAnimationFrame = (draw) => setTimeout(() => draw(performance.now()), 125)
}

const untilMode = (tab, mode) => tab.locator(`body[data-mode=${mode}]`).waitFor()

test(
  'two players play the example game, and the dashboard sees and pokes them',
  needsChromium,
  async (t) => {
    const open = await openBrowser(t, { viewport: { width: 800, height: 600 } })
    const configFile = join(root, 'examples', 'electron-game', 'vite.config.mjs')
    const { url, findDashboard } = await startVite(t, { configFile })
    const [nova, bob] = [
      await open(url, drawSeldom),
      await open(`${url}?steamUser=Bob`, drawSeldom),
    ]
    for (const tab of [nova, bob]) await tab.locator('#board li', { hasText: 'Vega' }).waitFor()

    const dashboard = await open(findDashboard())
    const click = (name) => dashboard.getByRole('button', { name, exact: true }).click()
    const orbiter = (checked) => dashboard.getByRole('switch', { name: /Orbiter/, checked })
    async function choose(name) {
      await dashboard.getByRole('button', { name: `${name} In game` }).click()
      await dashboard.getByRole('heading', { name, exact: true }).waitFor()
    }
    async function launchByController(tab) {
      await dashboard.getByRole('button', { name: 'thrust' }).hover()
      await dashboard.mouse.down()
      await untilMode(tab, 'flying')
      await dashboard.mouse.up()
    }
    await choose('Bob')
    await orbiter(false).waitFor()

    // Bob's virtual controller launches his ship, and his overlay pauses it. Nova notices neither.
    await launchByController(bob)
    await click('Open overlay')
    await untilMode(bob, 'paused')
    assert.equal(await nova.locator('body').getAttribute('data-mode'), 'ready')
    await click('Close overlay')
    await dashboard.getByRole('button', { name: 'Open overlay' }).waitFor()

    // One lap wins an achievement, and three a place on the board.
    await launchByController(bob)
    await nova.keyboard.press('Space')
    await orbiter(true).waitFor()
    for (const [tab, name] of [
      [bob, 'Bob'],
      [nova, 'Nova'],
    ]) {
      await untilMode(tab, 'landed')
      await tab.locator('#board li.me', { hasText: name }).waitFor()
      await tab.getByText('Flights: 1').waitFor()
      await dashboard.getByRole('region', { name: 'Leaderboards' }).getByText(name).waitFor()
    }
    await choose('Nova')
    await dashboard.getByText('orbiter.json').click()
    await dashboard.getByText('{"flights":1,').waitFor()
  },
)
