import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { pack, unpack } from '../../../dist/rpc/wire.js'
import { pathToFileURL } from 'node:url'
import { exposeSteam } from 'steamworks-napi/electron'
import { failure, play, temporaryFolder } from '../../support/game.mjs'
import { appHtml, appPage, openPage, rendererBundle, serveApp } from './support.mjs'

const tryToConnect = (frame) => frame.executeJavaScript('tools.failureOf(tools.connect)')

test('exposeSteam refuses options that would allow something else than was meant', (t) => {
  const { steam } = play(t)
  for (const allow of [
    undefined,
    'cloud',
    ['clod'],
    ['cloud.reed'],
    [''],
    ['*'],
    ['shutdown'],
    ['__proto__'],
    [1],
  ]) {
    assert.throws(() => exposeSteam(steam, { allow }), failure('InvalidArgument', /options\.allow/))
  }
  for (const origin of [
    '*',
    'null',
    'localhost:5173',
    'https://*.example',
    'http://localhost/game',
    5,
  ]) {
    assert.throws(
      () => exposeSteam(steam, { allow: [], origins: [origin] }),
      failure('InvalidArgument', /origins\[0\]/),
    )
  }
  assert.throws(
    () => exposeSteam(undefined, { allow: [] }),
    failure('InvalidArgument', /steam must be/),
  )
  t.after(exposeSteam(steam, { allow: [] }).close)
  assert.throws(() => exposeSteam(steam, { allow: [] }), failure('InvalidState', /called before/))
})

test('origins are read without URL.canParse, which Electron 25 lacks', (t) => {
  t.mock.method(URL, 'canParse', () => assert.fail('URL.canParse was called'))
  exposeSteam(play(t).steam, { allow: [], origins: ['app://game'] }).close()
})

describe('access from a page', () => {
  test('is only to what allow names, and a refusal says what to allow', async (t) => {
    const { inPage } = await openPage(t, {
      allow: ['achievements', 'cloud.exists', 'auth', 'auth.getWebApiTicket'],
    })
    const [allowed, refused] = await inPage(
      async ({ achievements, cloud, auth, networking }, { failureOf }) => {
        const ticket = async () => auth.cancelTicket((await auth.getWebApiTicket()).id)
        const good = [
          achievements.list,
          () => cloud.exists('a'),
          ticket,
          () => achievements.on('unlocked', () => {}),
        ]
        const bad = [
          cloud.list,
          networking.p2p.receive,
          () => cloud.on('changed', () => {}),
          auth.getSessionTicket,
        ]
        return Promise.all([good, bad].map((calls) => Promise.all(calls.map(failureOf))))
      },
    )
    assert.deepEqual(allowed, [null, null, null, null])
    const advice = refused.map(
      ({ code, message }) => `${code} ${/Add (.*) to `allow`/.exec(message)[1]}`,
    )
    assert.deepEqual(advice, [
      "AccessDenied 'cloud.list' or 'cloud'",
      "AccessDenied 'networking.p2p.receive' or 'networking.p2p'",
      "AccessDenied 'cloud.changed' or 'cloud'",
      "AccessDenied 'auth.getSessionTicket'",
    ])
  })

  test('is checked in the main process, where odd names and broken messages reach nothing', async (t) => {
    const { steam, inPage } = await openPage(t, { allow: ['cloud'] })
    const names = [
      '__proto__',
      'constructor',
      'cloud.__proto__',
      'cloud.constructor',
      'cloud.emit',
      'cloud',
      'shutdown',
    ]
    names.push(
      'ref',
      'unref',
      '.shutdown',
      'cloud.openUpload',
      'cloud.createWriteStream',
      'stats.store',
      null,
    )
    // As lists of numbers, since they go to the page as JSON.
    const toJson = (requests) => pack(requests).map((part) => (part.buffer ? [...part] : part))
    const messages = {
      junk: toJson([null, [], ['listen'], ['listen', 'overlay.activated']]),
      stray: toJson([['call', 0, 'cloud.writeSync', ['stray', 'x']]]),
      calls: toJson(names.map((method, id) => ['call', id, method, []])),
    }
    const [structure, text] = await inPage(async (_, __, { junk, stray, calls }) => {
      const bridge = globalThis.steamworksNapiBridge
      const { promise, resolve } = Promise.withResolvers()
      const { session } = await bridge.open(resolve)
      const revive = ([numbers, strings]) => [Uint8Array.from(numbers), strings]
      const endless = [[9, 255, 255, 255, 255], '']
      for (const message of [null, 5, [], revive(endless), revive(junk)])
        bridge.send(session, message)
      bridge.send('no session', revive(stray))
      bridge.send(session, revive(calls))
      const [bytes, strings] = await promise
      return [[...bytes], strings]
    }, messages)
    const codes = unpack([Uint8Array.from(structure), text]).map(([, , { code }]) => code)
    assert.deepEqual(codes, Array(names.length).fill('AccessDenied'))
    assert.deepEqual([steam.cloud.list(), steam.overlay.listenerCount('activated')], [[], 0])
  })

  test("is refused to a frame inside the app's own page", async (t) => {
    const { window, page } = await openPage(
      t,
      { allow: ['cloud'] },
      { nodeIntegrationInSubFrames: true },
    )
    await page.evaluate((src) => {
      const frame = document.body.appendChild(
        Object.assign(document.createElement('iframe'), { src }),
      )
      return new Promise((loaded) => frame.addEventListener('load', () => loaded()))
    }, appPage)
    const { code, message } = await tryToConnect(window.webContents.mainFrame.frames[0])
    assert.deepEqual([code, message], ['AccessDenied', "Only a window's top frame may use Steam."])
  })

  test('is refused to other sites and other files, unless origins names them', async (t) => {
    const folder = temporaryFolder(t)
    writeFileSync(
      join(folder, 'dropped.html'),
      appHtml.replace(/\.\.\/.*\.mjs/, pathToFileURL(rendererBundle)),
    )
    const origins = [await serveApp(t), `${pathToFileURL(folder)}/`]

    const { steam, exposed, window } = await openPage(t, { allow: [] })
    const visit = (origin) =>
      window
        .loadURL(new URL('dropped.html', origin).href)
        .then(() => tryToConnect(window.webContents))
    for (const origin of origins) {
      const { code, message } = await visit(origin)
      assert.equal(code, 'AccessDenied')
      assert.ok(message.includes(`Add '${origin}' to \`origins\``), message)
    }
    exposed.close()
    t.after(exposeSteam(steam, { allow: [], origins }).close)
    for (const origin of origins) assert.equal(await visit(origin), null)
  })
})
