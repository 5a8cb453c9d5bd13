// The first two ids are the examples of Valve's developer wiki. The bits are those of `steamclientpublic.h`.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { parseSteamId, steamIdFromAccountId } from 'steamworks-napi'
import { failure } from '../support/game.mjs'

test("each form of a player's id gives all the others", () => {
  const player = {
    steamId: '76561197960287930',
    accountId: 22202,
    type: 'individual',
    universe: 1,
    instance: 1,
    steam2: 'STEAM_0:0:11101',
    steam3: '[U:1:22202]',
  }
  const { steamId, steam2, steam3 } = player
  for (const form of [steamId, BigInt(steamId), steam2, 'STEAM_1:0:11101', steam3, '[U:1:22202:1]'])
    assert.deepEqual(parseSteamId(form), player)
  assert.equal(steamIdFromAccountId(22202), steamId)
  assert.equal(parseSteamId(steamIdFromAccountId(2 ** 32 - 1)).steam2, 'STEAM_0:1:2147483647')
})

test('other kinds of id have a type and one text form, which reads back', () => {
  for (const [id, type, steam3] of [
    [103582791429521412n, 'group', '[g:1:4]'],
    [0x0184_0000_0000_0009n, 'lobby', '[L:1:9]'],
    [0x0186_0000_0000_0009n, 'lobby', '[L:1:9:393216]'],
    [0x0188_0000_0000_0009n, 'chat', '[c:1:9]'],
    [0x0130_0001_0000_0009n, 'gameServer', '[G:1:9]'],
    [0x0140_0007_0000_0009n, 'anonymousGameServer', '[A:1:9:7]'],
    [0n, 'invalid', '[I:0:0]'],
  ]) {
    const parsed = parseSteamId(id)
    assert.deepEqual([parsed.type, parsed.steam2, parsed.steam3], [type, null, steam3])
    assert.equal(parseSteamId(steam3).steamId, String(id))
  }
})

test('what is no id is refused', () => {
  const texts = ['', 'gabe', 'STEAM_0:2:1', 'STEAM_0:0:2147483648', '[X:1:1]', '[U:256:1]']
  for (const id of [...texts, -1, 1.5, 2 ** 60, 2n ** 64n, null])
    assert.throws(() => parseSteamId(id), failure('InvalidArgument', /^id must be/))
  for (const id of [-1, 2 ** 32, 1.5, '1'])
    assert.throws(() => steamIdFromAccountId(id), failure('InvalidArgument', /^accountId must/))
})
