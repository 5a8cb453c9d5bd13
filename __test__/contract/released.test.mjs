// What has been released stays. `npm run record:release` writes the record in released/.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { listNames } from '../../scripts/surface/names.mjs'
import { typeErrors } from '../support/tools.mjs'

test('every released name is still there', () => {
  const released = readFileSync(new URL('released/names.txt', import.meta.url), 'utf8')
  const today = new Set(listNames())
  const gone = released.split(/\r?\n/).filter((name) => name && !today.has(name))
  assert.deepEqual(gone, [])
})

test('a typed program that uses the whole released API compiles', () => {
  assert.equal(typeErrors('--project', '__test__/contract/released'), '')
})
