// Which folder goes into which depot, and whether it is fit to go.
import { readdirSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { APP_FILE } from '../../files/app.js'
import { SteamError } from '../../runtime/error.js'
import { UsageError, readInteger } from '../command.js'
import { isProblem } from '../doctor/finding.js'
import { checkPackages } from '../doctor/package.js'
import { renderFindings } from '../doctor/render.js'
import { isInside } from '../files.js'
import { plain } from '../terminal.js'
import type { Depot } from './scripts.js'

/** A word that is not a depot is never shown, since it may be a password. */
function splitWord(word: string, index: number): [depotId: string, folder: string] {
  const [, depotId, folder] = /^(\d+)=(.+)$/s.exec(word) ?? []
  if (depotId && folder) return [depotId, folder]
  throw new UsageError(
    `Argument ${index + 1} must be a depot's id and its folder, as in 1001=out/win-unpacked.`,
  )
}

/** Returns the depots that the arguments name, or if there are none, those of the app file. */
export function readDepots(words: string[], inAppFile: Record<string, string>): Depot[] {
  const pairs = words.length > 0 ? words.map(splitWord) : Object.entries(inAppFile)
  if (pairs.length === 0)
    throw new UsageError(`Name a depot and its folder, or list them under "depots" in ${APP_FILE}.`)
  const depots = new Map<number, Depot>()
  for (const [id, folder] of pairs) {
    const depotId = readInteger("A depot's id", id, 1, 0xffffffff)!
    if (depots.has(depotId)) throw new UsageError(`Depot ${depotId} is named twice.`)
    depots.set(depotId, { depotId, folder: resolve(folder) })
  }
  return [...depots.values()]
}

export function checkFolder({ depotId, folder }: Depot, scriptFolder: string): void {
  if (
    !statSync(folder, { throwIfNoEntry: false })?.isDirectory() ||
    readdirSync(folder).length === 0
  ) {
    const problem = `Depot ${depotId} needs the folder ${folder}, which is missing or empty.`
    throw new SteamError('NotFound', `${problem} Package the game first.`)
  }
  if (folder === scriptFolder || isInside(folder, scriptFolder)) {
    const problem = `The scripts and logs would be uploaded too, since ${scriptFolder} lies in depot ${depotId}.`
    throw new UsageError(`${problem} Name only the packaged game's folder, or give --out.`)
  }
}

/** Prints what `doctor` finds in each depot, and throws if that includes a problem. */
export function runDoctor(depots: Depot[]): void {
  let isHealthy = true
  for (const { depotId, folder } of depots) {
    const findings = checkPackages(folder)
    console.error(`Depot ${depotId}: ${plain(folder)}\n${renderFindings(findings)}\n`)
    if (findings.some(isProblem)) isHealthy = false
  }
  if (isHealthy) return
  const cure = 'For a depot that holds no game, such as a soundtrack, give --skip-doctor.'
  throw new SteamError('Refused', `doctor found a problem, so nothing was uploaded. ${cure}`)
}
