import type { Rational } from '../geometry';
import type { NodeId } from './model';

/** What one leaf does in a run. */
export interface LeafRun {
  readonly leaf: NodeId;
  readonly start: Rational;
  readonly end: Rational;
  readonly outcome: 'success' | 'forced' | 'failure';
}
