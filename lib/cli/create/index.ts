import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { makeScratchFolder } from '../../packaging/scratch.js'
import { SteamError } from '../../runtime/error.js'
import { HOST, findRoot } from '../../runtime/places.js'
import { type Command, readArguments, readInteger } from '../command.js'
import { listFiles } from '../files.js'
import { SPACEWAR } from '../steam.js'
import { paint, plain, quoteForShell, someOf } from '../terminal.js'
import { TARBALL, packOwnCopy } from './own-copy.js'

const HELP = `Usage: steamworks-napi create <folder> [options]

Writes a small working game: Electron, Vite and TypeScript, with a test, packaging and a CI workflow.
The folder must be new or empty. The game gets a copy of this package in vendor/.

  --app-id N    The game's app id. Default: ${SPACEWAR}, Valve's test app`

/** Where electron-builder puts a game, and the GitHub runner that can use this machine's binaries. */
const PLATFORMS: Record<string, { packaged: string; runner: string }> = {
  'linux-x64': { packaged: 'linux-unpacked', runner: 'ubuntu-latest' },
  'linux-arm64': { packaged: 'linux-arm64-unpacked', runner: 'ubuntu-24.04-arm' },
  'win32-x64': { packaged: 'win-unpacked', runner: 'windows-latest' },
  'darwin-x64': { packaged: 'mac', runner: 'macos-15-intel' },
  'darwin-arm64': { packaged: 'mac-arm64', runner: 'macos-latest' },
}

function checkEmpty(folder: string): void {
  if (!existsSync(folder)) return
  const cure = 'Nothing was written. Name a new or empty folder.'
  if (!statSync(folder).isDirectory())
    throw new SteamError('Refused', `${folder} is a file. ${cure}`)
  const taken = readdirSync(folder).filter((name) => !['.git', '.DS_Store'].includes(name))
  if (taken.length > 0) throw new SteamError('Refused', `${folder} holds ${someOf(taken)}. ${cure}`)
}

/** A name that npm, a file system and each file of the template can hold as it is. */
function toPackageName(folder: string): string {
  const words = basename(folder)
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g)
  return words?.join('-').slice(0, 60) ?? 'game'
}

/** npm leaves a .gitignore out of a package, so the template's names have an underscore for a first dot. */
function writeTemplate(template: string, folder: string, values: Record<string, string>): void {
  const marks = new RegExp(
    Object.keys(values)
      .map((mark) => mark.replaceAll('.', '\\.'))
      .join('|'),
    'g',
  )
  for (const { name, path } of listFiles(template)) {
    const target = join(folder, name.replace(/^_/, '.'))
    mkdirSync(dirname(target), { recursive: true })
    writeFileSync(
      target,
      readFileSync(path, 'utf8').replace(marks, (mark) => values[mark]!),
    )
  }
}

async function run(args: string[]): Promise<number> {
  const { flags, words } = readArguments(args, { 'app-id': { type: 'string' } }, ['a folder'])
  const appId = readInteger('--app-id', flags['app-id'], 1, 0xfffffffe) ?? SPACEWAR
  const folder = resolve(words[0]!)
  checkEmpty(folder)

  // In a scratch folder first, so that a failure leaves no half of a game.
  const draft = makeScratchFolder()
  const root = findRoot()!
  await packOwnCopy(root, join(draft, 'vendor'))
  const { packaged, runner } = PLATFORMS[HOST]!
  // The template is a valid project, so these are values that it has.
  writeTemplate(join(root, 'template'), draft, {
    'my-game': toPackageName(folder),
    'steamworks-napi.tgz': TARBALL,
    '"appId": 480': `"appId": ${appId}`,
    // Steamworks gives a new app's first depot the next id.
    '"481": "out/linux-unpacked"': `"${appId + 1}": "out/${packaged}"`,
    'ubuntu-latest': runner,
  })
  mkdirSync(folder, { recursive: true })
  for (const name of readdirSync(draft))
    cpSync(join(draft, name), join(folder, name), { recursive: true })

  const steps = [`cd ${quoteForShell(words[0]!)}`, 'npm install', 'npm run dev']
  console.log(
    `${paint('green', 'Created')} a game in ${plain(folder)}. To play it on the simulator:\n`,
  )
  console.log(steps.map((step) => `  ${step}`).join('\n'))
  console.log('\nIts README.md says what is where, and leads to the manual.')
  return 0
}

export const create: Command = {
  summary: 'Writes a small working game to start from',
  help: HELP,
  run,
}
