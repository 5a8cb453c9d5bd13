// Runs the server in the simulated world that start.mjs names. Without `simulate`, it would run on Steam.
import { simulate } from 'steamworks-napi/simulator'
import { app } from './app.mjs'
import { runServer } from './server.mjs'

const [dir, queryPort] = process.argv.slice(2)
simulate({ dir, app })
await runServer({ gamePort: 27015, queryPort: Number(queryPort) })
process.send('ready', () => process.disconnect())
