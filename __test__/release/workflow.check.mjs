import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { root } from '../../scripts/project.mjs'
import { actionlint } from './programs.mjs'

const workflow = readFileSync(join(root, '.github', 'workflows', 'release.yml'), 'utf8')

const lint = (input) => spawnSync(actionlint, ['-oneline', '-'], { input, encoding: 'utf8' })

test('actionlint finds nothing in the workflow, though it does in a broken one', () => {
  const { status, stdout } = lint(workflow)
  assert.deepEqual([status, stdout], [0, ''])
  assert.match(
    lint(workflow.replace('matrix.target', 'matrix.tagret')).stdout,
    /"tagret" is not defined/,
  )
})

test('the workflow builds every package in npm/', () => {
  const built = [...workflow.matchAll(/\{ target: ([\w-]+)/g)].map(([, target]) => target)
  assert.deepEqual([...built, 'README.md'].toSorted(), readdirSync(join(root, 'npm')).toSorted())
})
