import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'

/** For what has no event. */
export async function until(isTrue) {
  while (!(await isTrue())) await setTimeout(5)
}

/** For a file that another process is about to remove. */
export async function waitUntilGone(path) {
  const deadline = Date.now() + 10_000
  await until(() => !existsSync(path) || Date.now() > deadline)
  assert.equal(existsSync(path), false, `${path} is still there`)
}
