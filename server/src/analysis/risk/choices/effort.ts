import type { Budget } from '../../../model';

/** How much a search may still try. It is counted and not timed, so that load does not change an answer. */
export class Effort {
  /** Set once some work was left undone, so that the search proves nothing. */
  fellShort = false;

  /** @param left In units of about one node of one figure. */
  constructor(
    private left: number,
    private readonly budget: Budget,
  ) {}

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

  /** For work that turned out dearer than was spent on it. */
  charge(work: number): void {
    this.left -= work;
  }
}
