// Several copies of a game on one local folder.
import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync, readdirSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { temporaryFolder } from '../support/game.mjs'
import { start } from '../support/processes.mjs'

/**
 * A copy that wins `count` achievements and sets as many stats. It first says that it is ready, and waits for a line.
 * With `haltsAtCommit` it does so later instead: when it has read `nest.json` and is about to replace it.
 * With `save` it first writes that file, and halts there.
 */
async function copyOfGame({ require, simulate }, { dir, name, count, haltsAtCommit, save }) {
  simulate().killSteam()
  let hasHalted = false
  const halt = async () => {
    hasHalted = true
    console.log('ready')
    await require('node:events').once(process.stdin, 'data')
  }
  const files = require('node:fs/promises')
  const { rename } = files
  files.rename = async (from, to) => {
    if (!hasHalted && to.endsWith(save ?? 'nest.json')) await halt()
    return rename(from, to)
  }
  const nest = await require('steamworks-napi/nest').connect({ appId: 480, dir })
  if (!haltsAtCommit) await halt()
  if (save) await nest.saves.write(save, name)
  for (let number = 0; number < count; number++) {
    await nest.achievements.unlock(name + number)
    await nest.stats.set(name + number, number)
    await nest.stats.store()
  }
}

async function ready(t, input) {
  const { child, ended } = start(copyOfGame, { input: { count: 1, ...input } })
  t.after(() => child.kill('SIGKILL'))
  assert.ifError((await Promise.race([once(child.stdout, 'data'), ended])).stderr)
  return {
    kill: () => (child.kill('SIGKILL'), ended),
    async finish() {
      child.stdin.end('\n')
      const { status, stderr } = await ended
      assert.equal(status, 0, stderr)
    },
  }
}

function assertHolds(dir, ids) {
  const { version, achievements, stats } = JSON.parse(readFileSync(join(dir, 'nest.json')))
  assert.deepEqual(
    [Object.keys(achievements).toSorted(), Object.keys(stats).toSorted()],
    [ids, ids],
  )
  assert.deepEqual([version, readdirSync(dir)], [1, ['nest.json']])
}

test('copies that write at the same time lose nothing', async (t) => {
  const [dir, names, count] = [temporaryFolder(t), ['a', 'b', 'c'], 10]
  const copies = await Promise.all(names.map((name) => ready(t, { dir, name, count })))
  await Promise.all(copies.map((copy) => copy.finish()))
  assertHolds(
    dir,
    names.flatMap((name) => Array.from({ length: count }, (_, number) => name + number)),
  )
})

test('a copy that freezes in the middle of a write holds up no other, and undoes nothing when it wakes', async (t) => {
  const dir = temporaryFolder(t)
  const frozen = await ready(t, { dir, name: 'frozen', haltsAtCommit: true })
  await (await ready(t, { dir, name: 'other' })).finish()
  await frozen.finish()
  assertHolds(dir, ['frozen0', 'other0'])
})

test('a copy that is killed in the middle of a write holds up no other, and leaves nothing behind', async (t) => {
  const dir = temporaryFolder(t)
  await (await ready(t, { dir, name: 'killed', haltsAtCommit: true })).kill()
  await (await ready(t, { dir, name: 'other' })).finish()
  assertHolds(dir, ['other0'])
})

test("the next copy removes a killed save's draft, and a frozen save still lands", async (t) => {
  const dir = temporaryFolder(t)
  const saving = (name) => ready(t, { dir, name, save: name, count: 0, haltsAtCommit: true })
  const listDrafts = () => readdirSync(dir).filter((name) => name.endsWith('.tmp'))
  const frozen = await saving('frozen')
  await (await saving('killed')).kill()
  assert.notDeepEqual(listDrafts(), [])
  // As an earlier release names them. That one may still be writing the newer one.
  const [old, recent] = [randomUUID(), randomUUID()].map((name) => `${name}.tmp`)
  for (const name of [old, recent, 'notes.tmp']) writeFileSync(join(dir, name), '')
  for (const name of [old, 'notes.tmp']) utimesSync(join(dir, name), 0, 0)

  await (await ready(t, { dir, name: 'other', count: 0 })).finish()
  assert.deepEqual(listDrafts().toSorted(), [recent, 'notes.tmp'])
  await frozen.finish()
  assert.deepEqual(readdirSync(join(dir, 'saves')), ['frozen'])
  assert.equal(readFileSync(join(dir, 'saves', 'frozen'), 'utf8'), 'frozen')
})
