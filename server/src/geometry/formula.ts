import { Linear } from './linear';
import { poll } from './polling';

/** A linear expression, or a sum, maximum or minimum of formulas. */
export type Formula = Linear | Compound;

/** Keeps `max(a, 1) + max(b, 2) + ...` short, where the maximum of linear terms that it equals is exponential. */
export class Compound {
  /** How many linear terms it has once its sums are multiplied out. */
  readonly size: number;
  #key?: string;
  #variables?: ReadonlySet<string>;

  private constructor(
    readonly operator: 'sum' | 'max' | 'min',
    /** Two or more, none with the same operator. */
    readonly parts: readonly Formula[],
  ) {
    const sizes = parts.map(sizeOf);
    this.size = sizes.reduce(operator === 'sum' ? (a, b) => a * b : (a, b) => a + b);
  }

  /** Of one part or more. */
  static of(operator: Compound['operator'], parts: readonly Formula[]): Formula {
    return parts.length === 1
      ? parts[0]
      : new Compound(
          operator,
          parts.flatMap((part) => partsOf(part, operator)),
        );
  }

  /** Equal for the same parts in any order. */
  get key(): string {
    return (this.#key ??= `${this.operator}(${this.parts
      .map(({ key }) => key)
      .sort()
      .join()})`);
  }

  get variables(): ReadonlySet<string> {
    return (this.#variables ??= new Set(this.parts.flatMap((part) => [...variablesOf(part)])));
  }
}

export function sizeOf(formula: Formula): number {
  return formula instanceof Linear ? 1 : formula.size;
}

export function variablesOf(formula: Formula): Iterable<string> {
  return formula instanceof Linear ? formula.terms.keys() : formula.variables;
}

/** Its parts if it has that operator, and otherwise itself. */
export function partsOf(formula: Formula, operator: Compound['operator']): readonly Formula[] {
  return formula instanceof Compound && formula.operator === operator ? formula.parts : [formula];
}

/** The linear terms of which a formula with no `min` is the maximum. */
export function termsOf(formula: Formula): readonly Linear[] {
  if (formula instanceof Linear) return [formula];
  const lists = formula.parts.map(termsOf);
  if (formula.operator === 'max') return lists.flat();
  return lists.reduce((sums, terms) =>
    sums.flatMap((sum) => {
      poll();
      return terms.map((term) => sum.plus(term));
    }),
  );
}
