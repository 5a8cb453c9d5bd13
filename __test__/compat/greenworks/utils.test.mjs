import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { test } from 'node:test'
import { temporaryFolder } from '../../support/game.mjs'
import { needsPython, python } from '../../support/tools.mjs'
import { call, fail, gw } from './support.mjs'

const TEXT = 'карта '.repeat(100)

function makeMod(t) {
  const parent = temporaryFolder(t)
  const [mod, zip, out] = ['mod', 'mod.zip', 'out'].map((name) => join(parent, name))
  mkdirSync(join(mod, 'maps'), { recursive: true })
  writeFileSync(join(mod, 'maps', 'é.txt'), TEXT)
  return { parent, mod, zip, out }
}

const runPython = (code, ...args) =>
  execFileSync(python, ['-c', `import sys, zipfile\n${code}`, ...args], { encoding: 'utf8' })

for (const [password, level] of [
  ['', 0],
  ['secret', 9],
]) {
  test(`an archive of level ${level} comes back whole`, async (t) => {
    const { mod, zip, out } = makeMod(t)
    await call(gw.Utils.createArchive, zip, mod, password, level)
    assert.equal(readFileSync(zip).length < TEXT.length, level > 0)
    if (password) assert.match(await fail(gw.Utils.extractArchive, zip, out, 'wrong'), /./)
    await call(gw.Utils.extractArchive, zip, out, password)
    assert.equal(readFileSync(join(out, 'mod', 'maps', 'é.txt'), 'utf8'), TEXT)
  })
}

test("Python's reader opens an archive with a password", needsPython, async (t) => {
  const { mod, zip, out } = makeMod(t)
  await call(gw.Utils.createArchive, zip, mod + sep, 'secret', 6)
  runPython("zipfile.ZipFile(sys.argv[1]).extractall(sys.argv[2], pwd=b'secret')", zip, out)
  assert.equal(readFileSync(join(out, 'maps', 'é.txt'), 'utf8'), TEXT)
})

test('an archive with an entry outside the folder is refused whole', needsPython, async (t) => {
  const { parent, zip, out } = makeMod(t)
  const write =
    "with zipfile.ZipFile(sys.argv[1], 'w') as z: z.writestr('a', ''); z.writestr(sys.argv[2], '')"
  for (const name of ['../outside', '..\\outside', join(parent, 'outside')]) {
    runPython(write, zip, name)
    assert.match(await fail(gw.Utils.extractArchive, zip, out, ''), /outside|unsafe/i)
    assert.deepEqual(readdirSync(parent).toSorted(), ['mod', 'mod.zip'])
  }
})

test('a missing folder or a damaged archive is an error', async (t) => {
  const { zip, out } = makeMod(t)
  writeFileSync(zip, 'not an archive')
  assert.match(await fail(gw.Utils.createArchive, zip, out, '', 6), /ENOENT/)
  assert.equal(readFileSync(zip, 'utf8'), 'not an archive')
  assert.match(await fail(gw.Utils.extractArchive, zip, out, ''), /format/)
})

test('moving a folder', async (t) => {
  const { mod, out } = makeMod(t)
  await call(gw.Utils.move, mod, out)
  assert.deepEqual([existsSync(mod), readdirSync(out)], [false, ['maps']])
  assert.equal((await fail(gw.Utils.move, mod, out)).code, 'ENOENT')
})
