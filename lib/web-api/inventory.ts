import type {
  CallOptions,
  DefinitionQuantity,
  DynamicPropertyChanges,
  IdLike,
  ItemDefinition,
  ItemQuantity,
} from '../../index.js'
import { SteamError } from '../runtime/error.js'
import type { Call } from './call.js'
import * as check from './check.js'
import type { Transport } from './transport.js'
import type { Reply } from './wire.js'

/** An item in a player's inventory, or a stack of identical items that share one id. */
export interface WebItem {
  itemId: string
  /** The id of the item definition, which says what kind of item this is. */
  definitionId: number
  /** How many items the whole stack has. It is 0 if a change has removed the stack. */
  quantity: number
  acquiredAt: Date | null
  /** This item's own tags, as `category:value`. */
  tags: string[]
  /** Everything that Steam reports about the item, as text under Valve's names. */
  properties: Record<string, string>
}

export interface AddItemsOptions extends CallOptions {
  /**
   * An id for this grant. Steam grants only once for each id, so using an order's id makes the call safe to
   * repeat. Default: a random one.
   */
  requestId?: IdLike
  /** Makes Steam notify the player of the new items. Default: false. */
  notify?: boolean
  /**
   * Keeps the items from being traded or sold on the Market for a while, as after a purchase. Default:
   * false.
   */
  tradeRestriction?: boolean
}

export interface AddedItems {
  items: WebItem[]
  /**
   * True if an earlier request with this `requestId` had already made the grant. That may have been a retry
   * within this same call.
   */
  replayed: boolean
}

export interface WebInventory {
  /**
   * Grants items to a player. If Steam's answer is lost, pass `error.details.requestId` to a later call,
   * which finishes the grant without doubling it.
   *
   * @throws `Fail` if Steam grants fewer items than were asked for. `error.details.items` has those that it
   * granted.
   * @example
   * ```js
   * await api.inventory.addItems(steamId, [{ definitionId: 100, quantity: 3 }], { requestId: matchId })
   * ```
   */
  addItems(
    steamId: IdLike,
    items: readonly DefinitionQuantity[],
    options?: AddItemsOptions,
  ): Promise<AddedItems>
  /** Returns all of a player's items. */
  getAllItems(steamId: IdLike, options?: CallOptions): Promise<WebItem[]>
  /** Returns how many items of a definition a player has, over all their stacks. */
  getQuantity(steamId: IdLike, definitionId: number, options?: CallOptions): Promise<number>
  /**
   * Sets or removes dynamic properties of up to 100 items: values that are stored on an item, such as a kill
   * count. It can also write those that the game may not.
   */
  setDynamicProperties(
    steamId: IdLike,
    changes: readonly DynamicPropertyChanges[],
    options?: CallOptions,
  ): Promise<void>
  /**
   * Destroys a player's items permanently, and returns what is left of the stack.
   *
   * Steam does this only once for each `requestId`. The default is a random one, which a failure has as
   * `error.details.requestId`. Do not reuse the id of a grant: the call could then resolve without consuming
   * anything.
   */
  consume(
    steamId: IdLike,
    item: ItemQuantity,
    options?: { requestId?: IdLike } & CallOptions,
  ): Promise<WebItem[]>
  /**
   * Exchanges a player's items for one of the definition `output`, by one of its recipes. Either all of it
   * happens, or nothing.
   */
  exchange(
    steamId: IdLike,
    exchange: { output: number; materials: readonly ItemQuantity[] },
    options?: CallOptions,
  ): Promise<{ received: WebItem[]; spent: WebItem[] }>
  /**
   * Returns all of the game's item definitions, or those in `definitionIds`. A definition describes a kind
   * of item.
   */
  getDefinitions(
    options?: { definitionIds?: readonly number[] } & CallOptions,
  ): Promise<ItemDefinition[]>
}

interface Grant {
  definitionId: number
  quantity: number
}

const MAX_GRANT_LINES = 1000
const MAX_CHANGED_ITEMS = 100
const TYPES = {
  item: 'item',
  bundle: 'bundle',
  generator: 'generator',
  playtimeGenerator: 'playtimegenerator',
  tagGenerator: 'tag_generator',
  tagTool: 'tag_tool',
}

const refusal = (message: string) =>
  new SteamError('Fail', message, { details: { outcomeUnknown: false } })
const checkDefinition = (name: string, id: unknown) => check.integer(name, id, 1)

function checkMaterial(name: string, material: ItemQuantity) {
  const { itemId, quantity } = check.object(name, material)
  return {
    itemid: check.id(`${name}.itemId`, itemId),
    quantity: check.integer(`${name}.quantity`, quantity ?? 1, 1),
  }
}

function checkGrant(name: string, item: DefinitionQuantity): Grant {
  const { definitionId, quantity } = check.object(name, item)
  return {
    definitionId: checkDefinition(`${name}.definitionId`, definitionId),
    quantity: check.integer(`${name}.quantity`, quantity ?? 1, 1),
  }
}

const total = (items: readonly Grant[]) => items.reduce((sum, { quantity }) => sum + quantity, 0)

/** Valve documents only naming a definition again. `itemquantity` is for grants that are too large for that. */
function grantFields(grants: readonly Grant[]): { itemdefid: number[]; itemquantity?: number[] } {
  if (total(grants) <= MAX_GRANT_LINES)
    return { itemdefid: grants.flatMap((it) => Array<number>(it.quantity).fill(it.definitionId)) }
  return {
    itemdefid: grants.map(({ definitionId }) => definitionId),
    itemquantity: grants.map(({ quantity }) => quantity),
  }
}

/** A bundle or a generator comes back as other definitions, and cannot be checked. */
function checkGranted(grants: readonly Grant[], items: WebItem[]): void {
  for (const { definitionId } of grants) {
    const isIt = (it: Grant) => it.definitionId === definitionId
    const [wanted, stacks] = [total(grants.filter(isIt)), items.filter(isIt)]
    if (!stacks.length || total(stacks) >= wanted) continue
    const message = `Steam granted only ${total(stacks)} of ${wanted} of definition ${definitionId}. Grant the rest in calls of up to ${MAX_GRANT_LINES}, with new request ids.`
    throw new SteamError('Fail', message, { details: { items, outcomeUnknown: false } })
  }
}

/** Valve has a field for each type of value. */
function checkProperty(name: string, value: unknown) {
  if (value === null) return { remove_property: true }
  if (typeof value === 'string') return { property_value_string: value }
  if (typeof value === 'boolean') return { property_value_bool: value }
  if (Number.isSafeInteger(value)) return { property_value_int: value }
  if (Number.isFinite(value) && !Number.isInteger(value))
    return { property_value_float: String(value) }
  throw SteamError.invalid(name, 'a string, a boolean, a safe integer, a fraction or null', value)
}

function checkChanges(name: string, changes: DynamicPropertyChanges) {
  const { itemId, properties } = check.object(name, changes)
  const itemid = check.id(`${name}.itemId`, itemId)
  return Object.entries(check.object(`${name}.properties`, properties)).map(
    ([property, value]) => ({
      itemid,
      property_name: check.text(`a name in ${name}.properties`, property),
      ...checkProperty(`${name}.properties.${property}`, value),
    }),
  )
}

function readProperties(entry: Reply): Pick<WebItem, 'tags' | 'properties'> {
  const asText = (value: unknown) => (typeof value === 'string' ? value : JSON.stringify(value))
  const properties = Object.fromEntries(
    entry.fields().map(([name, { value }]) => [name, asText(value)]),
  )
  return { tags: (properties.tags ?? '').split(';').flatMap((tag) => tag.trim() || []), properties }
}

function readItems(reply: Reply): WebItem[] {
  const items = reply.get('response').get('item_json').embedded().list()
  return items.map((item) => ({
    itemId: item.get('itemid').id(),
    definitionId: item.get('itemdefid').number(),
    quantity: item.get('state').value === 'removed' ? 0 : item.get('quantity').number(),
    acquiredAt: item.get('acquired').date(),
    ...readProperties(item),
  }))
}

function readDefinition(definition: Reply): ItemDefinition {
  return {
    definitionId: definition.get('itemdefid').number(),
    type: definition.get('type').optional?.choice(TYPES) ?? 'item',
    name: definition.get('name').optional?.text() ?? '',
    description: definition.get('description').optional?.text() ?? '',
    iconUrl: definition.get('icon_url').optional?.text() ?? null,
    tradable: definition.get('tradable').flag(),
    marketable: definition.get('marketable').flag(),
    ...readProperties(definition),
  }
}

export function inventory(web: Transport): WebInventory {
  async function getAllItems(call: Call, steamId: IdLike): Promise<WebItem[]> {
    const fields = { steamid: check.id('steamId', steamId) }
    return readItems(await web.get(call, 'IInventoryService/GetInventory/v1', fields))
  }

  return {
    addItems: (steamId, items, options) =>
      web.run(
        'inventory.addItems',
        options,
        async (call, { requestId, notify, tradeRestriction }) => {
          const grants = check.list('items', items, checkGrant, { min: 1, max: MAX_GRANT_LINES })
          const fields = {
            steamid: check.id('steamId', steamId),
            ...grantFields(grants),
            itempropsjson: '{}',
            notify: check.optional('options.notify', notify, check.flag),
            requestid: check.idOrRandom('options.requestId', requestId),
            trade_restriction: check.optional(
              'options.tradeRestriction',
              tradeRestriction,
              check.flag,
            ),
          }
          // Steam may take 0 for no id at all, and then a repeat would grant again.
          if (fields.requestid === '0')
            throw SteamError.invalid('options.requestId', 'above 0', requestId)
          call.details.requestId = fields.requestid
          const reply = await web.post(call, 'IInventoryService/AddItem/v1', fields, {
            repeatable: true,
          })
          const replayed = reply.get('response').get('replayed').flag()
          const added =
            replayed && !reply.get('response').get('item_json').optional ? [] : readItems(reply)
          // A replay shows the items as they are now. Since an earlier call, the player may have spent some.
          const mayBeOld = replayed && requestId !== undefined
          if (fields.itemquantity && !mayBeOld) checkGranted(grants, added)
          if (added.length || replayed) return { items: added, replayed }
          throw refusal('Steam granted nothing. Check that the definitions are published.')
        },
      ),

    getAllItems: (steamId, options) =>
      web.run('inventory.getAllItems', options, (call) => getAllItems(call, steamId)),

    // Valve has a `GetQuantity`, but documents no reply for it.
    getQuantity: (steamId, definitionId, options) =>
      web.run('inventory.getQuantity', options, async (call) => {
        checkDefinition('definitionId', definitionId)
        const items = await getAllItems(call, steamId)
        return total(items.filter((item) => item.definitionId === definitionId))
      }),

    setDynamicProperties: (steamId, changes, options) =>
      web.run('inventory.setDynamicProperties', options, async (call) => {
        const input = {
          appid: web.appId,
          steamid: check.id('steamId', steamId),
          // Steam refuses the change if an item has changed since this time.
          timestamp: Math.floor(Date.now() / 1000),
          updates: check.list('changes', changes, checkChanges, { max: MAX_CHANGED_ITEMS }).flat(),
        }
        if (!input.updates.length) return
        const reply = await web.post(call, 'IInventoryService/ModifyItems/v1', {
          input_json: JSON.stringify(input),
        })
        // An empty list is how this service refuses an exchange.
        if (reply.object('response').get('item_json').optional && !readItems(reply).length)
          throw refusal('Steam changed nothing. Check that the player has the items.')
      }),

    consume: (steamId, item, options) =>
      web.run('inventory.consume', options, async (call, { requestId }) => {
        const fields = {
          steamid: check.id('steamId', steamId),
          ...checkMaterial('item', item),
          requestid: check.idOrRandom('options.requestId', requestId),
        }
        call.details.requestId = fields.requestid
        const reply = await web.post(call, 'IInventoryService/ConsumeItem/v1', fields, {
          // Steam takes 0 for no id at all.
          repeatable: fields.requestid !== '0',
        })
        // Valve does not confirm that this reply lists anything. An empty list is how its sibling refuses.
        if (!reply.object('response').get('item_json').optional) return []
        const left = readItems(reply)
        if (left.length || reply.get('response').get('replayed').flag()) return left
        throw refusal('Steam consumed nothing. Check that the player has that many of the item.')
      }),

    exchange: (steamId, exchange, options) =>
      web.run('inventory.exchange', options, async (call) => {
        const given = check.object('exchange', exchange)
        const materials = check.list('exchange.materials', given.materials, checkMaterial, {
          min: 1,
        })
        const fields = {
          steamid: check.id('steamId', steamId),
          materialsitemid: materials.map(({ itemid }) => itemid),
          materialsquantity: materials.map(({ quantity }) => quantity),
          outputitemdefid: checkDefinition('exchange.output', given.output),
        }
        const items = readItems(await web.post(call, 'IInventoryService/ExchangeItem/v1', fields))
        if (!items.length) {
          const message =
            'Steam refused the exchange. Check that the player has the materials, and that they are a recipe.'
          throw refusal(message)
        }
        const isSpent = (item: WebItem) =>
          !item.quantity || fields.materialsitemid.includes(item.itemId)
        return { received: items.filter((item) => !isSpent(item)), spent: items.filter(isSpent) }
      }),

    getDefinitions: (options) =>
      web.run('inventory.getDefinitions', options, async (call, { definitionIds }) => {
        const itemdefids = check.list('options.definitionIds', definitionIds ?? [], checkDefinition)
        if (definitionIds && !itemdefids.length) return []
        const reply = await web.get(call, 'IInventoryService/GetItemDefs/v1', { itemdefids })
        return (
          reply
            .object('response')
            .get('itemdef_json')
            .optional?.embedded()
            .list()
            .map(readDefinition) ?? []
        )
      }),
  }
}
