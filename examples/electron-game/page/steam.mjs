// All that the page does with Steam. With a bundler, this import is 'steamworks-napi/renderer'.
import { connect } from '../../../dist/bundles/renderer.mjs'

const BOARD = 'Feet Traveled'
const SAVE = 'orbiter.json'
const PLAYTIME = 'playtime.json'

/** Null if the game was started with Steam closed. */
export const steam = await connect().catch((error) => (console.warn(error.message), null))
const me = await steam?.user.getSteamId()

/** Strings among the children become text, never markup: players choose their own names. */
function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className })
  made.append(...children)
  return made
}

function picture(image) {
  const made = element('img', '')
  if (!image) return made
  made.src = URL.createObjectURL(new Blob([image.png], { type: 'image/png' }))
  made.addEventListener('load', () => URL.revokeObjectURL(made.src))
  return made
}

function toast(caption, text, ...icon) {
  const made = element(
    'div',
    'toast',
    ...icon,
    element('div', '', element('small', '', caption), text),
  )
  made.addEventListener('animationend', () => made.remove())
  document.querySelector('#toasts').append(made)
}

/** The game goes on when Steam fails, and says so. */
export const report = (error) => toast(`Steam: ${error.code ?? error.name}`, error.message)

async function announce({ name }) {
  const [{ displayName }, icon] = await Promise.all([
    steam.achievements.get(name),
    steam.achievements.getIcon(name),
  ])
  toast('Achievement unlocked', displayName, picture(icon))
}

export async function showBoard() {
  const row = async ({ steamId, rank, score }) => {
    const [name, avatar] = await Promise.all([
      steam.friends.getName(steamId),
      steam.friends.getAvatar(steamId),
    ])
    const cells = [element('span', 'rank', rank), picture(avatar), element('span', 'name', name)]
    return element('li', steamId === me ? 'me' : '', ...cells, score.toLocaleString('en'))
  }
  const entries = await steam.leaderboards.getEntries(BOARD, { start: 1, end: 8 })
  document.querySelector('#board').replaceChildren(...(await Promise.all(entries.map(row))))
}

export async function showGlyphs() {
  const [controller] = await steam.input.getControllers()
  for (const action of ['thrust', 'pause']) {
    const [origin] = controller ? await steam.input.getOrigins(controller.id, action) : []
    const image = document.querySelector(`#glyph-${action}`)
    if (origin)
      Object.assign(image, {
        src: (await steam.input.getGlyph(origin.id)).dataUrl,
        alt: origin.label,
      })
    image.hidden = !origin
  }
}

async function readJson(name, blank) {
  try {
    return JSON.parse(new TextDecoder().decode(await steam.cloud.read(name)))
  } catch (error) {
    // Only a missing save means a new player. After any other failure, writing would destroy a good one.
    if (error.code === 'NotFound') return blank
    throw error
  }
}

const readSave = () => readJson(SAVE, { flights: 0, best: 0 })

export async function showSave() {
  const { flights, best } = await readSave()
  const { seconds } = await readJson(PLAYTIME, { seconds: 0 })
  document.querySelector('#save').textContent =
    `Flights: ${flights}\nBest: ${best.toLocaleString('en')} ft\nPlayed before: ${seconds} s`
}

export async function saveFlight(feet) {
  const { flights, best } = await readSave()
  await steam.cloud.write(
    SAVE,
    JSON.stringify({ flights: flights + 1, best: Math.max(best, feet) }),
  )
  await showSave()
}

export async function postScore(feet) {
  await steam.leaderboards.uploadScore(BOARD, feet)
  await showBoard()
}

steam?.achievements.on('unlocked', (event) => announce(event).catch(report))
for (const event of ['connected', 'disconnected', 'configurationLoaded']) {
  steam?.input.on(event, () => showGlyphs().catch(report))
}
