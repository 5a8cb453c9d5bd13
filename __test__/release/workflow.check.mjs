import assert from 'node:assert/strict'
import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { createLinter } from 'actionlint'
import { root } from '../../scripts/project.mjs'

const workflow = readFileSync(join(root, '.github', 'workflows', 'release.yml'), 'utf8')

async function lint(text) {
  // Its list of runners is older than GitHub's.
  return (await createLinter())(text, 'release.yml').filter(({ kind }) => kind !== 'runner-label')
}

test('actionlint finds nothing in the workflow, though it does in a broken one', async () => {
  assert.deepEqual(await lint(workflow), [])
  assert.notDeepEqual(await lint(workflow.replace('matrix.target', 'matrix.tagret')), [])
})

test('the workflow builds every package in npm/', () => {
  const built = [...workflow.matchAll(/\{ target: ([\w-]+)/g)].map(([, target]) => target)
  assert.deepEqual([...built, 'README.md'].toSorted(), readdirSync(join(root, 'npm')).toSorted())
})
