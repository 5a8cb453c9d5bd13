// Node runs this before the game, in each process that `steamworks-napi simulate` starts.
import { isMainThread } from 'node:worker_threads'
import { type SimulateOptions, simulate } from '../../simulator/index.js'
import { OPTIONS_VARIABLE } from './variable.js'

// A worker runs it too, and has to stay in its parent's session.
if (isMainThread) simulate(JSON.parse(process.env[OPTIONS_VARIABLE] ?? '{}') as SimulateOptions)
