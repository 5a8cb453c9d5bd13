// Checks the code samples and the links of README.md and docs/, and the examples and error codes in the
// comments of the published types. It looks here or in the given folder, and needs a build.
import { root } from '../project.mjs'
import { checkTags, readComments } from './comments.mjs'
import { checkLinks } from './links.mjs'
import { readManual } from './page.mjs'
import { buildMissingTypes, checkSamples } from './samples.mjs'

buildMissingTypes()
const folder = process.argv[2] ?? root
const pages = readManual(folder)
const comments = readComments(folder)
const samples = checkSamples([...pages, ...comments])
const faults = [
  ...samples.faults,
  ...pages.flatMap((page) => checkLinks(folder, page)),
  ...checkTags(comments),
]

for (const fault of faults) console.error(fault)
if (faults.length) process.exitCode = 1
else
  console.log(
    `The ${samples.count} samples of the manual and the types compile, and the links of ${pages.length} pages hold.`,
  )
