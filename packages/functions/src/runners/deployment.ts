// What the functions' folder holds now. A change takes effect only once it has loaded, in runners of its own.
import { realpath } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import { SetupError, messageOf } from '../errors.js'
import { type Catalogue, readCatalogue } from '../files/catalogue.js'
import { takeFingerprint } from '../files/fingerprint.js'
import { type Settings, readSettings } from '../files/settings.js'
import { listVersions, readVersion } from '../files/versions.js'
import type { Log } from '../log.js'
import { Pool } from './pool.js'
import type { Program, VersionCode } from './protocol.js'
import { LoadError, type Services } from './runner.js'

const POLL_MS = 200
/** Sessions keep old code running. Past this many states of it, the oldest loses its sessions. */
const MAX_RETIRED_POOLS = 4

interface DeploymentParts {
  folder: string
  webApi: Program['webApi']
  services: Services
  log: Log
}

export class Deployment {
  settings!: Settings
  catalogue!: Catalogue
  pool!: Pool

  readonly #parts: DeploymentParts
  readonly #stop = new AbortController()
  /** Files that modules import, which may lie anywhere. */
  readonly #imported = new Set<string>()
  #retired: Pool[] = []
  #watching: Promise<void> | undefined

  constructor(parts: DeploymentParts) {
    this.#parts = parts
  }

  /** At the start there is no old code to fall back on, so any fault is thrown. */
  async start(): Promise<void> {
    const seen = await this.#takeFingerprint()
    await this.#load((error) => {
      throw error
    })
    this.#watching = this.#watch(seen)
  }

  async stop(): Promise<void> {
    this.#stop.abort()
    await this.#watching
    await Promise.all([this.pool, ...this.#retired].map((pool) => pool?.stop()))
  }

  #takeFingerprint(): Promise<string> {
    return takeFingerprint(this.#parts.folder, this.#imported)
  }

  async #watch(first: string): Promise<void> {
    const { signal } = this.#stop
    const report = (error: unknown) =>
      this.#parts.log.write('error', 'reloadFailed', { error: messageOf(error) })
    let [loaded, previous] = [first, first]
    while (await sleep(POLL_MS, true, { signal }).catch(() => false)) {
      const current = await this.#takeFingerprint()
      // Files that are still being written get time to settle.
      if (current !== loaded && current === previous) {
        loaded = current
        await this.#load(report).catch(report)
      }
      previous = current
    }
  }

  /** Each part that is broken goes to `onFault`, and stays as it was. */
  async #load(onFault: (error: unknown) => void): Promise<void> {
    const root = await realpath(this.#parts.folder).catch(() => {
      throw new SetupError(`There is no folder ${this.#parts.folder}.`)
    })
    const keeping =
      <T>(old: T) =>
      (error: unknown) => {
        onFault(error)
        return old
      }
    const names = await listVersions(root)
    if (names.length === 0)
      throw new SetupError(`${root} has no version. Put the code in a subfolder, such as 1.0.`)
    const settings = await readSettings(join(root, 'host.json')).catch(keeping(this.settings))
    const catalogue = await readCatalogue(join(root, 'stores.json')).catch(keeping(this.catalogue))
    const versions = await Promise.all(
      names.map((name) =>
        readVersion(root, name, this.#imported).catch(keeping(this.#findServing(name))),
      ),
    )
    await this.#replacePool(
      settings,
      versions.filter((code) => code !== undefined),
      onFault,
    )
    if (this.settings && !isDeepStrictEqual([settings, catalogue], [this.settings, this.catalogue]))
      this.#parts.log.write('info', 'settingsLoaded')
    Object.assign(this, { settings, catalogue })
  }

  #findServing(version: string | undefined): VersionCode | undefined {
    return this.pool?.program.versions.find((code) => code.version === version)
  }

  async #replacePool(
    settings: Settings,
    versions: VersionCode[],
    onFault: (error: unknown) => void,
  ): Promise<void> {
    const { webApi, services, log } = this.#parts
    const program = { versions, limits: settings.limits, webApi }
    if (isDeepStrictEqual(program, this.pool?.program)) return
    const pool = new Pool(program, services, log)
    try {
      const offered = await pool.start()
      await this.#swapIn(pool)
      log.write('info', 'codeLoaded', { versions: offered })
      for (const [version, marked] of Object.entries(offered))
        if (marked.length === 0) log.write('warn', 'nothingMarked', { version })
    } catch (error) {
      const blamed = error instanceof LoadError ? error.version : undefined
      const broken = versions.find(({ version }) => version === blamed)
      const serving = this.#findServing(blamed)
      if (!broken || broken === serving) throw error
      onFault(error)
      const others = versions.flatMap((code) => (code === broken ? (serving ?? []) : code))
      await this.#replacePool(settings, others, onFault)
    }
  }

  async #swapIn(pool: Pool): Promise<void> {
    this.#retired = this.#retired.filter(({ isEmpty }) => !isEmpty)
    if (this.pool) this.#retired.push(this.pool)
    this.pool?.retire()
    this.pool = pool
    if (this.#retired.length > MAX_RETIRED_POOLS) await this.#retired.shift()!.stop()
  }
}
