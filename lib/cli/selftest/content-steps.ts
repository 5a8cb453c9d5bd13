// The steps on cloud files, the Workshop and the inventory. Only a scratch file is written.
import { randomBytes } from 'node:crypto'
import { type Context, type Step, expect, recordTrace, yesOrNo } from './step.js'

/** A name that no file has, whose file is deleted after the step. */
function scratchFile({ steam, defer }: Context): string {
  const name = `SelfTest-${randomBytes(6).toString('hex')}.tmp`
  defer(() => steam.cloud.delete(name))
  return name
}

const cloud: Step[] = [
  {
    id: 'cloud.roundTrip',
    title: 'Write, read and delete a file',
    async run(context) {
      const [{ steam, limit }, name, data] = [context, scratchFile(context), randomBytes(256)]
      await steam.cloud.write(name, data, limit)
      expect((await steam.cloud.read(name, limit)).equals(data), 'other bytes came back.')
      expect(steam.cloud.delete(name) && !steam.cloud.exists(name), 'the file is still there.')
      return `${data.length} bytes`
    },
  },
  {
    id: 'cloud.nameCase',
    title: "Does Steam ignore the case of a file's name?",
    assumed: 'yes',
    run(context) {
      const name = scratchFile(context)
      context.steam.cloud.writeSync(name, 'x')
      const spellings = [name.toLowerCase(), name.toUpperCase()]
      return yesOrNo(spellings.every((it) => context.steam.cloud.exists(it)))
    },
  },
  {
    id: 'cloud.asyncRead',
    title: 'Is a file read without the blocking read?',
    assumed: 'yes',
    async run(context) {
      const { steam, limit } = context
      const name = scratchFile(context)
      await steam.cloud.write(name, 'x', limit)
      const calls = recordTrace(context, 'call')
      await steam.cloud.read(name, limit)
      expect(calls.includes('ISteamRemoteStorage::FileReadAsync'), 'the read was not traced.')
      return yesOrNo(!calls.includes('ISteamRemoteStorage::FileRead'))
    },
  },
  {
    id: 'cloud.emptyWrite',
    title: 'Is an empty write taken?',
    assumed: 'yes',
    async run(context) {
      const { steam, limit } = context
      const name = scratchFile(context)
      const calls = recordTrace(context, 'call')
      await steam.cloud.write(name, '', limit)
      expect((await steam.cloud.read(name, limit)).length === 0, 'the file is not empty.')
      expect(calls.includes('ISteamRemoteStorage::FileWrite'), 'the write was not traced.')
      return calls.includes('ISteamRemoteStorage::FileWriteStreamOpen') ? 'only as a stream' : 'yes'
    },
  },
]

const items: Step[] = [
  {
    id: 'workshop.search',
    title: 'Search the Workshop',
    run: async ({ steam, limit }) =>
      `${(await steam.workshop.search(limit)).items.length} items on the first page`,
  },
  {
    id: 'workshop.lastPage',
    title: 'How does a search end?',
    assumed: 'with an empty page',
    async run({ steam: { workshop }, limit }) {
      // The newest few items make a search of two pages.
      const newest = { ranking: 'newest', ...limit } as const
      const from = (await workshop.search({ ...newest, page: 2 })).items[0]?.createdAt
      if (!from) return null
      let page = await workshop.search({ ...newest, created: { from } })
      for (let pages = 1; page.nextCursor && pages < 5; pages++) {
        page = await workshop.search({ ...newest, created: { from }, cursor: page.nextCursor })
      }
      if (page.nextCursor) return null
      return page.items.length === 0 ? 'with an empty page' : 'with a page that has no new cursor'
    },
  },
  {
    id: 'inventory.read',
    title: 'Read the inventory',
    run: ({ steam, limit }) => steam.inventory.getAllItems(limit).then(() => 'answered'),
  },
  {
    id: 'inventory.generators',
    title: "Is a generator's bundle hidden from the game?",
    assumed: 'yes',
    async run({ steam, limit }) {
      const generators = (await steam.inventory.getDefinitions(limit)).filter(({ type }) =>
        /generator$/i.test(type),
      )
      return generators.length === 0
        ? null
        : yesOrNo(generators.every(({ properties }) => !properties.bundle))
    },
  },
  {
    id: 'inventory.wholeCurrencies',
    title: 'Are yen and won priced in hundredths?',
    assumed: 'yes',
    async run({ steam, limit }) {
      const prices = (await steam.inventory.getPrices(limit)).filter(({ currency }) =>
        /JPY|KRW/.test(currency),
      )
      return prices.length === 0 ? null : yesOrNo(prices.every(({ amount }) => amount % 100 === 0))
    },
  },
]

export const CONTENT_STEPS: Step[] = [...cloud, ...items]
