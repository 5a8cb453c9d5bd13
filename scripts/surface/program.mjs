// Writes a typed program that uses all that the built package declares.
//
// Each line uses one member as it is declared now, and names other types through the package. So the program still
// compiles after a type has gained a member or a value, and fails after one has lost or changed it.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { installDependencies, listEntryTypes, root } from '../project.mjs'

// The package's own compiler has no API, so this borrows the reference's.
const tools = join(root, 'scripts', 'reference')
installDependencies(tools)
const ts = createRequire(join(tools, 'package.json'))('typescript')

const { compilerOptions } = JSON.parse(readFileSync(join(root, 'tsconfig.json'), 'utf8'))
const entries = listEntryTypes()
const program = ts.createProgram(
  entries.map(({ types }) => types),
  ts.convertCompilerOptionsFromJson(compilerOptions, root).options,
)
const checker = program.getTypeChecker()

const isOurs = (node) => !node.getSourceFile().fileName.includes('/node_modules/')
const resolveAlias = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
const namespaceOf = (entry) =>
  (entry.split('/')[1] ?? 'main').replace(/-(.)/, (_, letter) => letter.toUpperCase())
const hasModifier = (node, kind) =>
  Boolean(node.modifiers?.some((modifier) => modifier.kind === kind))

function exportsOf({ types }) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(types))
  return module ? checker.getExportsOfModule(module) : []
}

/** How the program names each exported symbol. The first entry point that has one wins. */
const publicNames = new Map()
for (const entry of entries.toReversed()) {
  for (const symbol of exportsOf(entry)) {
    publicNames.set(resolveAlias(symbol), `${namespaceOf(entry.name)}.${symbol.name}`)
  }
}

/** Types that signatures use but no entry point exports. The program has its own copies. */
const copies = new Map()

function nameOfCopy(symbol) {
  if (!copies.has(symbol)) {
    const copy = { name: `${symbol.name}${copies.size}` }
    copies.set(symbol, copy)
    const declare = (node) => (ts.isVariableDeclaration(node) ? 'declare const ' : '') + spell(node)
    copy.text = symbol.declarations.map(declare).join('\n')
  }
  return copies.get(symbol).name
}

function nameOfForeign(symbol, identifier) {
  const specifier = symbol.declarations?.find(ts.isImportSpecifier)
  if (!specifier) return identifier.text
  const module = ts.findAncestor(specifier, ts.isImportDeclaration).moduleSpecifier.text
  return `import('${module}').${(specifier.propertyName ?? specifier.name).text}`
}

function nameOf(identifier) {
  const written = checker.getSymbolAtLocation(identifier)
  const symbol = written && resolveAlias(written)
  const declaration = symbol?.declarations?.[0]
  if (!declaration) return identifier.text
  if (!isOurs(declaration)) return nameOfForeign(written, identifier)
  const isNamedType =
    symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Class)
  const isNamedValue = symbol.flags & (ts.SymbolFlags.BlockScopedVariable | ts.SymbolFlags.Function)
  if (!isNamedType && !isNamedValue) return identifier.text
  return publicNames.get(symbol) ?? nameOfCopy(symbol)
}

const rename = (_, node) =>
  ts.isIdentifier(node) ? ts.factory.createIdentifier(nameOf(node)) : node

/** A declaration's text on one line, with each name as the program has to write it. */
function spell(node) {
  // A printer for each call, since naming a type can spell another.
  const printer = ts.createPrinter({ removeComments: true }, { substituteNode: rename })
  return printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/\s+/g, ' ')
}

/** A constant with a literal value is declared with no type. */
const spellType = ({ type }) => (type ? spell(type) : 'unknown')
const generics = (nodes) => (nodes.length ? `<${nodes.map(spell).join(', ')},>` : '')
const typeArguments = (nodes) =>
  nodes.length ? `<${nodes.map(({ name }) => name.text).join(', ')}>` : ''

/** The types that a program has to make itself, because it passes them in. */
const inputs = new Set()

function markInput(node) {
  // A callback's parameters are handed out, not passed in.
  if (ts.isFunctionTypeNode(node) || ts.isMethodSignature(node)) return markInput(node.type)
  if (ts.isIdentifier(node)) {
    const written = checker.getSymbolAtLocation(node)
    const symbol = written && resolveAlias(written)
    const declarations = (symbol?.declarations ?? []).filter(isOurs)
    const isData = (it) =>
      ts.isTypeAliasDeclaration(it) || (ts.isInterfaceDeclaration(it) && !isService(it))
    if (inputs.has(symbol) || !declarations.length || !declarations.every(isData)) return
    inputs.add(symbol)
    return declarations.forEach(markInput)
  }
  ts.forEachChild(node, (child) => void markInput(child))
}

/** An object that only the package makes, such as a manager. */
function isService(node) {
  return checker
    .getTypeAtLocation(node)
    .getProperties()
    .some(({ flags }) => flags & ts.SymbolFlags.Method)
}

function useCall(callee, signature, { receiver, outer = [], result }) {
  signature.parameters.forEach(({ type }) => markInput(type))
  const own = signature.typeParameters ?? []
  const spread = ({ dotDotDotToken }) => (dotDotDotToken ? '...' : '')
  const line = (parameters) => {
    const declared = parameters.map(
      (it, at) => `${spread(it)}a${at}${it.questionToken ? '?' : ''}: ${spell(it.type)}`,
    )
    const passed = parameters.map((it, at) => `${spread(it)}a${at}`).join(', ')
    const head = `${generics([...outer, ...own])}(${[...(receiver ? [`it: ${receiver}`] : []), ...declared].join(', ')})`
    return `use(${head}: ${result} => ${callee}${typeArguments(own)}(${passed}))`
  }
  const required = signature.parameters.filter(({ questionToken }) => !questionToken)
  return [...new Set([line(signature.parameters), line(required)])]
}

function useMember(member, { name, receiver, outer }) {
  if (
    hasModifier(member, ts.SyntaxKind.PrivateKeyword) ||
    (member.name && ts.isPrivateIdentifier(member.name))
  )
    return []
  if (ts.isConstructorDeclaration(member)) return useCall(`new ${name}`, member, { result: name })
  const owner = hasModifier(member, ts.SyntaxKind.StaticKeyword) ? name : 'it'
  const key = member.name?.getText()
  const access = !key
    ? owner
    : /^\w+$/.test(key)
      ? `${owner}.${key}`
      : `${owner}[${key.replace(/^\[|\]$/g, '')}]`
  const result = member.type?.kind === ts.SyntaxKind.ThisType ? receiver : spellType(member)
  if (ts.isIndexSignatureDeclaration(member))
    return [`use((it: ${receiver}, key: string): ${result} | undefined => it[key])`]
  if (member.parameters && !ts.isAccessor(member)) {
    return useCall(member.questionToken ? `${access}!` : access, member, {
      receiver,
      outer,
      result,
    })
  }
  const read = member.questionToken ? `(${result}) | undefined` : result
  return [`use(${generics(outer)}(it: ${receiver}): ${read} => ${access})`]
}

function useHeritage(node, { receiver, outer }) {
  const bases = (node.heritageClauses ?? []).flatMap(({ types }) => types)
  return bases.map((base) => `use(${generics(outer)}(it: ${receiver}): ${spell(base)} => it)`)
}

function useDeclaration(name, node) {
  const outer = node.typeParameters ?? []
  const type = { name, outer, receiver: name + typeArguments(outer) }
  if (ts.isFunctionDeclaration(node)) return useCall(name, node, { result: spell(node.type) })
  if (ts.isVariableDeclaration(node)) return [`use((): ${spellType(node)} => ${name})`]
  if (ts.isTypeAliasDeclaration(node)) return useAlias(node, type)
  return [...useHeritage(node, type), ...node.members.flatMap((member) => useMember(member, type))]
}

/** For a type that is computed from others, such as the page's client: each of its members must still exist. */
function useProperties(type, receiver, path) {
  return type.getProperties().flatMap((property) => {
    const inner = checker.getTypeOfSymbol(property)
    const access = `${path}.${property.name}`
    const isManager = Boolean(inner.getProperty('on'))
    return isManager
      ? useProperties(inner, receiver, access)
      : `use((it: ${receiver}) => ${access})`
  })
}

/** A union may gain members, so only what it took before is checked. Any other type must stay the same both ways. */
function useAlias(node, { receiver, outer }) {
  if (outer.length) return [`use(${generics(outer)}(it: ${receiver}) => it)`]
  if (ts.isIntersectionTypeNode(node.type))
    return useProperties(checker.getTypeAtLocation(node), receiver, 'it')
  const takes = `use((it: ${spell(node.type)}): ${receiver} => it)`
  return ts.isUnionTypeNode(node.type)
    ? [takes]
    : [takes, `use((it: ${receiver}): ${spell(node.type)} => it)`]
}

/** An object with exactly today's fields must still be accepted, so a type that is passed in can require no more. */
function makeInput(symbol) {
  return symbol.declarations.filter(ts.isInterfaceDeclaration).flatMap((node) => {
    if (!publicNames.has(symbol) || node.typeParameters) return []
    const bases = (node.heritageClauses ?? []).flatMap(({ types }) => types).map(spell)
    const shape = [`{ ${node.members.map(spell).join(' ')} }`, ...bases].join(' & ')
    return `use((it: ${shape}): ${publicNames.get(symbol)} => it)`
  })
}

function useExport(entry, exported) {
  const symbol = resolveAlias(exported)
  const name = `${namespaceOf(entry.name)}.${exported.name}`
  const isFirstUse = publicNames.get(symbol) === name
  const uses = isFirstUse ? symbol.declarations.flatMap((node) => useDeclaration(name, node)) : []
  if (uses.length) return uses
  if (symbol.flags & ts.SymbolFlags.Value) return [`use(${name})`]
  const outer = symbol.declarations[0].typeParameters ?? []
  return [`use(${generics(outer)}(it: ${name}${typeArguments(outer)}) => it)`]
}

export function renderProgram() {
  const uses = entries.flatMap((entry) =>
    exportsOf(entry).flatMap((symbol) => useExport(entry, symbol)),
  )
  const made = [...inputs].flatMap(makeInput)
  const lines = [
    '// Written by `npm run record:release`. Do not edit: this program has to compile with every later release.',
    ...entries.map(({ name }) => `import * as ${namespaceOf(name)} from '${name}'`),
    'declare function use(value: unknown): void',
    ...[...copies.values()].map(({ text }) => text),
    ...uses,
    ...made,
  ]
  return `${lines.join('\n')}\n`
}
