// Runs before each test file. From here on, `init` connects to the simulator and never to real Steam.
import { simulate } from 'steamworks-napi/simulator'

simulate({ appFile: 'steam-app.json', user: 'alice' })
