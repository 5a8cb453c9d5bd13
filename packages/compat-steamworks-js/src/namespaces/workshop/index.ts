export * from './library.js'
export * from './publishing.js'
export * from './queries.js'
export { UgcItemVisibility, type WorkshopItem, type WorkshopItemStatistic } from './item.js'
