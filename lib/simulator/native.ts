import { loadSimulator } from '../runtime/loader.js'
import type { Addressing } from '../runtime/seat.js'

/** The types of `crates/simulator/src/core/control.rs`. */
export interface Native extends Addressing {
  addSeat(): number
  open(seat: number, options: string): string
  close(seat: number): string
  control(seat: number, name: string, args: string): string
  adoptTemporaryFolder(seat: number, path: string): void
  removeTemporaryFolder(path: string): void
  /** The table of controls, with a JSON Schema for each argument and result. */
  describe(): string
}

let native: Native | undefined

export function library(): Native {
  return (native ??= loadSimulator<Native>())
}
