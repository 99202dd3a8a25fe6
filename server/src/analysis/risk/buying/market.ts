import type { Rational } from '../../../geometry';
import type { Budget, Model, NodeId, StopReason } from '../../../model';
import type { LeafLaw } from '../../../probability';
import type { Time } from '../../question';
import type { AttackerChoice } from '../answers';
import type { Study } from '../study';

/** What can be bought: an attack step, which lets its leaf succeed, or a defense, which blocks its nodes. */
export interface Offer {
  /** 0 or more. */
  readonly price: Rational;
  readonly nodes: readonly NodeId[];
  /** Set where buying it may leave the buyer worse off. */
  readonly canBackfire: boolean;
}

/** The attacker buys steps to raise the top's probability. The defender buys defenses to lower it. */
export type Buyer = 'attacker' | 'defender';

/** The model with some offers bought. */
interface Variant {
  readonly study: Study;
  readonly choice: AttackerChoice;
  readonly blocked: readonly NodeId[];
}

/** One buyer's problem. Offers go by their index. */
export interface Market {
  readonly model: Model;
  readonly time: Time;
  readonly buyer: Buyer;
  readonly offers: readonly Offer[];
  /** Modules in which the attacker has more to choose, and that are not taken apart. Where its purchases are known, each names itself by one index past the offers. */
  readonly arenas?: ReadonlyMap<NodeId, readonly Purchase[] | undefined>;
  /** Set where no module is solved apart from the top. Its figure may then be a frequency, and above 1. */
  readonly isWhole: boolean;
  readonly maxPrice?: Rational;
  readonly budget: Budget;
  /** Where set, a search that is stopped calls it and gives the purchases that it has, and does not throw. */
  readonly onStop?: (reason: StopReason) => void;
  /** The probability that a module has succeeded by then, with just these offers bought. */
  probability(module: NodeId, time: Time, bought: readonly number[]): number;
  /** The same for a leaf on its own, which is attempted and not blocked. */
  chanceOf(leaf: NodeId, time: Time): number;
  lawOf(leaf: NodeId): LeafLaw;
  /** Set where the top's figure is that of one variant, with nothing left to choose. */
  readonly variantOf?: (bought: readonly number[]) => Variant;
}

/** The best that a price buys. */
export interface Purchase {
  readonly price: Rational;
  readonly probability: number;
  readonly bought: readonly number[];
}
