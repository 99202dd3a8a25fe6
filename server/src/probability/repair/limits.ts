import { unlessThrown } from '../../common';
import type { Budget } from '../../model';

/** A figure would take more work or memory than it is worth. The caller falls back on wider bounds. */
export class OutOfReach extends Error {}

/** The multiplications that one question may take, which is some seconds' worth. */
const MOST_OPERATIONS = 6e9;
const OPERATIONS_PER_TICK = 512;

/** Counts arithmetic, for the budget and against a limit for each question. */
export class Meter {
  private spent = 0;
  private most = MOST_OPERATIONS;

  constructor(private readonly budget: Budget) {}

  restart(): void {
    this.spent = 0;
  }

  /** Gives some work up once it has taken so many operations. */
  attempt<T>(operations: number, work: () => T): T | undefined {
    const { most } = this;
    this.most = Math.min(most, this.spent + operations);
    try {
      return unlessThrown(OutOfReach, work);
    } finally {
      this.most = most;
    }
  }

  /** Before work that is of no use unless it is finished. */
  expect(operations: number): void {
    if (!(this.spent + operations <= this.most)) throw new OutOfReach();
  }

  spend(operations: number): void {
    this.expect(operations);
    this.spent += operations;
    this.budget.tick(operations / OPERATIONS_PER_TICK);
  }
}
