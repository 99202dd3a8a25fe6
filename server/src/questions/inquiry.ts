import { type SearchResult, type Basis, census, type Synthesis, withoutRepairModules } from '../analysis';
import { countdown, type Kind, type Model, shareOf, type StopReason } from '../model';
import type { Asked } from './asked';
import { withDefaults } from './defaults';
import { type Premises, premisesOf } from './premises';

/** For counting the scenarios of a kind that an answer does not list. */
const CENSUS_SHARE = 1 / 6;

export interface Answer {
  readonly model: Model;
  readonly premises: Premises;
  /** Set when a limit ended a search. What the answer holds is still true. */
  readonly stopped?: StopReason;
  /** False after a stop, and where a probability has only wide bounds. */
  readonly complete: boolean;
  /** Set where a stopped search lists the best that it had found. */
  readonly isPartialList?: boolean;
}

/** One question put to one model. All its searches share the limits that it was asked with. */
export class Inquiry {
  readonly model: Model;
  private readonly asked: Asked;
  private readonly left: ReturnType<typeof countdown>;

  constructor(source: Model, asked: Asked) {
    this.asked = withDefaults(source, asked);
    this.model = asked.withoutRepair ? withoutRepairModules(source, asked) : source;
    this.left = countdown(asked.limits);
  }

  /** What was asked, with the file's defaults and all the time that is left. */
  get rest(): Asked {
    return { ...this.asked, limits: this.left() };
  }

  /** The same with a share of the whole limit, for a search that the answer is complete without. */
  extra(share: number): Asked {
    return { ...this.asked, limits: shareOf(this.left(), (this.asked.limits?.seconds ?? Infinity) * share) };
  }

  /** The scenarios of one kind, as an extra, under the question's conditions with these changes. */
  census(kind: Kind, changes: Asked = {}): Synthesis {
    return census(this.model, { ...this.extra(CENSUS_SHARE), ...changes, kind });
  }

  /** The result of a search for attacks, with what it rests on. */
  ofAttacks<Result extends SearchResult & { readonly basis?: Basis }>(result: Result): Result & Answer {
    const accidents = this.asked.kind === 'attack' ? this.census('accident') : undefined;
    const premises = { ...premisesOf(this.model, this.rest, result, 'attacks'), accidents };
    return { ...result, model: this.model, premises, complete: !result.stopped };
  }

  /** The same for probabilities. A parameter that is `swept` is neither set nor open. */
  ofChances<Result extends SearchResult & { readonly basis?: Basis; readonly complete: boolean }>(
    result: Result,
    swept?: string,
  ): Result & Answer {
    const premises = premisesOf(this.model, this.rest, result, 'chances');
    const open = premises.open.filter((name) => name !== swept);
    return { ...result, model: this.model, premises: { ...premises, open } };
  }
}
