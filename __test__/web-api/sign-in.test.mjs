import assert from 'node:assert/strict'
import { test } from 'node:test'
import { createSignIn } from 'steamworks-napi/web-api'
import { failure } from '../support/game.mjs'
import { playWithServer } from '../support/web-api.mjs'

// Never requested: the tests read the redirect to it.
const returnUrl = 'https://game.invalid/back'
const NS = 'http%3A%2F%2Fspecs.openid.net%2Fauth%2F2.0'
const refused = (reason) => ({ code: 'AccessDenied', details: { reason } })

async function website(t) {
  const game = await playWithServer(t)
  const open = (options) =>
    createSignIn({ returnUrl, endpoint: game.valve.openIdEndpoint, ...options })
  const signIn = open()
  async function visit(site = signIn, extra = '') {
    const { url, state } = site.start()
    const response = await fetch(url + extra, { redirect: 'manual' })
    return { back: new URL(response.headers.get('location')), state }
  }
  return { ...game, open, signIn, visit }
}

test('a player signs in, once for each answer', async (t) => {
  const { signIn, visit, alice, sim } = await website(t)
  const { back, state } = await visit()
  assert.deepEqual(await signIn.verify(back.pathname + back.search, { state }), { steamId: alice })
  await assert.rejects(signIn.verify(back, { state }), failure('AccessDenied'))
  const bob = await visit(signIn, '&user=bob')
  assert.deepEqual(await signIn.verify(bob.back, bob), { steamId: sim.addUser('bob') })
  await assert.rejects(
    signIn.verify(`/back?openid.ns=${NS}&openid.mode=cancel`, { state }),
    failure('Cancelled'),
  )
})

test('a changed answer is refused', async (t) => {
  const { signIn, visit, valve, alice, sim } = await website(t)
  const { back, state } = await visit()
  const as = (identity) => ({ claimed_id: identity, identity })
  for (const [changes, reason] of [
    [as(`${valve.baseUrl}/openid/id/${sim.addUser('bob')}`), 'forged'],
    [as(`${valve.baseUrl}/other/openid/id/${alice}`), 'forged'],
    [{ op_endpoint: `${valve.baseUrl}/other` }, 'forged'],
    [{ signed: 'signed,op_endpoint,return_to,response_nonce,assoc_handle' }, 'forged'],
    [{ sig: 'AAAA' }, 'forged'],
    [{ response_nonce: '2020-01-01T00:00:00Zabc' }, 'expired'],
    [{ assoc_handle: '1\nis_valid:true' }, 'malformed'],
    [{ ns: '' }, 'malformed'],
  ]) {
    const url = new URL(back)
    for (const [name, value] of Object.entries(changes))
      url.searchParams.set(`openid.${name}`, value)
    await assert.rejects(signIn.verify(url, { state }), refused(reason))
  }
  await assert.rejects(
    signIn.verify(`${back}&openid.claimed_id=x`, { state }),
    refused('malformed'),
  )
  assert.deepEqual(await signIn.verify(back, { state }), { steamId: alice })
})

test('a true answer for another site, page or browser is refused', async (t) => {
  const { signIn, open, visit } = await website(t)
  for (const other of ['https://other.invalid/back', 'https://game.invalid/back/door']) {
    const { back, state } = await visit(open({ returnUrl: other }))
    await assert.rejects(signIn.verify(`/back${back.search}`, { state }), refused('redirected'))
  }
  const { back } = await visit()
  for (const state of [signIn.start().state, '', undefined]) {
    await assert.rejects(signIn.verify(back, { state }), refused('state'))
  }
})

test("the bytes for Steam's endpoint, and a replay that the provider would allow", async () => {
  const sent = []
  let reply = () => new Response('ns:http://specs.openid.net/auth/2.0\nis_valid:true\n')
  const nowhere = async (url, { method, body, redirect }) => (
    sent.push([method, url, redirect, body]),
    reply()
  )
  const signIn = createSignIn({ returnUrl, fetch: nowhere })
  const { url, state } = signIn.start()
  const returnTo = `https%3A%2F%2Fgame.invalid%2Fback%3Fstate%3D${state}`
  assert.equal(
    url,
    `https://steamcommunity.com/openid/login?openid.ns=${NS}&openid.mode=checkid_setup&openid.return_to=${returnTo}&openid.realm=https%3A%2F%2Fgame.invalid&openid.identity=${NS}%2Fidentifier_select&openid.claimed_id=${NS}%2Fidentifier_select`,
  )

  const id = 'https%3A%2F%2Fsteamcommunity.com%2Fopenid%2Fid%2F76561197960287931'
  const nonce = encodeURIComponent(`${new Date().toISOString().slice(0, 19)}Za+b=`)
  const fields = (mode) =>
    `openid.ns=${NS}&openid.mode=${mode}&openid.op_endpoint=https%3A%2F%2Fsteamcommunity.com%2Fopenid%2Flogin&openid.claimed_id=${id}&openid.identity=${id}&openid.return_to=${returnTo}&openid.response_nonce=${nonce}&openid.assoc_handle=1234567890&openid.signed=signed%2Cop_endpoint%2Cclaimed_id%2Cidentity%2Creturn_to%2Cresponse_nonce%2Cassoc_handle&openid.sig=c%2Bd%3D`
  const verify = (site = signIn) =>
    site.verify(`/back?state=${state}&${fields('id_res')}`, { state })
  const [first] = await Promise.all([verify(), assert.rejects(verify(), refused('replayed'))])
  assert.deepEqual(first, { steamId: '76561197960287931' })
  assert.deepEqual(sent[0], [
    'POST',
    'https://steamcommunity.com/openid/login',
    'manual',
    fields('check_authentication'),
  ])
  await assert.rejects(
    verify(createSignIn({ returnUrl, fetch: nowhere, claimNonce: async () => false })),
    refused('replayed'),
  )

  reply = () => new Response('<p>is_valid:true</p>')
  await assert.rejects(verify(), failure('BadResponse'))
  reply = () => new Response('is_valid:true', { status: 403 })
  await assert.rejects(verify(), failure('ServiceUnavailable', /403/))
})
