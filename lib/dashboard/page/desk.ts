// What every part of the page is given: the latest view, and the ways to act on it.
import { createContext } from 'preact'
import { useContext } from 'preact/hooks'
import type { Catalog, ControlTable, View, WorldView } from '../views.js'

export interface Desk extends NonNullable<View['chosen']> {
  world: WorldView
  catalog: Catalog
  table: ControlTable
  nameOf(steamId: string): string
  /** Does `work`, shows its failure if it has one, and fetches the view again. */
  act(work: () => Promise<unknown>): Promise<void>
  /** Runs a control for the chosen player, through `act`. */
  poke(control: string, ...args: unknown[]): Promise<void>
}

export const DeskContext = createContext<Desk | null>(null)

export const useDesk = (): Desk => useContext(DeskContext)!
