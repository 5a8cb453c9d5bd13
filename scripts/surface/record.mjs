// Records the built package's surface as released. `__test__/contract/released.test.mjs` then guards it.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root, run } from '../project.mjs'
import { listNames } from './names.mjs'
import { renderProgram } from './program.mjs'

const folder = join(root, '__test__', 'contract', 'released')

// A new record must not hide a break of the earlier one.
run(process.execPath, ['--test', '--test-reporter=spec', `${folder}.test.mjs`])
writeFileSync(join(folder, 'names.txt'), `${listNames().join('\n')}\n`)
writeFileSync(join(folder, 'program.mts'), renderProgram())
