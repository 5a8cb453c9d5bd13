export interface Finding {
  /** What was looked at. Scripts can rely on these names. */
  check: string
  level: 'ok' | 'warning' | 'problem'
  message: string
  cure: string | null
}

const graded =
  (level: Finding['level']) =>
  (check: string, message: string, cure: string): Finding => ({ check, level, message, cure })

export const ok = (check: string, message: string): Finding => ({
  check,
  level: 'ok',
  message,
  cure: null,
})
export const warning = graded('warning')
export const problem = graded('problem')

export const isProblem = ({ level }: Finding): boolean => level === 'problem'
