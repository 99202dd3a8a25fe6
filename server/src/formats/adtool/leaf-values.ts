import type { Rational } from '../../geometry';
import type { Remark } from '../importing/properties';
import type { Amount } from './domains';

/** The file does not give the value, so a parameter stands for it. */
type Open = 'open';

/** The values of one leaf, gathered from all the nodes that bear its label. */
export interface Values {
  /** `inf` when the step cannot be taken, or the defense cannot be deployed. */
  cost?: Amount | Open;
  time?: Amount | Open;
  /** How likely the step, or the defense, is to work. */
  prob?: Rational | Open;
  /** The points of each rating. */
  ratings?: Map<string, Rational>;
  /** The ratings in which it is Infinity. */
  unreachable?: Set<string>;
  /** Those that the language has no place for, and the nodes' comments. */
  readonly remarks: Remark[];
}
