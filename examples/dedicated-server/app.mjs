// The game as it is set up in Steamworks. Only a server may set these, so a changed game cannot claim them.
export const app = {
  appId: 480,
  stats: { Laps: { serverOnly: true } },
  achievements: { THREE_LAPS: { displayName: 'Three laps', serverOnly: true } },
}
