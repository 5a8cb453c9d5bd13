import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

/** Each function and method in the original's `client.d.ts`, as `namespace.function` or `Class.method`. */
export function listDeclared() {
  const text = readFileSync(
    createRequire(import.meta.url).resolve('steamworks.js/client.d.ts'),
    'utf8',
  )
  const names = []
  let [namespace, className] = ['', '']
  for (const line of text.split('\n')) {
    namespace = /^export declare namespace (\w+)/.exec(line)?.[1] ?? namespace
    className = /^ {2}export class (\w+)/.exec(line)?.[1] ?? className
    const [, functionName] = /^ {2}export function (\w+)/.exec(line) ?? []
    const [, methodName] = /^ {4}(\w+)\(/.exec(line) ?? []
    if (functionName) names.push(`${namespace}.${functionName}`)
    if (methodName) names.push(`${className}.${methodName}`)
  }
  return names
}
