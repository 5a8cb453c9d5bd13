// Follows docs/getting-started.md from an empty folder, with its own commands and samples, and then plays the game.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { appendFileSync, copyFileSync, readFileSync, renameSync } from 'node:fs'
import { basename, delimiter, dirname, join } from 'node:path'
import { before, describe, test } from 'node:test'
import { becomes, startDesktop } from '../../scripts/harness/desktop.mjs'
import { electronBinary, electronFlags } from '../../scripts/harness/programs.mjs'
import { readPage } from '../../scripts/manual/page.mjs'
import { root } from '../../scripts/project.mjs'
import { openBrowser } from '../support/browser.mjs'
import { needsChromium, needsElectron } from '../support/tools.mjs'
import { startPackaged } from './packaged.mjs'
import { actionlint, node22 } from './programs.mjs'
import { makeFolder, succeed, tarballs, writeFiles } from './support.mjs'

const env = {
  PATH: dirname(node22) + delimiter + process.env.PATH,
  NODE_TEST_CONTEXT: undefined,
  NO_COLOR: '1',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  // Electron's own downloads are not in npm's registry, so ours takes their place.
  ELECTRON_OVERRIDE_DIST_PATH: electronBinary && dirname(electronBinary),
}

let cwd
/** What each command of the page has printed. */
const printed = {}
const read = (file) => readFileSync(join(cwd, file), 'utf8')

function packageAroundOurElectron() {
  const folder = dirname(electronBinary)
  const version = readFileSync(join(folder, 'version'), 'utf8').trim()
  const settings = `electronDist: ${folder}\nelectronVersion: ${version}\n`
  appendFileSync(join(cwd, 'electron-builder.yml'), settings)
}

async function runLine(line) {
  if (line.startsWith('cd ')) {
    // The page says that the game can be moved. So it must not lean on the package that made it.
    const moved = join(makeFolder(), line.slice(3))
    renameSync(join(cwd, line.slice(3)), moved)
    cwd = moved
    return packageAroundOurElectron()
  }
  printed[line] = await succeed('sh', ['-c', line], { cwd, env })
}

function addLines(file, marker, lines) {
  const old = read(file).split('\n')
  const index = old.findIndex((line) => line.includes(marker))
  assert.ok(index >= 0, `${file} has no line with ${marker}`)
  writeFiles(cwd, { [file]: old.toSpliced(index + 1, 0, ...lines).join('\n') })
}

/** A comment above a block says what the reader does with it. A block without one holds commands. */
async function follow({ prose, blocks }) {
  for (const { line, lines, language } of blocks) {
    const note = /^<!-- (.*) -->$/.exec(prose[line - 2])?.[1] ?? ''
    const [, target, marker] = /^add to (\S+) after (.+)/.exec(note) ?? []
    if (target) addLines(target, marker, lines)
    else if (note.startsWith('save as ')) writeFiles(cwd, { [note.slice(8)]: lines.join('\n') })
    else if (!['needs Steam', 'runs until stopped'].includes(note)) {
      assert.equal(language, 'sh')
      for (const command of lines) await runLine(command)
    }
  }
}

/** Starts a script of the game's in a process group of its own. Gives a function that returns its output so far. */
function startScript(t, args, moreEnv) {
  const child = spawn('npm', args, {
    cwd,
    detached: true,
    env: { ...process.env, ...env, ...moreEnv },
  })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  const ended = once(child, 'exit')
  t.after(() => {
    if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL')
    return ended
  })
  return (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => pattern.test(output) && resolve(pattern.exec(output)[1])
      for (const stream of [child.stdout, child.stderr]) stream.on('data', look)
      void ended.then(() => reject(new Error(output)))
      look()
    })
}

describe('getting started', { ...needsElectron, timeout: 600_000 }, () => {
  before(async () => {
    cwd = join(writeFiles(makeFolder(), { 'start/.keep': '' }), 'start')
    for (const tarball of tarballs) copyFileSync(tarball, join(cwd, basename(tarball)))
    await follow(readPage(root, 'docs/getting-started.md'))
  })

  test("the game's tests pass, with the page's, and the dry run has its depot", () => {
    assert.match(printed['npm test'], /Tests +3 passed/)
    assert.match(
      printed['npm run upload -- --dry-run'],
      /Nothing was uploaded.*set no branch live/s,
    )
    assert.ok(read('.steampipe/depot_build_481.vdf').includes(`"${cwd}/out/linux-unpacked"`))
  })

  test('its workflow is valid, and its names are checked', async () => {
    await succeed(actionlint, ['.github/workflows/ci.yml'], { cwd })
    assert.match(read('src/steam-names.d.ts'), /'FIRST_STAR'/)
  })

  test('npm run dev opens the game and the dashboard', needsChromium, async (t) => {
    const script = "console.log('Opened', process.argv.find((word) => word.startsWith('http')))"
    const BROWSER = join(makeFolder({ 'browser.js': script }), 'browser.js')
    const waitFor = startScript(t, ['run', 'dev'], { BROWSER })
    const open = await openBrowser(t)
    const game = await open(await waitFor(/Opened (http:\/\/localhost\S+)\n/))
    const dashboard = await open(await waitFor(/Opened (http:\/\/127\.0\.0\.1\S+)\n/))
    await game.getByRole('button').click()
    await game.getByText('Achievement unlocked: FIRST_STAR').waitFor()
    await dashboard.getByText('Stargazer').first().waitFor()
  })

  test('npm start plays on in Electron', needsChromium, async (t) => {
    t.after(await startDesktop())
    const waitFor = startScript(t, ['start', '--', ...electronFlags, '--remote-debugging-port=0'])
    const { chromium } = await import('playwright-core')
    const electron = await chromium.connectOverCDP(await waitFor(/DevTools listening on (\S+)\n/))
    const [context] = electron.contexts()
    const page = context.pages()[0] ?? (await context.waitForEvent('page'))
    await page.getByText('Stars: 1.').waitFor()
    await electron.close()
  })

  test('the packaged game unlocks an achievement, and finds its save again', async (t) => {
    t.after(await startDesktop())
    const launch = () =>
      startPackaged(t, join(cwd, 'out', 'linux-unpacked', 'my-game.sh'), {
        project: cwd,
        options: { dir: join(cwd, 'packaged-world'), appFile: join(cwd, 'steam-app.json') },
        env: { DISPLAY: process.env.DISPLAY },
        flags: electronFlags,
      })
    const textOf = (game, id) => game.inPage(`document.getElementById('${id}')?.textContent`)

    const first = await launch()
    await becomes(() => textOf(first, 'score'), 'Stars: 0. Every 10 win a game.')
    await first.inPage("document.getElementById('star').click()")
    await becomes(() => textOf(first, 'notice'), 'Achievement unlocked: FIRST_STAR')
    await first.closeWindow()

    const second = await launch()
    await becomes(() => textOf(second, 'score'), 'Stars: 1. Every 10 win a game.')
    await second.closeWindow()
  })
})
