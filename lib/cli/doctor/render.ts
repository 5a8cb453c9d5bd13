import { count, paint, plainLines } from '../terminal.js'
import { type Finding, isProblem } from './finding.js'

const COLOURS = { ok: 'green', warning: 'yellow', problem: 'red' } as const
const WORST_FIRST = ['problem', 'warning', 'ok']
const INDENT = `\n${' '.repeat(9)}`

function renderVerdict(findings: Finding[]): string {
  const problems = findings.filter(isProblem).length
  const warnings = findings.filter(({ level }) => level === 'warning').length
  const verdict = problems > 0 ? `Not ready: ${count(problems, 'problem')}` : 'Ready: no problems'
  return paint('bold', `${verdict}${warnings > 0 ? `, ${count(warnings, 'warning')}` : ''}.`)
}

function renderFinding({ level, message, cure }: Finding): string {
  const text = cure ? `${message}\nCure: ${cure}` : message
  return paint(COLOURS[level], level.padEnd(9)) + plainLines(text).replaceAll('\n', INDENT)
}

/** The verdict, and then each finding. */
export function renderFindings(findings: Finding[]): string {
  const sorted = WORST_FIRST.flatMap((level) => findings.filter((it) => it.level === level))
  return [renderVerdict(findings), '', ...sorted.map(renderFinding)].join('\n')
}
