// The real packagers and bundlers are in release/.
import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { SteamworksPlugin, copyBinaries } from 'steamworks-napi/packaging'
import { failure, temporaryFolder } from '../support/game.mjs'

const VALVES = [
  'com.apple.security.cs.disable-library-validation',
  'com.apple.security.cs.allow-dyld-environment-variables',
]

test('copyBinaries refuses a wrong folder or target before it fetches anything', async (t) => {
  const folder = temporaryFolder(t)
  await assert.rejects(copyBinaries(), failure('InvalidArgument', /folder/))
  for (const target of [
    { platform: 'win32', arch: 'ia32' },
    { platform: 'linux', arch: 'universal' },
    { platform: '; rm' },
  ]) {
    await assert.rejects(
      copyBinaries(folder, target),
      failure('InvalidArgument', /one of linux-x64/),
    )
  }
  writeFileSync(join(folder, 'file'), '')
  await assert.rejects(copyBinaries(join(folder, 'file')), failure('IoFailure'))
})

function signWith(entitlements) {
  const packagerConfig = {
    osxSign: { identity: 'me', optionsForFile: () => ({ entitlements, timestamp: 'none' }) },
  }
  new SteamworksPlugin().init('.', { packagerConfig })
  assert.equal(packagerConfig.osxSign.identity, 'me')
  return packagerConfig.osxSign.optionsForFile
}

function keysOf({ entitlements }) {
  return [...readFileSync(entitlements, 'utf8').matchAll(/<key>(.*?)<\/key>/g)].map(
    ([, key]) => key,
  )
}

function ownFile(t, content) {
  const path = join(temporaryFolder(t), 'own.plist')
  writeFileSync(path, content)
  return path
}

test("Valve's entitlements join the app's own, once, and only for the outer app", (t) => {
  const own = `\ufeff<plist>\r\n<dict>\r\n<key>groups</key><dict><key>a</key><string>ü</string></dict>
    <key>${VALVES[0]}</key>\r\n<true />\r\n<!-- <key>${VALVES[1]}</key><true/> </dict> --></dict></plist>\r\n`
  const path = ownFile(t, own)
  const options = signWith(path)('/out/Game.app')
  assert.deepEqual([options.timestamp, keysOf(options)], ['none', ['groups', 'a', ...VALVES]])
  assert.match(
    readFileSync(options.entitlements, 'utf8'),
    /<string>ü<\/string><\/dict>.*variables<\/key><true\/>\s*<\/dict><\/plist>/s,
  )
  assert.equal(readFileSync(path, 'utf8'), own)
  assert.equal(
    signWith(path)('/out/Game.app/Contents/Frameworks/Game Helper.app').entitlements,
    path,
  )
  assert.deepEqual(keysOf(signWith(['a<b'])('Game.app')), ['a&#60;b', ...VALVES])
  assert.deepEqual(keysOf(signWith(ownFile(t, '<plist><dict/></plist>'))('Game.app')), VALVES)
})

test('entitlements that shut Steam out, or cannot be read, are refused', (t) => {
  for (const [content, message] of [
    ['<plist><dict><key>com.apple.security.app-sandbox</key><true/></dict></plist>', /app-sandbox/],
    [`<plist><dict><key>${VALVES[1]}</key><false/></dict></plist>`, /allow-dyld/],
    ['bplist00', /plutil/],
  ]) {
    assert.throws(
      () => signWith(ownFile(t, content))('Game.app'),
      failure('InvalidArgument', message),
    )
  }
  assert.throws(() => signWith('nothing.plist')('Game.app'), failure('IoFailure', /nothing\.plist/))
})
