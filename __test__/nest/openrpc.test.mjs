import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { test } from 'node:test'
import Ajv from 'ajv'
import { renderOpenRpc } from '../../scripts/openrpc.mjs'
import { readTable } from '../../scripts/table.mjs'
import { temporaryFolder } from '../support/game.mjs'
import { serveGame } from '../support/nest.mjs'
import { typeErrors } from '../support/tools.mjs'

const require = createRequire(import.meta.url)
const text = readFileSync(require.resolve('steamworks-napi/openrpc.json'), 'utf8')
const document = JSON.parse(text)
const newAjv = () => new Ajv({ strict: false, validateFormats: false, validateSchema: false })

test('openrpc.json is up to date, has every method and event, and is what rpc.discover gives', async (t) => {
  assert.ok(text === renderOpenRpc(), 'openrpc.json is stale. Run `npm run types`.')
  const named = new Set(
    [...document.methods, ...document['x-notifications']].map(({ name }) => name),
  )
  for (const { path, methods, events } of readTable().managers) {
    for (const { name } of [...methods, ...events])
      assert.ok(named.has(['Steam', path, name].filter(Boolean).join('.')), name)
  }
  assert.deepEqual(await (await serveGame(t)).call('rpc.discover'), document)
})

test('it passes the OpenRPC meta-schema', () => {
  const { openrpcDocument } = require('@open-rpc/meta-schema')
  const { jsonSchema } = require('@json-schema-tools/meta-schema')
  // The one refers to the other both with and without the last slash.
  const joined = JSON.stringify(openrpcDocument).replaceAll(
    '"https://meta.json-schema.tools"',
    `"${jsonSchema.$id}"`,
  )
  const validate = newAjv().addSchema(jsonSchema).compile(JSON.parse(joined))
  assert.ok(validate(document), JSON.stringify(validate.errors?.slice(0, 3)))
  const broken = { ...document.methods[0], result: { name: 'result', schema: { type: 'text' } } }
  assert.equal(validate({ ...document, methods: [broken] }), false)
})

test('real results fit its schemas', async (t) => {
  const { call } = await serveGame(t)
  const ajv = newAjv()
  for (const [name, ...params] of [
    ['Meta.GetCapabilities'],
    ['Session.GetUserDetails'],
    ['Achievements.Unlock', 'ACH_WIN_ONE_GAME'],
    ['Achievements.List'],
    ['Leaderboards.UploadScore', 'Feet Traveled', 5],
    ['Leaderboards.GetEntries', 'Feet Traveled'],
    ['Saves.Write', 'save', 'AAAA'],
    ['Saves.List'],
    ['Steam.achievements.getIcon', 'ACH_WIN_ONE_GAME'],
    ['Steam.leaderboards.getEntries', 'Feet Traveled'],
    ['Steam.workshop.search'],
    ['Steam.input.init'],
  ]) {
    const { schema } = document.methods.find((method) => method.name === name).result
    const result = await call(name, params)
    assert.ok(
      ajv.validate({ allOf: [schema], components: document.components }, result),
      `${name}: ${JSON.stringify(result)}`,
    )
  }
})

test("OpenRPC's own tool makes typings from it that compile", async (t) => {
  const { dereferenceDocument } = require('@open-rpc/schema-utils-js')
  const Typings = require('@open-rpc/typings').default
  const folder = temporaryFolder(t)
  writeFileSync(
    join(folder, 'nest.ts'),
    new Typings(await dereferenceDocument(JSON.parse(text))).toString('typescript'),
  )
  const use = `import type { AchievementsUnlock, SessionGetUserDetails, SteamCloudList } from './nest'
    export async function play(unlock: AchievementsUnlock, getUser: SessionGetUserDetails, list: SteamCloudList) {
      const answer: 'ok' = await unlock((await getUser()).user.displayName)
      const size: number = (await list())[0].size
      // @ts-expect-error
      await unlock(size)
    }`
  writeFileSync(join(folder, 'use.ts'), use)
  assert.equal(
    typeErrors('--ignoreConfig', '--noEmit', '--strict', join(folder, 'use.ts')).slice(0, 1000),
    '',
  )
})
