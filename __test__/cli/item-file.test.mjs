// How `workshop publish` reads and rewrites steamcmd's item file. For speed, the command runs in this process.
import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { publish } from '../../dist/cli/workshop/publish.js'
import { failure, temporaryFolder } from '../support/game.mjs'
import { forSeeds, mutate } from '../support/random.mjs'

const { raw } = String
const WINDOWS_1252 = { '€': '\x80', '“': '\x93', '™': '\x99' }
const ENCODINGS = {
  utf8: (text) => Buffer.from(text),
  utf8Marked: (text) => Buffer.from(`\ufeff${text}`),
  utf16: (text) => Buffer.from(text, 'utf16le'),
  utf16Marked: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  utf16BigEndian: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  windows1252: (text) =>
    Buffer.from(
      text.replace(/[€“™]/g, (it) => WINDOWS_1252[it]),
      'latin1',
    ),
}

function reader(t) {
  const folder = temporaryFolder(t)
  const path = join(folder, 'item.vdf')
  /** Gives what the command printed, its warnings, and its error. */
  async function run(content, ...flags) {
    writeFileSync(path, content)
    const [printed, warned] = ['log', 'error'].map(
      (name) => t.mock.method(console, name, () => {}).mock,
    )
    const error = await publish.run([path, '--json', ...flags]).then(
      () => null,
      (thrown) => thrown,
    )
    t.mock.reset()
    const warnings = warned.calls.map((call) => call.arguments[0]).join('\n')
    return { ...JSON.parse(printed.calls[0]?.arguments[0] ?? '{}'), warnings, error }
  }
  return { folder, path, run, read: (content) => run(content, '--dry-run', '--id', '1') }
}

const wrap = (body) => `"workshopitem"\n{\n${body}\n}\n`

test('paths are read with lone or doubled backslashes, and relative to the file', async (t) => {
  const { read, folder } = reader(t)
  const cases = {
    'C:\\new\\tools\\rel': raw`C:\new\tools\rel`,
    'C:\\mods\\': raw`C:\mods`,
    'C:\\\\new\\\\tools\\\\': raw`C:\new\tools`,
    'C:/new/tools': raw`C:\new\tools`,
    '\\\\nas\\new\\tools': raw`\\nas\new\tools`,
    '\\\\\\\\nas\\\\new\\\\tools': raw`\\nas\new\tools`,
    '.\\new\\tools\\': join(folder, 'new', 'tools'),
    '../a b//c': join(folder, '..', 'a b', 'c'),
  }
  for (const [written, meant] of Object.entries(cases)) {
    const { item } = await read(
      wrap(`"contentfolder" "${written}"\n"previewfile" "${written}" "title" "T"`),
    )
    assert.deepEqual(item, { itemId: '1', contentFolder: meant, previewFile: meant, title: 'T' })
  }
})

test('texts are read with escapes, or with bare quotes and lone backslashes', async (t) => {
  const { read } = reader(t)
  const cases = {
    [raw`Say \"hi\"\nPath: C:\\new`]: 'Say "hi"\nPath: C:\\new',
    [raw`Unzip to C:\new\tools`]: raw`Unzip to C:\new\tools`,
    [raw`¯\_(ツ)_/¯ Mods\new`]: raw`¯\_(ツ)_/¯ Mods\new`,
    'Moved to C:\\mods\\': 'Moved to C:\\mods\\',
    'One\r\n  Mods\\new\r\n': 'One\n  Mods\\new\n',
    [raw`A \" // is no comment`]: 'A " // is no comment',
    [raw`A 5\" disk`]: 'A 5" disk',
  }
  const verbatim = [
    'Click "Properties" now',
    '"Quoted"',
    'a "b" "c" d',
    '{"a": "b"}\n',
    'Set:\n"speed" "10"\n',
    'the "big" title is',
    'see https://a.example // b',
  ]
  for (const [written, meant] of [
    ...Object.entries(cases),
    ...verbatim.map((text) => [text, text]),
  ]) {
    for (const rest of ['', '\n"title" "T"', ' // a note\n title T']) {
      const { item, error, warnings } = await read(wrap(`"description" "${written}"${rest}`))
      assert.ifError(error)
      assert.deepEqual(
        [item.description, item.title, warnings],
        [meant, rest ? 'T' : undefined, ''],
      )
    }
  }
})

test('tags, empty values, unknown keys and guesses', async (t) => {
  const { read } = reader(t)
  for (const tags of [
    '"Map, Co-op,"',
    '{ "0" "Map" "1" "Co-op" }',
    '\n{\ntag Map // x\ntag "Co-op"\n}',
  ]) {
    assert.deepEqual((await read(wrap(`"TAGS" ${tags}`))).item.tags, ['Map', 'Co-op'])
  }
  assert.deepEqual((await read(wrap('"description" ""\n"previewfile" ""\n"tags" {}'))).item, {
    itemId: '1',
  })
  const { item, warnings } = await read(
    ENCODINGS.windows1252(
      wrap('"title" "5 €"\n"titel" "x"\n"kv" { a { b c } }\n"changenote" "a\\new"'),
    ),
  )
  assert.deepEqual(item, { itemId: '1', title: '5 €', changeNote: 'a\new' })
  assert.match(
    warnings,
    /line 4: "titel" .*ignored.*line 5: "kv" .*line 3: .*Windows-1252.*line 6: \\new was read as an escape/s,
  )
})

test('what has no one reading is refused with its line', async (t) => {
  const { read } = reader(t)
  const cases = [
    ['"title" "No end\n"description" "D"', /line 3: it is unclear where "title" ends/],
    [
      '"title" "No end\n"description" "No end\n"changenote" "C"',
      /line 3: .*runs into a key on line 4/,
    ],
    ['"appid" "480"\n"description" "A 5" disk"\n"title" "T"', /line 4: it is unclear/],
    ['"description" "a "b" c"\n"other" "d"', /line 3: .*may be a key or more of the text/],
    ['"description" "Type "// x" to comment"', /line 3: .*may be a comment/],
    ['"description" "Say \\"hi\\"\n"title" "T"', /line 3: it is unclear/],
    ['"contentfolder" "C:\\mods\n"title" "T"', /line 3: "contentfolder" lacks its closing quote/],
    ['"title" "A"\n"Title" "B"', /line 4: "title" is on line 3 already/],
    ['title My first mod', /line 3: put the value of "title" in quotes/],
    ['"title"\n"description"', /line 3: "title" has no value/],
    ['"publishedfileid" "12e3"', /line 3: "publishedfileid" must be an id/],
    ['"publishedfileid" "18446744073709551616"', /line 3: "publishedfileid" must be an id/],
    ['"visibility" "4"', /line 3: "visibility" must be/],
    ['"tags" { "Map" "Mod" }', /line 3: write the tags as/],
    ['"appid" "480" }\n"title" "T"', /line 4: nothing may follow/],
    [`"description" "${'é'.repeat(4000)}"`, /line 3: the description has 8000 bytes/],
    ['a {'.repeat(50_000), /nested more than 8 deep/],
    [`"description" "${'"" //'.repeat(50_000)}`, /line 3: "description" is too long/],
    [' '.repeat(256 * 1024), /larger than 256 KiB/],
  ]
  for (const [body, message] of cases)
    failure('InvalidArgument', message)((await read(wrap(body))).error)
  failure(
    'InvalidArgument',
    /line 1: an item file begins with "workshopitem"/,
  )((await read('"AppBuild" {}')).error)
})

const WORDS = [
  'a',
  'Zé',
  ' ',
  '\n',
  '\t',
  '€',
  '“',
  '™',
  '{',
  '}',
  '[b]',
  '#',
  '//',
  'title is',
  '9',
]

/** An item, and its file as a program escapes it or as a person types it, with `{id}` in the place of the id. */
function someItem(random) {
  const words = () => Array.from({ length: random.below(5) }, () => random.pick(WORDS)).join('')
  const isEscaped = random.below(2) === 0
  const quotation = () =>
    random.pick(isEscaped ? ['"', '\\', '"title" "x"'] : ['', '"Play"', '"a b"', raw` C:\new `])
  const text = () => `x${words()}${quotation()}${words()}`
  const item = { title: text(), description: text() + text(), changeNote: text() }
  const lineEnd = random.pick(['\n', '\r\n'])
  const escape = (value) =>
    isEscaped ? value.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n') : value
  const pairs = Object.entries({ ...item, appid: '480', publishedfileid: '{id}' })
    .map((pair) => [random.next(), pair])
    .toSorted(([a], [b]) => a - b)
    .map(
      ([, [key, value]]) =>
        `"${random.pick([key, key.toUpperCase()])}"${random.pick([' ', '\t\t'])}"${escape(value)}"`,
    )
  const gap = () => random.pick(['\n', '\n\n\t', '\n// a "comment" {\n', ' // café\n'])
  return {
    item,
    text: ['"workshopitem"', '{', ...pairs, '}']
      .map((it) => it + gap())
      .join('')
      .replaceAll('\n', lineEnd),
  }
}

test('gives back whatever was written, in any encoding', async (t) => {
  const { read } = reader(t)
  await forSeeds(async (random) => {
    const { item, text } = someItem(random)
    const found = await read(random.pick(Object.values(ENCODINGS))(text.replace('{id}', '0')))
    assert.ifError(found.error)
    assert.deepEqual(found.item, { ...item, itemId: '1' })
  })
})

test('a damaged file is refused by line, or no letter of it is dropped in silence', async (t) => {
  const [{ read }, outcomes] = [reader(t), new Set()]
  await forSeeds(async (random) => {
    const body = mutate('Click "Play" and\n"Go" then\nwin', random, [
      ...'""\\{}\n \0',
      '"other" "x"',
      '"title" "x"',
      '//',
    ])
    const { item, error, warnings } = await read(
      wrap(`"description" "${body} ENDING"\n"visibility" "0"`),
    )
    outcomes.add(Boolean(error))
    if (error) failure('InvalidArgument', /item\.vdf, line \d+: /)(error)
    else assert.ok(warnings || item.title || item.description.endsWith('ENDING'), body)
  })
  assert.equal(outcomes.size, 2)
})

test('writing the id back changes no other byte', async (t) => {
  const { run, path, folder } = reader(t)
  const flags = ['--simulate', '--dir', join(folder, 'world')]
  async function check(encode, before, after) {
    const { itemId, error } = await run(encode(before), ...flags)
    assert.ifError(error)
    assert.deepEqual(readFileSync(path), encode(after.replace('{id}', itemId)))
  }
  const encodings = Object.values(ENCODINGS)
  let round = 0
  await forSeeds(async (random) => {
    const { text } = someItem(random)
    // Each round opens a world, so there are fewer.
    if (round++ % 5 === 0)
      await check(
        encodings[round % encodings.length],
        text.replace('{id}', random.pick(['0', ''])),
        text,
      )
  })
  const { utf8, utf16BigEndian } = ENCODINGS
  await check(
    utf16BigEndian,
    'workshopitem\r\n{\r\n  title "🎮"\r\n}',
    'workshopitem\r\n{\r\n  title "🎮"\r\n  "publishedfileid" "{id}"\r\n}',
  )
  await check(
    utf8,
    'workshopitem{title "日"}\0',
    'workshopitem{title "日" "publishedfileid" "{id}" }\0',
  )
  await check(
    utf8,
    'workshopitem { publishedfileid 0 title "T" }',
    'workshopitem { publishedfileid {id} title "T" }',
  )
})
