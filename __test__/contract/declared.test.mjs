// What a reader finds in index.d.ts.
import assert from 'node:assert/strict'
import { EventEmitter } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { readDeclaredMethods } from '../../scripts/declared-methods.mjs'
import { root } from '../../scripts/project.mjs'
import { play } from '../support/game.mjs'

const capitalise = (word) => word[0].toUpperCase() + word.slice(1)

function listMethods(manager, name) {
  return Object.entries(manager).flatMap(([key, value]) => {
    if (value instanceof EventEmitter) return listMethods(value, name + capitalise(key))
    const isOwnMethod = typeof value === 'function' && !(key in EventEmitter.prototype)
    return isOwnMethod ? `${name || 'Steam'}.${key}` : []
  })
}

test('index.d.ts declares each method of a client, also those that are written in TypeScript', (t) => {
  const methods = listMethods(play(t).steam, '')
  const declared = readDeclaredMethods()
  assert.ok(methods.includes('Cloud.batch') && methods.includes('NetworkingSockets.createStream'))
  assert.deepEqual(
    methods.filter((method) => !declared.has(method)),
    [],
  )
})

function listLinks(owner, method) {
  const types = readFileSync(join(root, 'index.d.ts'), 'utf8')
  const start = types.indexOf(`export interface ${owner} `)
  const end = types.indexOf(`\n  ${method}(`, start)
  const comment = types.slice(types.lastIndexOf('/**', end), end)
  return [...comment.matchAll(/steamgames\.com\/doc\/api\/(\S+)\)/g)].map(([, link]) => link)
}

test("a method links to the functions of Valve's that do its work, and to no incidental one", () => {
  assert.deepEqual(listLinks('Lobbies', 'join'), ['ISteamMatchmaking#JoinLobby'])
  assert.deepEqual(listLinks('User', 'isLoggedOn'), ['ISteamUser#BLoggedOn'])
  // The flat API has two names for this overloaded function, and Valve's page has one.
  assert.deepEqual(listLinks('Stats', 'get'), ['ISteamUserStats#GetStat'])
  assert.deepEqual(listLinks('SteamServer', 'getSteamId'), ['ISteamGameServer#GetSteamID'])
})
