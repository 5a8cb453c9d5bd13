import { PACKAGE, TARGETS } from '../runtime/places.js'

/** It overrides the app id that Steam gives, and turns the relaunch check off. */
export const APP_ID_FILE = 'steam_appid.txt'

/** The folders inside `node_modules` that a packaged game does without. */
export const LEFT_OUT_FOLDERS: readonly string[] = [
  // Every installed binary, the simulator among them. A game gets copies of those it needs.
  ...TARGETS.map((target) => `${PACKAGE}-${target}`),
  // `target` is Cargo's, in a checkout that is linked into the project.
  ...['binaries', 'target'].map((folder) => `${PACKAGE}/${folder}`),
  // The manual, and what `create` copies.
  ...['docs', 'examples', 'template'].map((folder) => `${PACKAGE}/${folder}`),
  // The servers for development.
  ...['dist/dashboard', 'dist/vite'].map((folder) => `${PACKAGE}/${folder}`),
]
