// Valve's report pages only by time, in whole seconds. Several orders can share a second, and a page can end in the
// middle of one. So a position is a second, together with the changes in it that have been read.
import type { CallOptions } from '../../../index.js'
import { SteamError } from '../../runtime/error.js'
import type { Call } from '../call.js'
import * as check from '../check.js'
import type { Transport } from '../transport.js'
import { type Reply, formatTime } from '../wire.js'
import { type Purchase, type PurchaseStatus, read, readPurchase } from './transactions.js'

export interface ReportOptions extends CallOptions {
  /** Continues the report after the purchase that had this `cursor`. It takes the place of `since`. */
  cursor?: string | null
  /** Where the report begins if there is no cursor. Default: at the game's first order. */
  since?: Date
  /** Which of Valve's reports to read. Keep a cursor for each. Default: `'gameSales'`, the orders of `start`. */
  type?: 'gameSales' | 'storeSales' | 'settlement' | 'chargebacks'
}

export interface ReportedPurchase extends Purchase {
  /** When the order last changed. */
  time: Date
  createdAt: Date | null
  /** The lines whose money has gone back to the player, by any kind of refund or chargeback. Take their goods back. */
  reversedItems: Purchase['items']
  /** Store this when you have handled the purchase, and give it to the next `readReport`. */
  cursor: string
}

type Change = Omit<ReportedPurchase, 'cursor'>

interface Position {
  second: number
  seen: Set<string>
}

const TYPES = {
  gameSales: 'GAMESALES',
  storeSales: 'STEAMSTORESALES',
  settlement: 'SETTLEMENT',
  chargebacks: 'CHARGEBACK',
}
const REVERSALS = new Set<PurchaseStatus>([
  'refunded',
  'chargedBack',
  'refundedSuspectedFraud',
  'refundedFriendlyFraud',
])
/** The time of Valve's own example, which is before the first purchase in any game. */
const BEGINNING = new Date('2010-01-01T00:00:00Z')
/** The larger size is for a second that has more changes than a page holds. */
const PAGE_SIZES = [1000, 10_000]

const secondOf = (change: Change) => Math.floor(change.time.getTime() / 1000)

/** Differs when the same order changes again within one second. */
const keyOf = (change: Change) =>
  `${change.transactionId}-${change.status}-${change.reversedItems.length}`

/** Users store this text, so later versions must go on reading it. */
const formatCursor = ({ second, seen }: Position) => [second, ...seen].join('.')

function checkStart({ cursor, since }: ReportOptions): Position {
  if (cursor === undefined || cursor === null)
    return { second: check.seconds('options.since', since ?? BEGINNING), seen: new Set() }
  const [second, ...seen] = check
    .matching(
      'options.cursor',
      cursor,
      /^\d{1,10}(\.\d+-[a-zA-Z]+-\d+)+$/,
      "a reported purchase's cursor",
    )
    .split('.')
  return { second: Number(second), seen: new Set(seen) }
}

function readChange(order: Reply): Change {
  const { time, ...purchase } = readPurchase(order)
  if (!time) throw order.get('time').unexpected('a time')
  const isWhole = REVERSALS.has(purchase.status)
  return {
    ...purchase,
    time,
    createdAt: order.get('timecreated').date(),
    reversedItems: purchase.items.filter(({ status }) => isWhole || REVERSALS.has(status)),
  }
}

/** The next changes after `position`, oldest first. Empty at the end of the report. */
async function readOn(
  web: Transport,
  call: Call,
  type: string,
  position: Position,
): Promise<Change[]> {
  async function readPage(second: number, maxresults: number): Promise<Change[]> {
    const params = await read(web, call, 'GetReport/v5', {
      type,
      time: formatTime(second),
      maxresults,
    })
    return params.get('orders').list().map(readChange)
  }
  const isNew = (change: Change) =>
    secondOf(change) > position.second ||
    (secondOf(change) === position.second && !position.seen.has(keyOf(change)))

  for (const size of PAGE_SIZES) {
    const page = await readPage(position.second, size)
    if (!page.length || page.some(isNew)) return page.filter(isNew)
    if (page.length >= size) continue
    // Valve may cut a page short although more follows, so only an empty page is the end.
    const later = await readPage(position.second + 1, size)
    if (!later.length) return []
    // Moving on closes this second for good, so look once more for a change that has just come in.
    return [...(await readPage(position.second, size)), ...later].filter(isNew)
  }
  const message = `over ${PAGE_SIZES.at(-1)} orders changed at ${formatTime(position.second)}, and Steam cannot page within one second. Give a later options.since to skip the rest of them.`
  throw new SteamError('LimitExceeded', message)
}

export async function* readReport(
  web: Transport,
  options: ReportOptions | undefined,
): AsyncGenerator<ReportedPurchase, void> {
  const label = 'purchases.readReport'
  const { type, position } = await web.run(label, options, async (_, given) => ({
    type: check.choice('options.type', given.type ?? 'gameSales', TYPES),
    position: checkStart(given),
  }))
  for (;;) {
    const changes = await web.run(label, options, (call) => readOn(web, call, type, position))
    if (!changes.length) return
    for (const change of changes.sort((first, second) => secondOf(first) - secondOf(second))) {
      if (secondOf(change) > position.second) position.seen.clear()
      if (position.seen.has(keyOf(change))) continue
      position.second = secondOf(change)
      position.seen.add(keyOf(change))
      yield { ...change, cursor: formatCursor(position) }
    }
  }
}
