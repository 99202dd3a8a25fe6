// Monotone formulas in a normal form, numbered so that equal ones have equal numbers.
import { ascending, remembered } from '../../common';

/** An AND or an OR that has no number yet, so that one of its kind above it can take over its parts. */
interface Junction {
  readonly needsAll: boolean;
  readonly parts: readonly number[];
  number?: number;
}

export type Term = number | Junction;

export const NEVER = 0;

export class Terms {
  private readonly numbers = new Map<string, number>();

  numbered(key: string): number {
    return remembered(this.numbers, key, () => this.numbers.size + 1);
  }

  numberOf(term: Term): number {
    if (typeof term === 'number') return term;
    return (term.number ??= this.numbered(
      `${term.needsAll ? 'all' : 'any'} ${ascending(new Set(term.parts)).join()}`,
    ));
  }

  all(inputs: readonly Term[]): Term {
    return this.atLeast(inputs.length, inputs);
  }

  any(inputs: readonly Term[]): Term {
    return this.atLeast(1, inputs);
  }

  atLeast(needs: number, inputs: readonly Term[]): Term {
    const possible = inputs.filter((input) => input !== NEVER);
    if (possible.length < needs) return NEVER;
    if (possible.length === 1) return possible[0];
    if (needs > 1 && needs < possible.length)
      return this.numbered(`${needs} of ${ascending(possible.map((input) => this.numberOf(input))).join()}`);
    const needsAll = needs > 1;
    const parts = possible.flatMap((input) =>
      typeof input === 'object' && input.needsAll === needsAll ? input.parts : this.numberOf(input),
    );
    return { needsAll, parts };
  }
}
