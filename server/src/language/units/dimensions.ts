// Whether the units in a value make it a time, a rate or a plain number, as is due.
import { PLAIN, RATE, SHARE, TIME } from '../../model';
import { TextError } from '../problem';
import { isZero, type Operand, operandsOf, powerOfUnit, type Term } from './amounts';

export function powerOfQuantity(quantity: string): number {
  return quantity === TIME ? 1 : quantity === RATE ? -1 : 0;
}

export function quantityOfPower(power: number): string {
  return power === 1 ? TIME : power === -1 ? RATE : PLAIN;
}

/** What is known of the names in a value, and who is told what its parts turn out to be. */
export interface Reader<T extends Term> {
  /** The power of time in a parameter, where its declaration has a unit. */
  readonly powerOf: (name: string) => number | undefined;
  /** Whether the parameter's declaration has no number that a unit would change. */
  readonly isOpen?: (name: string) => boolean;
  /** Called with a number or a parameter that has no unit, and stands for a time or a rate. */
  readonly onBare?: (term: T) => void;
  /** Called where the value shows what a parameter with no unit stands for. */
  readonly onUse?: (name: string, quantity: string) => void;
  /** Called for the `t` of `time=2*t`. It is the time, unless another value shows it to be a count. */
  readonly onScaled?: (name: string) => void;
}

/** `power` is that of time. It is absent where the part fits any, as a bare number does. */
type Part<T extends Term> = { readonly power?: number; readonly names: readonly string[] } & (
  | { readonly operand: Operand<T> }
  | { readonly terms: readonly Part<T>[] }
  | { readonly factors: readonly Factor<T>[] }
);
type Factor<T extends Term> = readonly [part: Part<T>, exponent: number];

/** The units in one value. Its `names` are the parameters that have none. */
export class Dimension<T extends Term> {
  private readonly root: Part<T>;
  private readonly operands: readonly Operand<T>[];
  private at = 0;

  constructor(
    terms: readonly T[],
    private readonly reader: Reader<T>,
  ) {
    this.operands = operandsOf(terms);
    this.root = this.sum();
  }

  get power(): number | undefined {
    return this.root.power;
  }

  /**
   * Throws `TextError` unless the value can be of this quantity.
   * @param subject What takes the value. It starts a sentence.
   */
  require(quantity: string, subject: string): void {
    const found = this.misfit(this.root, powerOfQuantity(quantity), quantity, true);
    if (found !== undefined) throw new TextError(`${subject} takes ${wordDue(quantity)}, and not ${found}.`);
  }

  /**
   * What the part holds in place of this power of time, if it does not fit.
   * @param isAlone Whether no factor stands beside it.
   */
  private misfit(part: Part<T>, power: number, quantity: string, isAlone: boolean): string | undefined {
    if (part.power !== undefined && part.power !== power) return wordPower(part.power);
    if ('terms' in part) return firstOf(part.terms, (term) => this.misfit(term, power, quantity, isAlone));
    if ('factors' in part) return this.misfitOfProduct(part.factors, power, quantity, isAlone);
    const { operand } = part;
    if (part.power !== undefined) return undefined;
    if (operand.kind === 'UNIT') return isAlone && quantity !== SHARE ? 'a percentage' : undefined;
    if (power !== 0 && !isZero(operand) && ['NUMBER', 'ID'].includes(operand.kind))
      this.reader.onBare?.(operand as T);
    const isWeight = isAlone && power === 0 && quantity !== SHARE && powerOfQuantity(quantity) === 0;
    if (operand.kind === 'ID' && (isAlone || power === 0))
      this.reader.onUse?.(operand.image, isWeight ? quantity : quantityOfPower(power));
    return undefined;
  }

  /** One factor makes up for the power that the units leave over: a parameter if there is one. */
  private misfitOfProduct(
    factors: readonly Factor<T>[],
    power: number,
    quantity: string,
    isAlone: boolean,
  ): string | undefined {
    const fixed = factors.filter(([part]) => part.power !== undefined);
    const free = factors.filter(([part]) => part.power === undefined);
    const inner = firstOf(fixed, ([part]) => this.misfit(part, part.power!, quantity, false));
    if (inner !== undefined || free.length === 0) return inner;
    const rest = power - powerOfProduct(fixed);
    const named = free.filter(([{ names }]) => names.length > 0);
    // In `prob=lambda*t`, neither is known to be a plain number.
    if (rest === 0 && named.length > 1) return undefined;
    const open = named.find(([{ names }]) => names.some((name) => this.reader.isOpen?.(name)));
    const [carrier, exponent] = open ?? named.at(-1) ?? free.find(([part]) => !isUnit(part)) ?? free[0];
    if (power === 1 && exponent === 1 && fixed.length === 0 && named.length === 1)
      for (const name of carrier.names) this.reader.onScaled?.(name);
    const isInverse = power !== 0 && factors.every(([part]) => part === carrier || isOne(part));
    return this.misfit(carrier, rest * exponent, quantity, isAlone && isInverse);
  }

  private sum(): Part<T> {
    const terms = [this.product()];
    while (this.take('+-')) terms.push(this.product());
    if (terms.length === 1) return terms[0];
    const power = terms.find((term) => term.power !== undefined)?.power;
    return { terms, power, names: power === undefined ? terms.flatMap(({ names }) => names) : [] };
  }

  private product(): Part<T> {
    const factors: Factor<T>[] = [[this.factor(), 1]];
    for (let sign; (sign = this.take('*/^'));) factors.push([this.factor(), sign === '/' ? -1 : 1]);
    if (factors.length === 1) return factors[0][0];
    const names = factors.flatMap(([part]) => part.names);
    const isFixed = names.length === 0 && factors.some(([part]) => part.power !== undefined);
    return { factors, names, power: isFixed ? powerOfProduct(factors) : undefined };
  }

  private factor(): Part<T> {
    while (this.take('+-'));
    const operand = this.operands[this.at++];
    if (operand.kind === '(') {
      const inner = this.sum();
      this.at++;
      return inner;
    }
    if (operand.kind !== 'ID')
      return { operand, names: [], power: operand.kind === 'UNIT' ? powerOfUnit(operand) : undefined };
    const power = this.reader.powerOf(operand.image);
    return { operand, power, names: power === undefined ? [operand.image] : [] };
  }

  private take(signs: string): string | undefined {
    const kind = this.operands.at(this.at)?.kind;
    return kind && signs.includes(kind) ? this.operands[this.at++].kind : undefined;
  }
}

/** Unlike `firstFound`, it visits every item, so that the reader hears of them all. */
function firstOf<Item>(items: readonly Item[], find: (item: Item) => string | undefined): string | undefined {
  return items.map(find).find((found) => found !== undefined);
}

function powerOfProduct<T extends Term>(factors: readonly Factor<T>[]): number {
  return factors.reduce((total, [{ power = 0 }, exponent]) => total + power * exponent, 0);
}

function isUnit<T extends Term>(part: Part<T>): boolean {
  return 'operand' in part && part.operand.kind === 'UNIT';
}

function isOne<T extends Term>(part: Part<T>): boolean {
  return 'operand' in part && part.operand.image === '1';
}

function wordPower(power: number): string {
  if (power === 0) return 'a number with no unit';
  return power === 1 ? 'a time' : power === -1 ? 'a rate' : `a time to the power ${power}`;
}

function wordDue(quantity: string): string {
  if (quantity === TIME) return 'a time such as `2h`';
  if (quantity === RATE) return 'a rate such as `0.5/y` or `250 FIT`';
  return quantity === SHARE ? 'a number or a percentage' : 'a number with no unit';
}
