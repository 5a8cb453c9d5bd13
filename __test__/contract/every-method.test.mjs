// Calls every method in the addon's table in every kind of trouble. A new method needs a call in valid-calls.mjs
// only if the simplest arguments do not work. With EVERY_RESULT=1, each function fails with each of Steam's results.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { setImmediate } from 'node:timers/promises'
import { findSdk } from '../../scripts/project.mjs'
import * as except from './every-method/exceptions.mjs'
import { methods, stage, watchCalls } from './every-method/harness.mjs'
import { wrongCalls } from './every-method/wrong-calls.mjs'

const sdk = JSON.parse(readFileSync(join(findSdk(), 'public', 'steam', 'steam_api.json'), 'utf8'))
const returnTypes = new Map(
  sdk.interfaces.flatMap(({ classname, methods: own }) =>
    own.map((method) => [
      method.methodname_flat.replace(`SteamAPI_${classname}_`, `${classname}::`),
      method.returntype,
    ]),
  ),
)
const RESULTS = sdk.enums
  .find(({ enumname }) => enumname === 'EResult')
  .values.filter(({ value }) => value > 1)
  .map(({ name }) => name.replace(/^k_EResult_?/i, ''))

/** Runs `check` on each method, and fails with all that it has reported. */
async function forMethods(t, check) {
  const [prepare, faults] = [stage(t), []]
  for (const method of methods) {
    const expect = (isTrue, fault) => isTrue || faults.push(`${method.id}: ${fault}`)
    await check(method, { prepare: (options) => prepare(method, options), expect })
  }
  assert.ok(faults.length === 0, faults.join('\n'))
}

function finish({ steam, sim }, expect) {
  steam.shutdown()
  const open = Object.keys(sim.getOpenHandles())
  expect(open.length === 0, `leaves ${open} open`)
}

/** Valve's functions that each method calls. It is kept, since finding them takes a session. */
const reached = new Map()

async function functionsReachedBy(id, prepare) {
  if (!reached.has(id)) {
    const game = await prepare()
    const called = watchCalls(game.sim)
    await game.call()
    reached.set(id, called())
  }
  return reached.get(id)
}

test('every method works and reaches Steam, and gives ShutDown after shutdown', (t) =>
  forMethods(t, async ({ id }, { prepare, expect }) => {
    const game = await prepare()
    const called = watchCalls(game.sim)
    const { code, message } = await game.call()
    reached.set(id, called())
    expect(!code, message)
    expect(called().length > 0 || except.NEED_NO_STEAM.includes(id), 'does not reach Steam')
    finish(game, expect)
    expect((await game.call()).code === 'ShutDown', 'works after shutdown')
  }))

const isAsync = (name) =>
  returnTypes.get(name) === 'SteamAPICall_t' || except.ANSWERS_LATER.test(name)
const isQuestion = (name) => !isAsync(name) && except.QUESTIONS.test(name)
const isSilent = (name, failure) => failure === 'noAnswer' || except.MEANS_WAIT.test(name)

/** Each function gets another of the results, so that all are used. */
let turn = 0
function failuresOf(name) {
  if (returnTypes.get(name) === 'void' || except.FREES.test(name)) return []
  if (!isAsync(name)) return ['refused']
  const results = process.env.EVERY_RESULT ? RESULTS : ['Fail', RESULTS[turn++ % RESULTS.length]]
  return ['refused', 'ioFailure', ...results, 'noAnswer']
}

/** Gives up on the call once Steam has been asked, and has had time to answer. */
async function abandon({ roundTrip, call }, wasAsked) {
  const controller = new AbortController()
  let isSettled = false
  const outcome = call({ signal: controller.signal }).finally(() => (isSettled = true))
  const isDue = () => isSettled || wasAsked()
  while (!isDue()) await setImmediate()
  await roundTrip()
  controller.abort()
  return outcome
}

/** Gives null if the call did not come to the function, and so has left the failure waiting. */
async function callFailing(game, name, failure) {
  const [called, held] = [watchCalls(game.sim), game.sim.getOpenHandles()]
  const wasAsked = () => called().includes(name)
  game.sim.failNextCall(failure, { only: name.split('::')[1] })
  const { code } = await (isSilent(name, failure) ? abandon(game, wasAsked) : game.call())
  const kept = Object.entries(game.sim.getOpenHandles()).filter(
    ([kind, count]) => count > (held[kind] ?? 0),
  )
  return wasAsked() ? { code, kept } : null
}

test('every method fails, and frees what it held, when any function that it calls fails in any way', (t) =>
  forMethods(t, async ({ id }, { prepare, expect }) => {
    for (const name of await functionsReachedBy(id, prepare)) {
      const failures = failuresOf(name)
      if (failures.length === 0 || `${id} ${name}` === except.OTHER_END) continue
      let game = await prepare()
      for (const failure of failures) {
        const when = `when ${name} fails with ${failure}`
        let outcome = await callFailing(game, name, failure)
        // The call before may have left an answer that this one could use.
        if (!outcome && isAsync(name))
          outcome = await callFailing((game = await prepare({ inNewWorld: true })), name, failure)
        if (!outcome) {
          // The pump asks questions too, which may have been taken for the method's.
          expect(isQuestion(name), `does not come to ${name}`)
          game = await prepare({ inNewWorld: true })
          continue
        }
        const { code, kept } = outcome
        const isHarmless = except.HARMLESS.some((pattern) =>
          pattern.test(`${id} ${name} ${failure}`),
        )
        expect(
          code || isHarmless || isQuestion(name) || except.MEANS_WAIT.test(name),
          `succeeds ${when}`,
        )
        expect(code !== 'Timeout' || failure === 'Timeout', `hangs ${when}`)
        expect(
          !code || isSilent(name, failure) || kept.length === 0 || name === except.UNFREEABLE,
          `keeps ${kept} ${when}`,
        )
      }
      if (name !== except.UNFREEABLE) finish(game, expect)
    }
  }))

test('offline, what needs no server succeeds, and all else is NoConnection', (t) =>
  forMethods(t, async (method, { prepare, expect }) => {
    const { id } = method
    const game = await prepare()
    game.sim.setOnline(false)
    const waits = except.WAIT_OFFLINE.includes(id)
    const { code } = await game.call(waits ? { timeoutMs: 20 } : {})
    expect((code === 'Timeout') === waits, code ?? 'succeeds')
    if (method.isAsync)
      expect(!code === except.WORK_OFFLINE.some((pattern) => pattern.test(id)), code ?? 'succeeds')
    // Going offline has taken the player out of the lobby.
    const isOutside = code === 'InvalidState' && id.startsWith('lobbies.')
    expect(!code || code === 'NoConnection' || waits || isOutside, code)
    finish(game, expect)
  }))

test('offline, it is NoConnection also for what Steam has looked up before', (t) =>
  forMethods(t, async (method, { prepare, expect }) => {
    if (!method.isAsync || except.WAIT_OFFLINE.includes(method.id)) return
    const game = await prepare()
    await game.call()
    game.sim.setOnline(false)
    const { code = 'NoConnection', message } = await game.call()
    expect(code === 'NoConnection', `${code}: ${message}`)
    finish(game, expect)
  }))

test('every method still works while Steam is quitting, so that the game can save', (t) =>
  forMethods(t, async ({ isOfServer }, { prepare, expect }) => {
    // A game server has no Steam client that could quit.
    if (isOfServer) return
    const game = await prepare()
    game.sim.quitSteam()
    await Promise.all([once(game.steam, 'quitting'), game.roundTrip()])
    const { code, message } = await game.call()
    expect(!code, message)
    finish(game, expect)
  }))

function isUsable(steam) {
  try {
    return (steam.isLoggedOn ?? steam.user.getLevel)() >= 0
  } catch {
    return false
  }
}

test('once Steam has been killed, every method fails, and nothing is dropped into it', (t) =>
  forMethods(t, async (_, { prepare, expect }) => {
    const game = await prepare()
    const controller = new AbortController()
    game.sim.killSteam({ breaksPipe: true })
    const unaware = game.call({ signal: controller.signal })
    const lost = once(game.steam, 'lost')
    // The addon learns of it here, and JavaScript only later.
    while (isUsable(game.steam));
    const called = watchCalls(game.sim)
    controller.abort()
    const { code, message } = await game.call()
    expect(code === 'SteamNotRunning', message ?? 'works')
    await Promise.all([unaware, lost])
    game.steam.shutdown()
    // The pump may have been in the middle of a turn, but what a method holds is freed from this thread.
    const freed = called().filter((name) =>
      /::(Release|Close|Destroy|Shutdown|Cancel|End|Leave|Dismiss|Store)/.test(name),
    )
    expect(freed.length === 0, `calls ${freed}`)
  }))

test('every method refuses a wrong value in any place by its name, or can cope with it', (t) =>
  forMethods(t, async (method, { prepare, expect }) => {
    if (method.parameters.length === 0) return
    const game = await prepare()
    const check = async ({ place, named, label, mayFit, args }) => {
      const { code, message } = await game.call({ timeoutMs: 100 }, args)
      const isRefused = code === 'InvalidArgument' && message.includes(named)
      expect(mayFit || isRefused, `with ${label} as ${place}: ${message ?? 'succeeds'}`)
    }
    await Promise.all([...wrongCalls(method, game.args)].map(check))
    finish(game, expect)
  }))
