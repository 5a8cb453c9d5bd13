import assert from 'node:assert/strict'
import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { findSdk, root } from '../../../scripts/project.mjs'
import { typeErrors } from '../../support/tools.mjs'
import { EVENTS, FUNCTIONS } from './documented.mjs'
import { gw } from './support.mjs'

function readAll(folder, ending) {
  const names = readdirSync(folder).filter((name) => name.endsWith(ending))
  return names.map((name) => readFileSync(join(folder, name), 'utf8')).join('\n')
}

test('every function and event of greenworks is in a test and in the manual, or has a row that says why not', () => {
  const tests = readAll(join(root, '__test__', 'compat', 'greenworks'), '.test.mjs')
  const page = readFileSync(join(root, 'docs/reference/greenworks.md'), 'utf8')
  const [present, missing] = page.split('## What is missing')
  for (const name of [...FUNCTIONS, ...EVENTS]) {
    const isTested = new RegExp(`gw\\.${name}\\b|'${name}'`).test(tests)
    assert.ok((isTested ? present : missing).includes(`\`${name}\``), name)
  }
})

/** Each enum, and how its members begin in Valve's headers. */
const PREFIXES = {
  AccountType: 'k_EAccountType',
  ChatEntryType: 'k_EChatEntryType',
  ChatMemberStateChange: 'k_EChatMemberStateChange',
  eP2PSendType: 'k_EP2PSend',
  FloatingGamepadTextInputMode: 'k_EFloatingGamepadTextInputModeMode',
  FriendFlags: 'k_EFriendFlag',
  FriendRelationship: 'k_EFriendRelationship',
  LobbyComparison: 'k_ELobbyComparison',
  LobbyDistanceFilter: 'k_ELobbyDistanceFilter',
  LobbyType: 'k_ELobbyType',
  PersonaChange: 'k_EPersonaChange',
  Result: 'k_EResult',
  UGCItemState: 'k_EItemState',
  UGCMatchingType: 'k_EUGCMatchingUGCType_',
  UGCQueryType: 'k_EUGCQuery_',
  UserUGCList: 'k_EUserUGCList_',
  UserUGCListSortOrder: 'k_EUserUGCListSortOrder_',
}
const VALVES_SPELLING = {
  AnonymousGameServer: 'AnonGameServer',
  AnonymousUser: 'AnonUser',
  FacebookInfo: 'Broadcast',
  ItemsMtx: 'Items_Mtx',
  ItemsReadyToUse: 'Items_ReadyToUse',
  NickName: 'Nickname',
  UsedOrPlayer: 'UsedOrPlayed',
}

test("the enums have Valve's numbers", () => {
  const { enums } = JSON.parse(
    readFileSync(join(findSdk(), 'public', 'steam', 'steam_api.json'), 'utf8'),
  )
  const valves = new Map(
    enums.flatMap(({ values }) => values.map(({ name, value }) => [name, Number(value)])),
  )
  for (const [name, prefix] of Object.entries(PREFIXES)) {
    for (const [member, value] of Object.entries(gw[name]))
      assert.equal(
        value,
        valves.get(prefix + (VALVES_SPELLING[member] ?? member)),
        `${name}.${member}`,
      )
  }
})

test('a typed game compiles', () => {
  const flags = ['--ignoreConfig', '--noEmit', '--strict', '--module', 'node20', '--types', 'node']
  assert.equal(typeErrors(...flags, '--skipLibCheck', '__test__/compat/greenworks/typed.cts'), '')
})
