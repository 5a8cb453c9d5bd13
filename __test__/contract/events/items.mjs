const FIRST_ITEM = '4000000000000000001'
const app = { itemDefs: [{ itemdefid: 1, type: 'item', price: '1;USD100' }] }

/** Only the fields that do not depend on the clock. */
function pinTime(manager, event) {
  manager.prependListener(event, ({ items }) =>
    items.forEach((item) => delete item.properties.acquired),
  )
}
const itemsFrom = (origin) => ({
  items: [
    {
      itemId: FIRST_ITEM,
      definitionId: 1,
      quantity: 1,
      noTrade: false,
      tags: [],
      dynamicProperties: {},
      properties: { itemid: FIRST_ITEM, itemdefid: '1', quantity: '1', origin },
    },
  ],
})

async function buy(game, authorized) {
  game.orderId = (await game.steam.inventory.startPurchase([{ definitionId: 1 }])).orderId
  game.sim.answerCheckout(game.orderId, authorized)
}

const addMap = (game) =>
  (game.itemId = game.sim.addWorkshopItems('bob', [{ files: { map: 'x' } }])[0])
const subscribe = (game) => game.steam.workshop.subscribe(addMap(game))
const theMap = ({ itemId }) => ({ itemId })

export default {
  'Inventory.changed': {
    app,
    fire({ steam }) {
      pinTime(steam.inventory, 'changed')
      return steam.inventory.generateItems([{ definitionId: 1 }])
    },
    payload: itemsFrom('external'),
  },
  'Inventory.itemsReceived': {
    app,
    fire(game) {
      pinTime(game.steam.inventory, 'itemsReceived')
      return buy(game, true)
    },
    payload: itemsFrom('purchase'),
  },
  'Inventory.purchaseAnswered': {
    app,
    fire: (game) => buy(game, false),
    payload: ({ orderId }) => ({ orderId, authorized: false }),
  },
  'Inventory.definitionsChanged': { app, fire: ({ steam }) => steam.inventory.getDefinitions() },
  'Workshop.installed': { fire: subscribe, payload: theMap },
  'Workshop.subscribed': { fire: subscribe, payload: theMap },
  'Workshop.subscriptionsChanged': { fire: subscribe },
  'Workshop.unsubscribed': {
    fire: (game) => subscribe(game).then(() => game.steam.workshop.unsubscribe(game.itemId)),
    payload: theMap,
  },
  'Workshop.downloadFinished': {
    fire: (game) => game.steam.workshop.download(addMap(game)),
    payload: ({ itemId }) => ({ itemId, error: null }),
  },
  'Screenshots.requested': {
    fire({ steam, sim }) {
      steam.screenshots.setHooked(true)
      sim.pressScreenshotKey()
    },
  },
  'Screenshots.saved': {
    fire: ({ sim }) => sim.pressScreenshotKey(),
    payload: { screenshotId: 1 },
  },
}
