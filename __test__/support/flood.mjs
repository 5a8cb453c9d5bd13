const countTaken = (sim) => sim.getCallCounts()['ISteamMatchmaking::GetLobbyChatEntry'] ?? 0

/** Blocks JavaScript until the addon has taken `count` lobby messages of 4 KiB from Steam. */
export async function floodWithLobbyMessages({ steam, sim }, count) {
  const lobbyId = await steam.lobbies.create({ maxMembers: 2 })
  const message = 'x'.repeat(4096)
  const expected = countTaken(sim) + count
  for (let index = 0; index < count; index++) sim.sendLobbyMessage(sim.steamId, lobbyId, message)
  while (countTaken(sim) < expected);
  // The last message has been read, and is queued by the time that the pump turns again.
  const countTurns = () => sim.getCallCounts().SteamAPI_ManualDispatch_RunFrame
  const turns = countTurns()
  while (countTurns() === turns);
}
