import { PACKAGE, TARGETS } from '../runtime/places.js'

/** It overrides the app id that Steam gives, and turns the relaunch check off. */
export const APP_ID_FILE = 'steam_appid.txt'

/** Inside `node_modules`: every installed binary, the simulator among them. A game gets copies of those it needs. */
export const NATIVE_FOLDERS: readonly string[] = [
  ...TARGETS.map((target) => `${PACKAGE}-${target}`),
  // `target` is Cargo's, in a checkout that is linked into the project.
  ...['binaries', 'target'].map((folder) => `${PACKAGE}/${folder}`),
]
