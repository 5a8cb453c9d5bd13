// Adds to each method's comment the functions of Valve's that do its work, as found in the addon's source.
import { listCalls } from './coverage/callers.mjs'
import { readSdkFunctions } from './coverage/sdk.mjs'

const MAX_LINKS = 3
/** Valve documents these interfaces only in the SDK's headers. */
const WITHOUT_PAGE = new Set(['ISteamParentalSettings', 'ISteamNetworkingFakeUDPPort'])
/** What methods call in order to check, explain or tidy up. One is named only where it is all that a method calls. */
const INCIDENTAL = new Set([
  'BLoggedOn',
  'DestroyResult',
  'FileExists',
  'GetAchievement',
  'GetActionSetHandle',
  'GetAnalogActionHandle',
  'GetDigitalActionHandle',
  'GetResultStatus',
  'GetResultTimestamp',
  'GetLobbyOwner',
  'GetSteamID',
  'ReleaseQueryUGCRequest',
  'RunFrame',
])

/**
 * The trace follows names, so it takes every branch of a shared helper, and cannot see through a macro.
 * These methods' functions are chosen here instead, each with its interface less `ISteam`.
 */
const PLAYER_CHOICES = {
  'achievements.get': [
    'UserStats::GetAchievementAndUnlockTime',
    'UserStats::GetAchievementDisplayAttribute',
  ],
  'achievements.isUnlocked': ['UserStats::GetAchievement'],
  'achievements.unlock': ['UserStats::SetAchievement', 'UserStats::StoreStats'],
  'achievements.clear': ['UserStats::ClearAchievement', 'UserStats::StoreStats'],
  'auth.beginSession': ['User::BeginAuthSession'],
  'auth.endSession': ['User::EndAuthSession'],
  'auth.hasLicense': ['User::UserHasLicenseForApp'],
  'input.poll': ['Input::RunFrame', 'Input::GetDigitalActionData', 'Input::GetAnalogActionData'],
  'input.isActionDown': ['Input::GetDigitalActionData'],
  'input.getActionVector': ['Input::GetAnalogActionData'],
  'input.activateSet': ['Input::ActivateActionSet'],
  'input.activateLayer': ['Input::ActivateActionSetLayer'],
  'input.deactivateLayer': ['Input::DeactivateActionSetLayer'],
  'inventory.mergeStacks': ['Inventory::TransferItemQuantity'],
  'lobbies.getInfo': ['Matchmaking::RequestLobbyData'],
  'screenshots.addFile': ['Screenshots::AddScreenshotToLibrary'],
  'workshop.publish': ['UGC::CreateItem', 'UGC::StartItemUpdate', 'UGC::SubmitItemUpdate'],
}
const SERVER_CHOICES = {
  '.addBot': ['GameServer::CreateUnauthenticatedUserConnection', 'GameServer::SetBotPlayerCount'],
  '.isLoggedOn': ['GameServer::BLoggedOn'],
  'achievements.isUnlocked': ['GameServerStats::GetUserAchievement'],
  'achievements.unlock': ['GameServerStats::SetUserAchievement', 'GameServerStats::StoreUserStats'],
  'auth.getSessionTicket': ['GameServer::GetAuthSessionTicket'],
  'auth.cancelTicket': ['GameServer::CancelAuthTicket'],
  'auth.beginSession': ['GameServer::BeginAuthSession'],
  'auth.endSession': ['GameServer::EndAuthSession'],
  'auth.hasLicense': ['GameServer::UserHasLicenseForApp'],
  'stats.update': [
    'GameServerStats::SetUserStat',
    'GameServerStats::SetUserAchievement',
    'GameServerStats::StoreUserStats',
  ],
}
const COMMON_CHOICES = {
  'networking.fakeIp.receive': ['NetworkingFakeUDPPort::ReceiveMessages'],
  'networking.messages.receive': ['NetworkingMessages::ReceiveMessagesOnChannel'],
  'networking.sockets.connect': [
    'NetworkingSockets::ConnectP2P',
    'NetworkingSockets::ConnectByIPAddress',
  ],
  'networking.sockets.receive': [
    'NetworkingSockets::ReceiveMessagesOnConnection',
    'NetworkingSockets::ReceiveMessagesOnPollGroup',
  ],
  'workshop.getItem': ['UGC::CreateQueryUGCDetailsRequest', 'UGC::SendQueryUGCRequest'],
  'workshop.getItems': ['UGC::CreateQueryUGCDetailsRequest', 'UGC::SendQueryUGCRequest'],
  'workshop.search': ['UGC::CreateQueryAllUGCRequest', 'UGC::SendQueryUGCRequest'],
}

/** A function that the method calls itself, that asks Steam's servers, or that has the method's name comes first. */
function weigh({ distance, likeness, steamFunction }) {
  return 3 * likeness + (steamFunction.isAsync ? 2 : 0) + 2 / (1 + distance)
}

function chooseFromTrace(calls) {
  const essential = calls.filter(({ steamFunction }) => !INCIDENTAL.has(steamFunction.name))
  const ranked = (essential.length > 0 ? essential : calls).toSorted((a, b) => weigh(b) - weigh(a))
  const weighty = ranked.filter((call) => weigh(call) > weigh(ranked[0]) / 2)
  return weighty.map(({ steamFunction }) => steamFunction)
}

function findFunction(functions, id) {
  const found = functions.find((it) => `${it.owner}::${it.documentedName}` === `ISteam${id}`)
  if (!found) throw new Error(`The SDK has no function ISteam${id}.`)
  return found
}

function renderLink({ owner, documentedName }) {
  const label = `${owner}::${documentedName}`
  if (WITHOUT_PAGE.has(owner)) return `@see \`${label}\``
  return `@see [${label}](https://partner.steamgames.com/doc/api/${owner}#${documentedName})`
}

function addLinks(managers, { functions, calls, choices }) {
  const methods = new Map(
    managers.flatMap(({ path, methods: own }) => own.map((it) => [`${path}.${it.name}`, it])),
  )
  for (const label of Object.keys(choices))
    if (!methods.has(label)) throw new Error(`There is no method ${label} to choose functions for.`)
  for (const [label, method] of methods) {
    const chosen =
      choices[label]?.map((id) => findFunction(functions, id)) ??
      chooseFromTrace(calls.filter((call) => call.label === label))
    const links = [...new Set(chosen.map(renderLink))].slice(0, MAX_LINKS)
    if (links.length === 0) continue
    const [text, ...examples] = method.doc.split(/\n+(?=@example)/)
    const gap = /^@/m.test(text) ? [] : ['']
    method.doc = [text, ...gap, ...links, ...examples].join('\n')
  }
}

/** Changes the `doc` of the methods of both tables. */
export function linkValveFunctions(playerManagers, serverManagers) {
  // The addon has no HTML surface, whose `Find` would match Rust's own `find`.
  const functions = readSdkFunctions().filter(({ owner }) => owner !== 'ISteamHTMLSurface')
  const calls = listCalls(functions)
  const without = (area, owners) =>
    calls.filter((call) => call.area !== area && !owners.test(call.steamFunction.owner))
  addLinks(playerManagers, {
    functions,
    calls: without('game_server', /^ISteamGameServer/),
    choices: { ...COMMON_CHOICES, ...PLAYER_CHOICES },
  })
  addLinks(serverManagers, {
    functions,
    calls: without('user_stats', /^ISteamUser/),
    choices: { ...COMMON_CHOICES, ...SERVER_CHOICES },
  })
}
