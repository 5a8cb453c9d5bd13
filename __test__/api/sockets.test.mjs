import { failure, play } from '../support/game.mjs'
import { socketSuite } from '../support/socket-suite.mjs'

socketSuite(play, failure)
