// The page. It has no Node, and reaches Steam through `connect`.
import { connect } from 'steamworks-napi/renderer'
import { STARS_TO_WIN, catchStar, loadGame } from './game.ts'

const star = document.querySelector<HTMLButtonElement>('#star')!

/** A player's name can be any text, so it must never be used as HTML. */
function show(id: string, text: string): void {
  document.getElementById(id)!.textContent = text
}

const showError = (error: Error): void => show('notice', error.message)

async function start(): Promise<void> {
  const steam = await connect().catch((error: Error) => {
    show('notice', `Playing without Steam, so nothing is saved. ${error.message}`)
    return null
  })
  const game = await loadGame(steam)
  const showScore = (): void =>
    show('score', `Stars: ${game.stars}. Every ${STARS_TO_WIN} win a game.`)

  show('greeting', `Hello, ${(await steam?.friends.getPersonaName()) ?? 'player'}`)
  showScore()
  star.disabled = false
  star.addEventListener('click', () => {
    catchStar(game, steam).catch(showError)
    showScore()
    star.style.left = `${5 + Math.random() * 80}%`
    star.style.top = `${35 + Math.random() * 45}%`
  })

  steam?.achievements.on('unlocked', ({ name }) => show('notice', `Achievement unlocked: ${name}`))
  // A game should pause while Steam's overlay covers it.
  steam?.overlay.on('activated', ({ active }) => {
    star.disabled = active
    show('notice', active ? 'Paused' : '')
  })
}

start().catch(showError)
