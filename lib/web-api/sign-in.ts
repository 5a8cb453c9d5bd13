// Sign in through Steam: an OpenID 2.0 relying party that trusts one fixed provider.
import { randomBytes } from 'node:crypto'
import type { CallOptions } from '../../index.js'
import { SteamError, checkOptions } from '../runtime/error.js'
import { Call } from './call.js'
import * as check from './check.js'
import { encodeForm } from './wire.js'

export interface SignInOptions {
  /** Where Steam sends the player back, with no query. Plain HTTP is allowed only on loopback. */
  returnUrl: string | URL
  /** The address of Steam's OpenID provider. Default: `'https://steamcommunity.com/openid/login'`. */
  endpoint?: string | URL
  /**
   * The function that makes HTTP requests. It must honour `redirect` and `signal`. Default: the global
   * `fetch`.
   */
  fetch?: typeof fetch
  /**
   * Records a nonce, the one-time id of a sign-in, until `expiresAt`, and returns true if it was new. It
   * must do both in one atomic step. The default keeps them in this object's memory, so a site with several
   * processes should give its own.
   */
  claimNonce?: (nonce: string, expiresAt: Date) => boolean | Promise<boolean>
}

export interface SignIn {
  /** Starts a sign-in. Send the browser to `url`, and keep `state` in its cookie or session. */
  start(): { url: string; state: string }
  /**
   * Returns who has signed in. `url` is the request that came back from Steam, whole or from its path on.
   * `state` is the one that you kept for that browser.
   *
   * @throws `AccessDenied` if the sign-in is not valid. `error.details.reason` says why.
   * @throws `Cancelled` if the player backed out.
   */
  verify(
    url: string | URL,
    options: { state: string | undefined } & CallOptions,
  ): Promise<{ steamId: string }>
}

const NAMESPACE = 'http://specs.openid.net/auth/2.0'
const MUST_BE_SIGNED = [
  'op_endpoint',
  'claimed_id',
  'identity',
  'return_to',
  'response_nonce',
  'assoc_handle',
]
const MAX_AGE_MS = 5 * 60_000

const REFUSALS = {
  malformed: 'this is not a whole answer of Steam.',
  forged: 'Steam did not sign this answer, or has vouched for it before.',
  redirected: 'this answer is for another site or page.',
  state: 'this browser did not begin this sign-in, or has lost its state.',
  expired: "this answer is over five minutes old, or this computer's clock is wrong.",
  replayed: 'this answer has been used before.',
}

function refusal(reason: keyof typeof REFUSALS): SteamError {
  return new SteamError('AccessDenied', `${REFUSALS[reason]} Start again.`, { details: { reason } })
}

function rememberNonces(): NonNullable<SignInOptions['claimNonce']> {
  const seen = new Map<string, Date>()
  return (nonce, expiresAt) => {
    if (seen.has(nonce)) return false
    for (const [old, expiry] of seen) {
      if (expiry.getTime() >= Date.now()) break
      seen.delete(old)
    }
    seen.set(nonce, expiresAt)
    return true
  }
}

/** Steam must be asked about the very values that were read here, so none may come twice or span lines. */
function readFields(url: URL): Record<string, string> {
  const pairs = [...url.searchParams].filter(([name]) => name.startsWith('openid.'))
  const fields = Object.fromEntries(pairs)
  const isPlain = pairs.every(
    ([name, value]) => /^openid\.[a-z_]+$/.test(name) && !/\p{Cc}/u.test(value),
  )
  if (!isPlain || Object.keys(fields).length !== pairs.length) throw refusal('malformed')
  if (fields['openid.mode'] === 'cancel')
    throw new SteamError('Cancelled', 'the player did not sign in.')
  if (fields['openid.ns'] !== NAMESPACE || fields['openid.mode'] !== 'id_res')
    throw refusal('malformed')
  return fields
}

/** Adds 'Sign in through Steam' to a website. It needs no API key. */
export function createSignIn(options: SignInOptions): SignIn {
  check.notInPage('createSignIn')
  const given = checkOptions(options)
  const returnUrl = check.secureUrl('options.returnUrl', given.returnUrl)
  const endpoint = check.secureUrl(
    'options.endpoint',
    given.endpoint ?? 'https://steamcommunity.com/openid/login',
  )
  const send = check.optional('options.fetch', given.fetch, check.callback)
  const claimNonce = check.callback('options.claimNonce', given.claimNonce ?? rememberNonces())
  const returnTo = (state: string) =>
    `${returnUrl.origin}${returnUrl.pathname}?${encodeForm({ state })}`

  /** All that can be told without asking Steam. */
  function examine(url: URL, state: unknown) {
    const fields = readFields(url)
    const field = (name: string) => fields[`openid.${name}`] ?? ''
    const steamId = /\/(7656\d{13})$/.exec(field('claimed_id'))?.[1]
    const identity = `${endpoint.origin}/openid/id/${steamId}`
    const signed = field('signed').split(',')
    const isSteams =
      field('op_endpoint') === endpoint.href &&
      MUST_BE_SIGNED.every((name) => signed.includes(name))
    if (
      !steamId ||
      !isSteams ||
      field('claimed_id') !== identity ||
      field('identity') !== identity
    ) {
      throw refusal('forged')
    }
    // The request's own host and path are not compared: a proxy or a router may have changed them.
    if (!field('return_to').startsWith(returnTo(''))) throw refusal('redirected')
    if (typeof state !== 'string' || !state || field('return_to') !== returnTo(state))
      throw refusal('state')
    const nonce = field('response_nonce')
    const issued = Date.parse(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ/.exec(nonce)?.[0] ?? '')
    if (!(Math.abs(Date.now() - issued) <= MAX_AGE_MS)) throw refusal('expired')
    return { fields, steamId, nonce, expiresAt: new Date(issued + 2 * MAX_AGE_MS) }
  }

  /** Never repeated, since Steam vouches for an answer only once. */
  async function confirm(call: Call, fields: Record<string, string>): Promise<void> {
    const answer = await call.fetch(send ?? fetch, endpoint.href, {
      method: 'POST',
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body: encodeForm({ ...fields, 'openid.mode': 'check_authentication' }),
    })
    if (answer.status !== 200) {
      // Not `AccessDenied`, which would blame the player.
      const message = `${endpoint.host} answered HTTP ${answer.status}. Try again later.`
      throw new SteamError('ServiceUnavailable', message, { details: { status: answer.status } })
    }
    const verdicts = answer.text.split(/\r?\n/).filter((line) => line.startsWith('is_valid:'))
    if (!verdicts.length)
      throw new SteamError('BadResponse', `${endpoint.host} gave no verdict. Try again later.`)
    if (verdicts.join() !== 'is_valid:true') throw refusal('forged')
  }

  return {
    start() {
      const state = randomBytes(16).toString('hex')
      const query = encodeForm({
        'openid.ns': NAMESPACE,
        'openid.mode': 'checkid_setup',
        'openid.return_to': returnTo(state),
        'openid.realm': returnUrl.origin,
        'openid.identity': `${NAMESPACE}/identifier_select`,
        'openid.claimed_id': `${NAMESPACE}/identifier_select`,
      })
      return { url: `${endpoint.href}?${query}`, state }
    },

    verify: (url, settings) =>
      Call.run('signIn.verify', settings, async (call) => {
        const text = url instanceof URL ? url.href : check.text('url', url)
        if (!URL.canParse(text, returnUrl.href)) throw refusal('malformed')
        const { fields, steamId, nonce, expiresAt } = examine(
          new URL(text, returnUrl),
          settings?.state,
        )
        await confirm(call, fields)
        // Only now, so that made-up answers cannot fill the store.
        if ((await claimNonce(nonce, expiresAt)) !== true) throw refusal('replayed')
        return { steamId }
      }),
  }
}
