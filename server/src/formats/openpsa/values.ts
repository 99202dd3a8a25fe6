import { ONE, type Rational, rational, readDecimal, rounded, toNumber } from '../../geometry';
import { refuse } from '../importing/error';
import type { Notes } from '../importing/notes';
import { printDecimal } from '../importing/print';
import { type Definition, type Definitions, type Term, termsIn } from './definitions';
import { OPERATIONS, shortened } from './operations';
import { readBoolean } from './terms';
import { conversion, HOURS, type TimeUnit, unitNamed, unitOfParameter, unitOfResult } from './units';

/** A number, times a function of the mission time t if there is one. A leaf can follow no other shape. */
export interface Value {
  readonly factor: Rational;
  /** `time` stands for t itself, in hours, and a rate r for 1 - exp(-r t). */
  readonly growth?: 'time' | Rational;
  readonly unit?: TimeUnit;
}

/** The operations whose result is scaled by what all their operands are scaled by. */
const LINEAR = ['add', 'sub', 'neg', 'abs', 'min', 'max', 'mean'];

/** Works out expressions, with each parameter's value in its place. */
export class ExpressionEvaluator {
  readonly parameters = new Map<Definition, Value>();

  constructor(
    private readonly definitions: Definitions,
    private readonly notes: Notes,
  ) {
    for (const parameter of definitions.bottomUp('parameter')) {
      const value = this.valueOf(parameter.terms[0], parameter);
      this.parameters.set(parameter, { ...value, unit: unitOfParameter(parameter, value.unit) });
    }
  }

  /** The value of an expression that must be from 0 to 1 at every time. */
  probabilityOf(expression: Term, owner: Definition): Value {
    const value = this.valueOf(expression, owner);
    if (value.growth === 'time') refuseShape(expression, owner);
    if (value.factor.lt(0) || value.factor.gt(1))
      refuse(expression, `"${owner.title}" has ${printValue(value)} where a value from 0 to 1 belongs`);
    return value;
  }

  private valueOf(expression: Term, owner: Definition): Value {
    const values = new Map<Term, Value>();
    for (const term of termsIn([expression]).filter(({ element }) => element !== 'bin')) {
      const operands = term.parts.flatMap((part) => (part.element === 'bin' ? part.parts : part));
      try {
        const value = this.combine(
          term,
          operands.map((operand) => values.get(operand)!),
          owner,
        );
        values.set(term, { ...value, factor: shortened(value.factor) });
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        refuse(term, `<${term.element}> in "${owner.title}" has no value, or one too large or too small`);
      }
    }
    return values.get(expression)!;
  }

  private combine(term: Term, operands: readonly Value[], owner: Definition): Value {
    const { element, text } = term;
    switch (element) {
      case 'bool':
        return { factor: rational(Number(readBoolean(term))) };
      case 'int':
      case 'float':
        return {
          factor: readDecimal(text) ?? refuse(term, `"${text}" in "${owner.title}" is not a number`),
          unit: term.unit === undefined ? undefined : unitNamed(term.unit, term),
        };
      case 'parameter': {
        const parameter = this.definitions.resolve(term, owner.container);
        if (term.unit !== undefined && term.unit !== parameter.unit)
          refuse(term, `"${parameter.title}" is used in ${term.unit}, but is not defined in that unit`);
        return this.parameters.get(parameter)!;
      }
      case 'system-mission-time': {
        const unit = unitNamed(term.unit ?? HOURS.name, term) ?? HOURS;
        return { factor: ONE.div(unit.hours), growth: 'time', unit };
      }
      case 'exponential':
        return exponential(term, operands, owner);
    }
    if (element.endsWith('-deviate') || element === 'histogram')
      this.notes.add('A random deviate is replaced by its mean', `"${owner.title}"`);
    const growing = operands.filter(({ growth }) => growth);
    const fits =
      growing.length === 0 ||
      (growing.length === 1 && (element === 'mul' || (element === 'div' && growing[0] === operands[0]))) ||
      (LINEAR.includes(element) && operands.every(({ growth }) => sameGrowth(growth, growing[0].growth)));
    if (!fits) refuseShape(term, owner);
    const factor = OPERATIONS.get(element)!.apply(operands.map((operand) => operand.factor));
    const scales = element === 'mul' || element === 'div';
    const unit = unitOfResult(scales, operands, term, `<${element}> in "${owner.title}"`);
    return { factor, growth: growing.at(0)?.growth, unit };
  }
}

/** `0.2`, `20 * t`, `0.1 * (1 - exp(-1e-5 * t))` */
export function printValue({ factor, growth }: Value): string {
  if (!growth) return printDecimal(factor);
  return `${printDecimal(factor)} * ${growth === 'time' ? 't' : `(1 - exp(-${printDecimal(growth)} * t))`}`;
}

function exponential(term: Term, [rate, time]: readonly Value[], owner: Definition): Value {
  if (rate.growth || typeof time.growth === 'object') refuseShape(term, owner);
  const where = `<exponential> in "${owner.title}"`;
  if (rate.factor.lt(0) || time.factor.lt(0)) refuse(term, `${where} has a negative rate or time`);
  const product = shortened(rate.factor.mul(time.factor).mul(conversion(rate, time, term, where)));
  return time.growth
    ? { factor: ONE, growth: product }
    : { factor: rounded(-Math.expm1(-toNumber(product))) };
}

export function refuseShape(term: Term, { title }: Definition): never {
  return refuse(
    term,
    `<${term.element}> in "${title}" depends on the mission time, and not as a multiple of an exponential law. ` +
      'Write a number in place of <system-mission-time>',
  );
}

function sameGrowth(a: Value['growth'], b: Value['growth']): boolean {
  return typeof a === 'object' && typeof b === 'object' ? a.equals(b) : a === b;
}
