// A token is `<Steam id>.<expiry>.<signature>`. Any host with the same secret can check it, with no database.
import { createHash, createHmac, timingSafeEqual } from 'node:crypto'

const MAX_REMEMBERED = 50_000

const digest = (text: string) => createHash('sha256').update(text).digest()

/** Takes the same time wherever the two differ. */
export function isSameSecret(given: string, expected: string): boolean {
  return timingSafeEqual(digest(given), digest(expected))
}

export class Tokens {
  readonly #key: Buffer
  /** Good tokens, since checking a signature costs a good part of an empty call. */
  readonly #remembered = new Map<string, { account: string; expiresAt: number }>()

  constructor(secret: string, appId: number) {
    this.#key = createHmac('sha256', secret).update(`tokens of ${appId}`).digest()
  }

  #sign(claim: string): string {
    return `${claim}.${createHmac('sha256', this.#key).update(claim).digest('base64url')}`
  }

  issue(account: string, seconds: number): string {
    return this.#sign(`${account}.${Date.now() + seconds * 1000}`)
  }

  /** Returns `null` for a token that is forged or has expired. */
  findAccount(token: string): string | null {
    let claim = this.#remembered.get(token)
    if (!claim) {
      const [account = '', expiry = ''] = token.split('.', 2)
      const expected = this.#sign(`${account}.${expiry}`)
      if (!isSameSecret(token, expected)) return null
      if (this.#remembered.size >= MAX_REMEMBERED) this.#remembered.clear()
      // Copies, since a slice of a string keeps the whole request that it came from in memory.
      const copy = Buffer.from(token).toString()
      claim = { account: copy.slice(0, account.length), expiresAt: Number(expiry) }
      this.#remembered.set(copy, claim)
    }
    return claim.expiresAt > Date.now() ? claim.account : null
  }
}
