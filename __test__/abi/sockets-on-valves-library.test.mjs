import { describe } from 'node:test'
import { installCopy } from '../../scripts/harness/install-copy.mjs'
import { temporaryFolder } from '../support/game.mjs'
import { lastWordsSuite } from '../support/last-words.mjs'
import { socketSuite } from '../support/socket-suite.mjs'
import { failure, playOnStandIn, useLibrary } from '../support/stand-in.mjs'
import { buildValveSockets, findObstacle, shimLibrary } from './valve-sockets/build.mjs'

const obstacle = findObstacle()
if (obstacle && process.env.CI) throw new Error(obstacle)

describe("on Valve's GameNetworkingSockets", { skip: obstacle }, () => {
  buildValveSockets()
  useLibrary(shimLibrary)
  socketSuite(playOnStandIn, failure)
  lastWordsSuite((t) => {
    const cwd = temporaryFolder(t)
    installCopy(cwd, shimLibrary)
    return { ...playOnStandIn(t), cwd }
  })
})
