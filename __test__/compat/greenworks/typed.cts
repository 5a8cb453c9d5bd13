// A game that uses the types. Each line under `@ts-expect-error` has to be refused.
import greenworks = require('../../../packages/compat-greenworks')

const id: greenworks.SteamID = greenworks.getSteamId()
greenworks.on('lobby-enter', (lobbyId, _permissions, _isLocked, response) => {
  if (response === 1) greenworks.inviteUserToLobby(lobbyId, id.getRawSteamID())
})
greenworks.readTextFromFile(
  'save',
  (text) => text.trim(),
  (error) => error.trim(),
)
greenworks.ugcGetItems(0, 0, (items) => items[0]?.title)
greenworks.ugcGetItems(
  { page_num: 2 },
  greenworks.UGCMatchingType.Items,
  0,
  (items) => items[0]?.title,
)
greenworks.steam?.stats.get('NumGames')

// @ts-expect-error
greenworks.setStat('NumGames', '1')
// @ts-expect-error
greenworks.on('dlc-installed', (appId: string) => appId)
