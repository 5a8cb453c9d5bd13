import { callable, session } from 'steamworks-napi-functions'

export const empty = callable(() => {})
export const write = callable(async (_, { profile }) => {
  await profile.update({ gold: { '@func': '++', '@value': 1 } })
})
export const read = callable((_, { profile }) => profile.get())
export const query = callable(async (_, { profile }) => {
  const { total_count: count } = await profile.query({
    'clan.id': 7,
    level: { '@func': '>=', '@value': 0 },
  })
  if (count !== 100) throw new Error(`It found ${count} players`)
})
export const Room = session(
  class {
    ping() {}
  },
)
