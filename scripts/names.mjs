// The types that the `typegen` command narrows, and where index.d.ts uses them.

/**
 * A place is `manager.method.parameter`, `manager.method.result` or `Type.field`. In a record, the keys are the names.
 * Results have these types too, so that a name which Steam gave can be passed back.
 */
const KINDS = {
  AchievementName: {
    key: 'achievements',
    doc: "An achievement's API name: the id that you gave it in Steamworks.",
    places: [
      /^achievements\.\w+\.name$/,
      /^Achievement\w*\.name$/,
      /^PlayerStatChanges\.(unlock|clear)$/,
    ],
  },
  StatName: {
    key: 'stats',
    doc: "A stat's API name: the id that you gave it in Steamworks.",
    places: [
      /^stats\.\w+\.names?$/,
      /^stats\.getForUser\.result$/,
      /^PlayerStatChanges\.(set|add|averageRates)$/,
    ],
  },
  LeaderboardName: {
    key: 'leaderboards',
    doc: "A leaderboard's name.",
    places: [/^leaderboards\.\w+\.name$/, /^Leaderboard\.name$/],
  },
  DigitalActionName: {
    key: 'digitalActions',
    doc: 'The name of a button action in the action manifest.',
    places: [
      /^InputInitOptions\.digital$/,
      /^PolledController\.digital$/,
      /^input\.isActionDown\.action$/,
    ],
  },
  AnalogActionName: {
    key: 'analogActions',
    doc: 'The name of a stick, trigger or mouse action in the action manifest.',
    places: [
      /^InputInitOptions\.analog$/,
      /^PolledController\.analog$/,
      /^input\.(stopMomentum|getActionVector)\.action$/,
    ],
  },
  ActionName: {
    definition: 'DigitalActionName | AnalogActionName',
    doc: 'The name of a digital or an analog action.',
    places: [/^input\.\w+\.action$/],
  },
  ActionSetName: {
    key: 'actionSets',
    doc: 'The name of an action set in the action manifest.',
    places: [/^input\.activateSet\.name$/, /^input\.getActiveSet\.result$/, /^OriginOptions\.set$/],
  },
  ActionLayerName: {
    key: 'actionLayers',
    doc: 'The name of an action layer in the action manifest.',
    places: [/^input\.\w+Layer\.name$/, /^input\.getActiveLayers\.result$/],
  },
  ItemDefinitionId: {
    key: 'itemDefinitions',
    base: 'number',
    doc: 'The id of an item definition, which is its `itemdefid` in Steamworks.',
    places: [
      /\.definitionIds?$/,
      /^ItemExchange\.output$/,
      /^inventory\.getEligiblePromoItems\.result$/,
    ],
  },
}

function declare([name, { doc, key, base = 'string', definition }]) {
  if (definition) return `/** ${doc} */\nexport type ${name} = ${definition}\n`
  const narrowed = `GameNames extends { ${key}: infer Known extends ${base} } ? Known : ${base}`
  return `/** ${doc} Any ${base}, unless \`typegen\` has listed them. */\nexport type ${name} = ${narrowed}\n`
}

export const NAME_TYPES = [
  "/** The game's own names. It is empty until the file that `steamworks-napi typegen` writes adds to it. */",
  'export interface GameNames {}\n',
  ...Object.entries(KINDS).map(declare),
].join('\n')

/** Sets `named` on each shape of the table that holds a name. The first kind that claims a place has it. */
export function markNames(managers) {
  const rules = Object.entries(KINDS).flatMap(([name, { places }]) =>
    places.map((pattern) => ({ name, pattern })),
  )
  const unused = new Set(rules)
  function mark(shape, place) {
    const { kind, of } = shape
    if (kind === 'object')
      return of.fields.forEach((field) => mark(field.shape, `${of.name}.${field.name}`))
    if (['optional', 'list', 'either'].includes(kind))
      return [of].flat().forEach((inner) => mark(inner, place))
    if (kind === 'record') mark(of, '')
    const rule = rules.find(({ pattern }) => pattern.test(place))
    shape.named = rule?.name
    unused.delete(rule)
  }
  for (const { path, methods, events } of managers) {
    for (const { name, parameters, returns } of methods) {
      for (const parameter of parameters) mark(parameter.shape, `${path}.${name}.${parameter.name}`)
      mark(returns, `${path}.${name}.result`)
    }
    for (const { payload } of events) mark(payload, '')
  }
  for (const { name, pattern } of unused) throw new Error(`No place of ${name} matches ${pattern}.`)
}
