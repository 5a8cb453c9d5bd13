// What a page and the main process send each other comes out as a structured clone would give it.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { pack, unpack } from '../../dist/rpc/wire.js'

const cross = (value) => unpack(structuredClone(pack(value)))

test('every kind of plain data crosses unchanged', () => {
  const long = Uint8Array.from({ length: 40_000 }, (_, index) => index)
  const value = [
    [undefined, null, true, false, -0, NaN, Infinity, 2 ** 53, -(2n ** 70n), new Date(86_400_001)],
    ['', '\ud83d', '\ude00', 'a\0b', '游戏'.repeat(9000), '', '\ud83d'],
    JSON.parse('{ "__proto__": { "polluted": 1 }, "constructor": 2, "7": [], "": {} }'),
    [new Uint8Array(), long.subarray(3, 9), long, Float32Array.of(1.5), new Uint8ClampedArray(2)],
    Array.from({ length: 500 }, (_, id) => ({ id, steamId: `peer ${id % 3}` })),
  ]
  assert.deepEqual(cross(value), structuredClone(value))
})

test('a long view leaves behind the bytes that lie beside it', () => {
  const view = Buffer.alloc(100_000, 9).fill(1, 10, 50_000).subarray(10, 50_000)
  assert.deepEqual(new Uint8Array(cross(view).buffer), new Uint8Array(view))
})
