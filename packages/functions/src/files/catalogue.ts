// stores.json
import { messageOf } from '../errors.js'
import { type JsonObject, toStorableText } from '../json.js'
import { checkFields, checkOperations } from '../profiles/operations.js'
import { type Entry, readJsonFile } from './json-file.js'

export interface Item {
  /** The number that Steam's reports show. */
  itemId: number
  description: string
  category: string | null
  tier: string
  /** The change to the buyer's profile, for one item. With `'script'`, the game's code hands out the goods. */
  grant: JsonObject | 'script'
  public: JsonObject
  private: JsonObject
}

/** In hundredths, by currency. */
type Prices = Map<string, number>

export interface CatalogueStore {
  tiers: Map<string, Prices>
  items: Map<string, Item>
}

export type Catalogue = Map<string, CatalogueStore>

function readMap<T>(entry: Entry, read: (member: Entry, key: string) => T): Map<string, T> {
  return new Map(entry.entries().map(([key, member]) => [key, read(member, key)]))
}

function readPrice(entry: Entry, currency: string): number {
  if (!/^[A-Z]{3}$/.test(currency))
    throw entry.fault('is not a currency. Use three capital letters, such as "USD".')
  return entry.integer(1, 1e12, 'a whole number of hundredths, such as 199 for 1.99')
}

function readGrant(entry: Entry): Item['grant'] {
  if (entry.json() === 'script') return 'script'
  const grant = entry.object()
  if (Object.keys(grant).length === 0) throw entry.fault('gives the buyer nothing.')
  try {
    toStorableText('it', grant)
    checkFields(grant)
    checkOperations(grant)
  } catch (error) {
    throw entry.fault(`cannot be granted: ${messageOf(error)}.`)
  }
  return grant
}

function readItem(entry: Entry, tiers: CatalogueStore['tiers']): Item {
  const given = entry.fields(
    ['itemId', 'description', 'tier', 'grant'],
    ['category', 'public', 'private'],
  )
  if (!tiers.has(given.tier.text()))
    throw given.tier.expected(`one of the store's tiers (${[...tiers.keys()].join(', ')})`)
  return {
    itemId: given.itemId.integer(0, 2 ** 32 - 1),
    description: given.description.text(128),
    category: given.category?.text(64) ?? null,
    tier: given.tier.text(),
    grant: readGrant(given.grant),
    public: given.public?.object() ?? {},
    private: given.private?.object() ?? {},
  }
}

function readStore(entry: Entry): CatalogueStore {
  const given = entry.fields(['tiers', 'items'], [])
  const tiers = readMap(given.tiers, (tier) => readMap(tier, readPrice))
  return { tiers, items: readMap(given.items, (item) => readItem(item, tiers)) }
}

export async function readCatalogue(path: string): Promise<Catalogue> {
  return readMap(await readJsonFile(path), readStore)
}
