export { type ExposeOptions, type ExposedSteam, exposeSteam, preloadPath } from './expose.js'
