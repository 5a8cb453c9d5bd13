import type { Steam } from 'steamworks-napi'
import { createFunctions } from 'steamworks-napi/functions'
import type { RemoteSteam } from 'steamworks-napi/renderer'
import { WebSocket as NodeSocket } from 'ws'
import type * as Game from '../../../examples/functions-game/functions/1.0/game.js'

declare const [steam, url]: [Steam, string]
declare const pagesSteam: RemoteSteam

const functions = createFunctions<typeof Game>({
  url,
  version: '1.0',
  steam,
  WebSocket: NodeSocket,
})
;(await functions.call('claimDaily')) satisfies number
;(await functions.call('startPurchase', { item: 'purse' }, { timeoutMs: 1 })) satisfies string
// @ts-expect-error No such function.
await functions.call('claimHourly')
// @ts-expect-error It needs arguments.
await functions.call('startPurchase')
// @ts-expect-error The item is a string.
await functions.call('startPurchase', { item: 1 })
// @ts-expect-error It is a class.
await functions.call('Riddle')
// @ts-expect-error The result is a number.
;(await functions.call('finishRun', { jumps: [1] })) satisfies string

const riddle = await functions.openSession('Riddle')
;(await riddle.call('guess', { number: 1 })) satisfies 'right' | 'higher' | 'lower'
// @ts-expect-error No such method.
await riddle.call('peek')

const untyped = createFunctions({ url, version: '1.0', steam: pagesSteam, WebSocket })
await untyped.call('anything', { any: 1 })
await (await untyped.openSession('Any')).call('any', {})
