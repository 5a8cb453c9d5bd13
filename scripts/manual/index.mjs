// Checks the code samples and the links of README.md and docs/, here or in the given folder. It needs a build.
import { root } from '../project.mjs'
import { checkLinks } from './links.mjs'
import { readManual } from './page.mjs'
import { checkSamples } from './samples.mjs'

const folder = process.argv[2] ?? root
const pages = readManual(folder)
const samples = checkSamples(pages)
const faults = [...samples.faults, ...pages.flatMap((page) => checkLinks(folder, page))]

for (const fault of faults) console.error(fault)
if (faults.length) process.exitCode = 1
else
  console.log(
    `The manual's ${samples.count} samples compile, and the links of its ${pages.length} pages hold.`,
  )
