// Monotone formulas in a normal form, numbered so that equal ones have equal numbers.
import { ascending, remembered } from '../../common';
import type { Budget } from '../../model';

/** An AND or an OR that has no number yet, so that one of its kind above it can take over its parts. */
interface Junction {
  readonly needsAll: boolean;
  readonly parts: readonly number[];
  number?: number;
}

export type Term = number | Junction;

/** What a number stands for, unless that is a step or a part with a race. */
interface Vote {
  readonly needs: number;
  readonly parts: readonly number[];
}

export const NEVER = 0;

/** A proof that one term implies another goes no deeper, so that it fits the stack. */
const DEEPEST = 200;

export class Terms {
  private readonly numbers = new Map<string, number>();
  private readonly votes = new Map<number, Vote>();
  private readonly implied = new Map<string, boolean>();

  numbered(key: string): number {
    return remembered(this.numbers, key, () => this.numbers.size + 1);
  }

  numberOf(term: Term): number {
    if (typeof term === 'number') return term;
    if (term.number !== undefined) return term.number;
    const parts = [...new Set(term.parts)];
    return (term.number = this.vote(term.needsAll ? parts.length : 1, parts));
  }

  /** By their structure alone, so false proves nothing. */
  implies(a: number, b: number, budget: Budget, depth = 0): boolean {
    if (a === b || a === NEVER) return true;
    const [from, to] = [this.votes.get(a), this.votes.get(b)];
    if (depth > DEEPEST || (!from && !to)) return false;
    const follows = (x: number, y: number): boolean => this.implies(x, y, budget, depth + 1);
    const needsAll = (vote?: Vote): boolean => !!vote && vote.needs === vote.parts.length;
    return remembered(this.implied, `${a} ${b}`, () => {
      budget.tick();
      if ((needsAll(from) && from!.parts.includes(b)) || (to?.needs === 1 && to.parts.includes(a)))
        return true;
      if (needsAll(to)) return to!.parts.every((part) => follows(a, part));
      if (from?.needs === 1) return from.parts.every((part) => follows(part, b));
      if (needsAll(from) && from!.parts.some((part) => follows(part, b))) return true;
      if (to?.needs === 1 && to.parts.some((part) => follows(a, part))) return true;
      if (!from || !to) return false;
      // Each input that implies one of its own in the other vote counts there too.
      const left = [...to.parts];
      let sure = from.needs;
      for (const part of from.parts) {
        const at = left.findIndex((other) => follows(part, other));
        if (at < 0) sure--;
        else left.splice(at, 1);
      }
      return sure >= to.needs;
    });
  }

  /** Whether the term is true where just these numbers are. */
  holds(term: number, given: Iterable<number>): boolean {
    return trueUnder(given, this.votes).has(term);
  }

  /** Whether it is true with all of these, and with no fewer. */
  needsJust(term: number, given: readonly number[]): boolean {
    const all = trueUnder(given, this.votes);
    const votes = [...all].flatMap((number) =>
      this.votes.has(number) ? [[number, this.votes.get(number)!] as const] : [],
    );
    return all.has(term) && given.every((_, at) => !trueUnder(given.toSpliced(at, 1), votes).has(term));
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
      return this.vote(
        needs,
        possible.map((input) => this.numberOf(input)),
      );
    const needsAll = needs > 1;
    const parts = possible.flatMap((input) =>
      typeof input === 'object' && input.needsAll === needsAll ? input.parts : this.numberOf(input),
    );
    return { needsAll, parts };
  }

  private vote(needs: number, parts: readonly number[]): number {
    const number = this.numbered(`${needs} of ${ascending(parts).join()}`);
    this.votes.set(number, { needs, parts });
    return number;
  }
}

/** @param votes Each after its parts. */
function trueUnder(given: Iterable<number>, votes: Iterable<readonly [number, Vote]>): Set<number> {
  const found = new Set(given);
  for (const [number, { needs, parts }] of votes)
    if (parts.filter((part) => found.has(part)).length >= needs) found.add(number);
  return found;
}
