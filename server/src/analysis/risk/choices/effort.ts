import { Budget } from '../../../model';
import { DEFAULT_EXTRA_WORK, type Question } from '../../question';

/** One unit of an `SearchEffort` is so many units of `Budget.tick`. */
const WORK_PER_UNIT = 5;
/** A search may work out at least so many figures, however costly they are. */
const FEWEST_FIGURES = 12;

/**
 * How much a search may still try, in units of about one node of one figure. It is counted and not timed, so that
 * load does not change an answer.
 */
export class SearchEffort {
  /** Set once some work was left undone, so that the search proves nothing. */
  fellShort = false;
  private readonly whole: number;
  private left: number;

  /** @param share The part of the question's `extraWork` that this search gets. */
  constructor(
    { extraWork = DEFAULT_EXTRA_WORK }: Question,
    private readonly budget: Budget,
    share: number,
  ) {
    this.left = this.whole = (share * extraWork) / WORK_PER_UNIT;
  }

  affords(work: number): boolean {
    return work <= this.left;
  }

  /** False if the work is not to be done. Throws `Stopped`. */
  spend(work: number): boolean {
    this.budget.tick(work);
    const isAffordable = this.affords(work);
    if (isAffordable) this.left -= work;
    else this.fellShort = true;
    return isAffordable;
  }

  /** Finds a figure whatever is left, and takes off what that took, or `least` if that is more. */
  charged<T>(least: number, find: () => T): T {
    const before = this.budget.spent;
    const figure = find();
    this.left -= Math.min(
      Math.max(least, (this.budget.spent - before) / WORK_PER_UNIT),
      this.whole / FEWEST_FIGURES,
    );
    return figure;
  }
}
