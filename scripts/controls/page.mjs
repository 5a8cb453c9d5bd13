// Writes the reference page of the simulator's controls.
import { spellFields } from './schema.mjs'

const OPENING = `<!-- Generated from the Rust doc comments by \`npm run types\`. Do not edit. -->
# Simulator controls

A control plays something that happens outside the game. Each is a method of the object that \`simulate()\` returns. [Testing with the simulator](../guides/simulator.md) shows how to begin, and [the Web API's page](../guides/web-api.md) describes \`serveWebApi\`.

Where a control takes a \`user\`, give a Steam id or a name. A new name makes a new player. "The player" is the one whose game runs in this process.

A control that is marked *Local* acts on the player's own Steam client, not on the world. It can also [reach their game in another process](../guides/dashboard.md#poking-from-a-script).`

/** As `tsx`, because the manual's check would compile a `ts` block as a sample. */
const fence = (code) => `\`\`\`tsx\n${code.trim()}\n\`\`\``

async function renderControl({ name, summary, isLocal, notes, examples, signature }, format) {
  const declared = await format(`function ${signature}`)
  return [
    `### ${name}`,
    fence(declared.replace('function ', 'sim.')),
    isLocal ? `*Local.* ${summary}` : summary,
    ...notes.map((note) => `\`${note.name}\`: ${note.doc}`),
    ...examples,
  ]
}

export async function renderPage(topics, declarations, format) {
  const blocks = [OPENING]
  for (const { heading, controls, options } of topics) {
    blocks.push(`## ${heading}`)
    if (options.length) {
      const declared = await format(`interface SimulatedApp {${spellFields(options)}}`)
      blocks.push('Options of `simulate({ app })`:', fence(declared))
    }
    for (const control of controls) blocks.push(...(await renderControl(control, format)))
  }
  blocks.push('## Types', '`steamworks-napi/simulator` exports these types.')
  for (const name of [...declarations.keys()].toSorted()) {
    const declared = await format(declarations.get(name))
    blocks.push(`### ${name}`, fence(declared.replace(/^export /m, '')))
  }
  return `${blocks.join('\n\n')}\n`
}
