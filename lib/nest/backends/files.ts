// Replaces files so that a crash or a power cut leaves the old one or the new one, whole.
import { randomUUID } from 'node:crypto'
import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { setTimeout } from 'node:timers/promises'

const CLAIM = '.claim.tmp'
/** Its writer starts again if it is removed. */
const DRAFT = '.draft.tmp'
/** A draft of an earlier release, whose writer would fail instead. So it is left until it is old. */
const OLD_STYLE_DRAFT = /^[\da-f-]{36}\.tmp$/
const ABANDONED_AFTER_MS = 600_000
/** What another process's work can cause. Windows moves nothing that is open. */
const CONTENTION = ['ENOENT', 'ENOTEMPTY', 'EPERM', 'EBUSY']
const MAX_ATTEMPTS = 20
const PATIENCE_MS = 20_000
const MAX_PAUSE_MS = 2000

async function sync(path: string, flags: string, data?: Uint8Array | string): Promise<void> {
  const file = await open(path, flags)
  try {
    if (data !== undefined) await file.writeFile(data)
    await file.sync()
  } finally {
    await file.close()
  }
}

async function replaceOnce(
  path: string,
  data: Uint8Array | string,
  draftFolder: string,
): Promise<void> {
  await mkdir(dirname(path), { recursive: true })
  const draft = join(draftFolder, randomUUID() + DRAFT)
  try {
    await sync(draft, 'wx', data)
    await rename(draft, path)
  } catch (error) {
    await rm(draft, { force: true })
    throw error
  }
  // Windows cannot sync a folder.
  await sync(dirname(path), 'r').catch(() => {})
}

const newClaim = (dir: string): string => join(dir, randomUUID() + CLAIM)

/** It is moved first, since on Windows a deletion follows a file that its owner is just renaming into place. */
async function revoke(path: string): Promise<void> {
  const revoked = newClaim(dirname(path))
  await rename(path, revoked)
  await rm(revoked, { recursive: true, force: true })
}

async function revokeOthers(dir: string, own: string): Promise<void> {
  for (const claim of (await readdir(dir)).map((name) => join(dir, name))) {
    if (claim !== own && claim.endsWith(CLAIM)) await revoke(claim)
  }
}

/** Drafts in `dir`, and starts again if another copy of the game has taken the draft for an abandoned one. */
export async function replaceFile(path: string, data: Uint8Array, dir: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await replaceOnce(path, data, dir)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || attempt === MAX_ATTEMPTS)
        throw error
    }
  }
}

/** Removes what killed writers have left. It never fails, since a leftover does no harm. */
export async function removeDrafts(dir: string): Promise<void> {
  async function removeIfDraft(name: string): Promise<void> {
    const path = join(dir, name)
    const isAbandoned =
      OLD_STYLE_DRAFT.test(name) && Date.now() - (await stat(path)).mtimeMs > ABANDONED_AFTER_MS
    if (isAbandoned || name.endsWith(DRAFT) || name.endsWith(CLAIM)) await revoke(path)
  }
  await Promise.allSettled((await readdir(dir).catch(() => [])).map(removeIfDraft))
}

/**
 * Replaces a file with what `revise` makes of it, and loses no change that another process makes meanwhile.
 *
 * A writer drafts in a folder of its own, its claim, and removes all other claims before it reads. So an earlier
 * writer has either finished, or has lost its draft and starts again. Nobody waits for a claim, so that of a
 * killed or frozen process stops nobody.
 */
export async function reviseFile(path: string, revise: () => Promise<string>): Promise<void> {
  const dir = dirname(path)
  for (const started = performance.now(); ;) {
    const claim = newClaim(dir)
    await mkdir(dir, { recursive: true })
    await mkdir(claim)
    try {
      await revokeOthers(dir, claim)
      return await replaceOnce(path, await revise(), claim)
    } catch (error) {
      const isContention = CONTENTION.includes((error as NodeJS.ErrnoException).code ?? '')
      if (!isContention || performance.now() - started > PATIENCE_MS) throw error
    } finally {
      // The next writer removes one that is left.
      await rm(claim, { recursive: true, force: true }).catch(() => {})
    }
    // Ever longer and by chance, so that two writers stop undoing each other.
    await setTimeout(Math.random() * Math.min(performance.now() - started, MAX_PAUSE_MS))
  }
}
