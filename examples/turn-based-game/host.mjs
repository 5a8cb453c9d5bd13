// The process of the game's server. start.mjs starts it, and can have it crash.
import { startServer } from './server.mjs'

const { webApi, booksFile, crashAfter } = JSON.parse(process.argv[2])

function onTrace({ name, status }) {
  if (status === null) console.log(`[server] got no answer from ${name}`)
  if (name.split('/')[1] !== crashAfter) return
  console.log(`[server] crashes after ${crashAfter}, before it has saved anything`)
  process.exit(0)
}

const server = await startServer({ ...webApi, onTrace }, booksFile)
process.send(server.url)
process.on('disconnect', server.close)
