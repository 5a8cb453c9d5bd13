// Runs `checkSteam` for its parent. Valve's library prints its log straight to the terminal, ahead of any verdict,
// and only another process can hold that back.
import { checkSteam } from './steam.js'

void checkSteam(JSON.parse(process.argv[2]!) as object).then((findings) =>
  process.send!(findings, () => process.disconnect()),
)
