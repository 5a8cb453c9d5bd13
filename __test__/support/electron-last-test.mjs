// Tells electron-main.mjs that every test of the suite has run.
import { test } from 'node:test'

test('the end of the suite', () => {})
