// The game as it would be set up in Steamworks.
export const app = {
  appId: 480,
  localization: new URL('localization.vdf', import.meta.url),
  itemDefs: [{ itemdefid: 100, type: 'item', name: 'Golden stick', auto_stack: true }],
}
