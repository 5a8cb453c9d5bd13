// Keeps a client from having many large saves in memory at once, by making its next request wait.
import type { Steam } from '../../../index.js'
import { LONG_BYTES } from '../base64.js'
import { isObject } from '../values.js'

const BUDGET_BYTES = 32 << 20
const READS: readonly unknown[] = ['Saves.Read', 'Steam.cloud.read']

function countBytes(value: unknown): number {
  if (Buffer.isBuffer(value)) return value.length
  if (typeof value !== 'object' || value === null) return 0
  return Object.values(value).reduce<number>((sum, item) => sum + countBytes(item), 0)
}

/** The bytes that a request carries, or that its answer will. */
export function weigh(request: unknown, { cloud }: Steam): number {
  if (!isObject(request)) return 0
  const { method, params } = request
  if (!READS.includes(method)) return countBytes(params)
  try {
    return cloud.getInfo(Array.isArray(params) ? params[0] : Object(params).name).size
  } catch {
    // The request itself will fail, and say why.
    return 0
  }
}

export class Budget {
  readonly #running = new Set<Promise<unknown>>()
  #bytes = 0

  /** A small request always has room, and one above the budget has room when it is alone. */
  hasRoom(bytes: number): boolean {
    return bytes < LONG_BYTES || this.#bytes === 0 || this.#bytes + bytes <= BUDGET_BYTES
  }

  async waitForRoom(bytes: number): Promise<void> {
    while (!this.hasRoom(bytes)) await Promise.race(this.#running)
  }

  /** Counts the bytes until `work`, which never rejects, has ended. */
  hold(bytes: number, work: Promise<unknown>): void {
    if (bytes < LONG_BYTES) return
    this.#bytes += bytes
    const held = work.then(() => {
      this.#bytes -= bytes
      this.#running.delete(held)
    })
    this.#running.add(held)
  }
}
