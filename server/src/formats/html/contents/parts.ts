import type { StopReason } from '../../../model';
import type { Asked } from '../../premises';

/** The report's question, with the time that is left or a share of it. */
export type Ask = (share?: number) => Asked;

/** For a search that the report is whole without, so that it leaves time for the others. */
export const EXTRA = 1 / 6;

/** What one search gives to show. */
export interface Part<Shown> {
  readonly shown: Shown;
  readonly stopped?: StopReason;
}
