// Steam's OpenID 2.0 provider, without its login page.
import { createHmac, randomBytes } from 'node:crypto'
import { type Answer, type Form, page, redirect } from './http.js'

const NS = 'http://specs.openid.net/auth/2.0'
const SIGNED = 'signed,op_endpoint,claimed_id,identity,return_to,response_nonce,assoc_handle'

type Field = (name: string) => string

/**
 * The document from which an OpenID library learns the endpoint. It asks the provider (`server`) before a sign-in,
 * and the player's claimed id (`signon`) after it.
 */
export function discovery(endpoint: string, type: 'server' | 'signon'): Answer {
  const body = `<?xml version="1.0" encoding="UTF-8"?>
<xrds:XRDS xmlns:xrds="xri://$xrds" xmlns="xri://$xrd*($v*2.0)">
  <XRD>
    <Service priority="0">
      <Type>${NS}/${type}</Type>
      <URI>${endpoint}</URI>
    </Service>
  </XRD>
</xrds:XRDS>`
  return { status: 200, headers: { 'content-type': 'application/xrds+xml;charset=utf-8' }, body }
}

/** `findUser` gives the Steam id of a name, or without one of the player. */
export function openIdProvider(
  endpoint: string,
  findUser: (name?: string) => string,
): (form: Form) => Answer {
  const secret = randomBytes(32)
  const unconfirmed = new Set<string>()

  function sign(field: Field): string {
    const lines = SIGNED.split(',').map((name) => `${name}:${field(name)}\n`)
    return createHmac('sha1', secret).update(lines.join('')).digest('base64')
  }

  function assert(field: Field, user: string | undefined): Answer {
    const [returnTo, realm] = [field('return_to'), field('realm') || field('return_to')]
    const isSelect = ['identity', 'claimed_id'].every(
      (name) => field(name) === `${NS}/identifier_select`,
    )
    if (!isSelect || !URL.canParse(returnTo) || !URL.canParse(realm))
      return page(400, 'Invalid OpenID request')
    const url = new URL(returnTo)
    if (!url.href.startsWith(new URL(realm).href))
      return page(400, 'return_to is outside the realm')
    const identity = new URL(`/openid/id/${findUser(user)}`, endpoint).href
    const nonce = `${new Date().toISOString().slice(0, 19)}Z${randomBytes(20).toString('base64')}`
    const fields: Record<string, string> = {
      ns: NS,
      mode: 'id_res',
      op_endpoint: endpoint,
      claimed_id: identity,
      identity,
      return_to: returnTo,
      response_nonce: nonce,
      assoc_handle: '1234567890',
      signed: SIGNED,
    }
    fields.sig = sign((name) => fields[name] ?? '')
    unconfirmed.add(nonce)
    for (const [name, value] of Object.entries(fields))
      url.searchParams.append(`openid.${name}`, value)
    return redirect(url)
  }

  return (form) => {
    const field: Field = (name) => form.get(`openid.${name}`)?.toString() ?? ''
    if (field('ns') !== NS) return page(400, 'Only OpenID 2.0 is spoken')
    if (field('mode') === 'checkid_setup') return assert(field, form.get('user')?.toString())
    if (field('mode') !== 'check_authentication') return page(400, 'Unknown openid.mode')
    const isValid = field('sig') === sign(field) && unconfirmed.delete(field('response_nonce'))
    return {
      status: 200,
      headers: { 'content-type': 'text/plain' },
      body: `ns:${NS}\nis_valid:${isValid}\n`,
    }
  }
}
