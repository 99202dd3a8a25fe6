import type { Rational } from '../../geometry';
import type { Amount } from './domains';

/** The values of one leaf, gathered from all the nodes that bear its label. */
export interface Values {
  /** `inf` when the step cannot be taken, or the defense cannot be deployed. */
  cost?: Amount;
  time?: Amount;
  prob?: Rational;
  /** Those that the language has no place for, and the nodes' comments. */
  readonly remarks: Set<string>;
}
