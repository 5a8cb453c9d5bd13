// Drives a page from Electron's main process.
import { once } from 'node:events'

export function drive(webContents) {
  /** The messages of the page's uncaught errors. */
  const errors = []
  webContents.on('console-message', ({ message }) => {
    if (message.startsWith('Uncaught')) errors.push(message)
  })
  return {
    errors,
    /** `work` is an expression, or a function that is sent as text and so can use no outer variable. */
    evaluate: (work, input) =>
      webContents.executeJavaScript(
        typeof work === 'string' ? work : `(${work})(${JSON.stringify(input)})`,
      ),
    async reload() {
      webContents.reload()
      await once(webContents, 'did-finish-load')
    },
  }
}
