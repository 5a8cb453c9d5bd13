// What the checks run besides npm's packages. Importing this installs them.
import { join } from 'node:path'
import { installProgram } from '../../scripts/project.mjs'

const node = (version) => join(installProgram('nodejs', version), 'bin', 'node')

export const [node18, node20, node22, node24] = ['18.20.5', '20.20.2', '22.22.3', '24.16.0'].map(
  node,
)
export const actionlint = join(installProgram('actionlint', '1.7.12'), 'bin', 'actionlint')
