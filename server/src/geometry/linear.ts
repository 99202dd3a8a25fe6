import { compare, ONE, type Rational, sign, ZERO } from './rational';

/** Values of variables. */
export type Point = ReadonlyMap<string, Rational>;

const NO_TERMS: ReadonlyMap<string, Rational> = new Map();

/** An exact linear expression over named variables. No term has the coefficient zero. */
export class Linear {
  static readonly zero = new Linear(ZERO, NO_TERMS);

  #termsKey?: string;

  private constructor(
    readonly constant: Rational,
    readonly terms: ReadonlyMap<string, Rational>,
  ) {}

  static of(constant: Rational, terms?: Iterable<readonly [string, Rational]>): Linear {
    if (!terms) return new Linear(constant, NO_TERMS);
    return new Linear(constant, addTerms(new Map(), terms));
  }

  static variable(name: string): Linear {
    return new Linear(ZERO, new Map([[name, ONE]]));
  }

  static sum(parts: Iterable<Linear>): Linear {
    let constant = ZERO;
    let terms: Map<string, Rational> | undefined;
    for (const part of parts) {
      if (sign(part.constant) !== 0) constant = constant.add(part.constant);
      if (!part.isConstant) terms = addTerms(terms ?? new Map<string, Rational>(), part.terms);
    }
    return new Linear(constant, terms ?? NO_TERMS);
  }

  get isConstant(): boolean {
    return this.terms.size === 0;
  }

  get isZero(): boolean {
    return this.isConstant && sign(this.constant) === 0;
  }

  /** Equal for equal expressions only. */
  get key(): string {
    return this.constant.toFraction() + this.termsKey;
  }

  /** Equal for expressions that differ by a constant only. */
  get termsKey(): string {
    if (this.isConstant) return '';
    return (this.#termsKey ??= [...this.terms]
      .map(([name, value]) => `;${value.toFraction()}*${name}`)
      .sort()
      .join(''));
  }

  coefficient(name: string): Rational {
    return this.terms.get(name) ?? ZERO;
  }

  plus(other: Linear): Linear {
    if (other.isZero) return this;
    if (this.isZero) return other;
    const constant = this.constant.add(other.constant);
    if (other.isConstant) return new Linear(constant, this.terms);
    if (this.isConstant) return new Linear(constant, other.terms);
    return new Linear(constant, addTerms(new Map(this.terms), other.terms));
  }

  minus(other: Linear): Linear {
    return this.plus(other.negated());
  }

  negated(): Linear {
    return this.map((value) => value.neg());
  }

  times(factor: Rational): Linear {
    return sign(factor) === 0 ? Linear.zero : this.map((value) => value.mul(factor));
  }

  /** Replaces the variables that `values` has, and leaves the rest. */
  substitute(values: ReadonlyMap<string, Rational | Linear>): Linear {
    if (this.isConstant || values.size === 0) return this;
    const parts = [Linear.of(this.constant)];
    for (const [name, coefficient] of this.terms) {
      const value = values.get(name) ?? Linear.variable(name);
      parts.push(value instanceof Linear ? value.times(coefficient) : Linear.of(value.mul(coefficient)));
    }
    return Linear.sum(parts);
  }

  /** A variable that the point lacks is zero. */
  at(point: Point): Rational {
    let value = this.constant;
    for (const [name, coefficient] of this.terms) value = value.add(coefficient.mul(point.get(name) ?? ZERO));
    return value;
  }

  equals(other: Linear): boolean {
    if (this.terms.size !== other.terms.size || compare(this.constant, other.constant) !== 0) return false;
    for (const [name, value] of this.terms) if (compare(value, other.coefficient(name)) !== 0) return false;
    return true;
  }

  private map(change: (value: Rational) => Rational): Linear {
    if (this.isConstant) return new Linear(change(this.constant), NO_TERMS);
    const terms = new Map<string, Rational>();
    for (const [name, value] of this.terms) terms.set(name, change(value));
    return new Linear(change(this.constant), terms);
  }
}

function addTerms(
  sum: Map<string, Rational>,
  terms: Iterable<readonly [string, Rational]>,
): Map<string, Rational> {
  for (const [name, value] of terms) {
    const total = sum.get(name)?.add(value) ?? value;
    if (sign(total) === 0) sum.delete(name);
    else sum.set(name, total);
  }
  return sum;
}
