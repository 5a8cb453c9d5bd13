// A game with server-side functions: `npm run functions`. The server's whole code is in functions/.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { init } from 'steamworks-napi'
import { createFunctions } from 'steamworks-napi/functions'
import { simulate } from 'steamworks-napi/simulator'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

const sim = simulate({ user: 'alice' })
const steam = init({ appId: 480 }).ref()

// In a project of your own: npx steamworks-napi-functions serve functions --simulate --dir .steam-world
const command = [here('../../packages/functions/dist/cli.js'), 'serve', here('functions')]
const host = spawn(process.execPath, [...command, '--simulate', '--dir', sim.dir], {
  stdio: ['ignore', 'pipe', 'inherit'],
})
host.on('exit', (status) => status && process.exit(status))
process.on('exit', () => host.kill())
const [line] = await once(createInterface(host.stdout), 'line')

const functions = createFunctions({ url: JSON.parse(line).url, version: '1.0', steam })
await functions.signIn()
console.log('Alice is signed in.')

console.log(`She claims the daily reward, and has ${await functions.call('claimDaily')} gold.`)
await functions
  .call('claimDaily')
  .catch(({ message }) => console.log(`A second claim: ${message}.`))

const orderId = await functions.call('startPurchase', { item: 'purse' })
// The simulator plays Steam's overlay, and the player who says yes.
const [{ items }] = sim.getPurchasePrompts()
console.log(`Steam asks her for ${items[0].amount} cents: ${items[0].description}.`)
sim.answerMicrotransaction(orderId, true)
const [{ authorized }] = await once(steam.user, 'purchaseAnswered')
if (authorized)
  console.log(`She pays, and has ${await functions.call('finishPurchase', { orderId })} gold.`)

console.log(`Her run scores ${await functions.call('finishRun', { jumps: [7, 9, 4] })}.`)
await steam.leaderboards
  .uploadScore('Longest run', 9999)
  .catch(({ code }) => console.log(`The game cannot upload a score of its own: ${code}.`))
const [best] = await steam.leaderboards.getEntries('Longest run')
console.log(`The leaderboard has her at rank ${best.rank} with ${best.score}.`)

host.kill()
await once(host, 'exit')
steam.shutdown()
sim.close()
