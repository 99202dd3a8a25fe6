import { ONE, type Rational, rational, readDecimal, rounded } from '../../geometry';
import { refuse } from '../importing/error';
import type { Notes } from '../importing/notes';
import { printDecimal } from '../importing/print';
import { type Amount, Arithmetic, printAmount } from './amounts';
import { type Definition, type Definitions, type Term, termsIn } from './definitions';
import { chanceAtOne, type Law, LAW_KEYS, LAWS, plainLaw, POSITIVE, POWERS } from './laws';
import { OPERATIONS, shortened } from './operations';
import { readBoolean } from './terms';
import {
  conversion,
  HOURS,
  type TimeUnit,
  timeUnitOf,
  unitOfParameter,
  unitOfResult,
  UNIT_WORDS,
} from './units';

/** An amount, times a function of the mission time t if there is one. A leaf can follow no other shape. */
export interface Value {
  readonly factor: Amount;
  /** `time` stands for t itself, in hours. */
  readonly growth?: 'time' | Law;
  readonly unit?: TimeUnit;
}

/** The operations whose result is scaled by what all their operands are scaled by. */
const LINEAR = ['add', 'sub', 'neg', 'abs', 'min', 'max', 'mean'];

/** Works out expressions. */
export class ExpressionEvaluator {
  readonly parameters = new Map<Definition, Value>();
  readonly arithmetic = new Arithmetic();
  /** The parameters that are the whole of some probability. */
  readonly chances = new Set<Definition>();

  /** @param names Of the parameters that become the model's. Each other one gives way to its expression. */
  constructor(
    private readonly definitions: Definitions,
    private readonly notes: Notes,
    names: ReadonlyMap<Definition, string>,
  ) {
    for (const parameter of definitions.bottomUp('parameter')) {
      const found = this.valueOf(parameter.terms[0], parameter);
      const [unit, text] = [unitOfParameter(parameter, found.unit), names.get(parameter)];
      const factor = text === undefined ? found.factor : symbolFor(parameter, text, found.factor.value, unit);
      this.parameters.set(parameter, { ...found, factor, unit });
    }
  }

  /** The value of an expression that must be from 0 to 1 at every time. */
  probabilityOf(expression: Term, owner: Definition): Value {
    const value = this.valueOf(expression, owner);
    const { value: number, formula } = value.factor;
    if (value.growth === 'time') refuseShape(expression, owner);
    if (number.lt(0) || number.gt(1))
      refuse(expression, `"${owner.title}" has ${printDecimal(number)} where a value from 0 to 1 belongs`);
    if (formula?.shape === 'name' && formula.coefficient.equals(1) && formula.power === undefined)
      this.chances.add([...formula.parameters][0]);
    return value;
  }

  private valueOf(expression: Term, owner: Definition): Value {
    const values = new Map<Term, Value>();
    for (const term of termsIn([expression]).filter(({ element }) => element !== 'bin')) {
      const parts = term.parts.flatMap((part) => (part.element === 'bin' ? part.parts : part));
      const operands = parts.map((part) => values.get(part)!);
      values.set(
        term,
        withinRange(term, owner, () => this.combine(term, operands, owner)),
      );
    }
    return values.get(expression)!;
  }

  private combine(term: Term, operands: readonly Value[], owner: Definition): Value {
    const { element, text } = term;
    switch (element) {
      case 'bool':
        return { factor: { value: rational(Number(readBoolean(term))) } };
      case 'int':
      case 'float': {
        const value = readDecimal(text) ?? refuse(term, `"${text}" in "${owner.title}" is not a number`);
        return { factor: { value: shortened(value) } };
      }
      case 'parameter': {
        const parameter = this.definitions.resolve(term, owner.container);
        if (term.unit !== undefined && term.unit !== parameter.unit)
          refuse(term, `"${parameter.title}" is used in ${term.unit}, but is not defined in that unit`);
        return this.parameters.get(parameter)!;
      }
      case 'system-mission-time': {
        const name = term.unit ?? HOURS.name;
        if (name !== 'hours' && name !== 'years')
          refuse(term, `the mission time is in hours or years, not in ${name}`);
        const unit = timeUnitOf(name, term)!;
        if (unit !== HOURS)
          this.notes.add('A mission time in years is converted, though SCRAM rejects it', `"${owner.title}"`);
        return { factor: { value: ONE.div(unit.hours) }, growth: 'time', unit };
      }
      default:
        return OPERATIONS.has(element)
          ? this.operation(term, operands, owner)
          : this.law(term, operands, owner);
    }
  }

  private operation(term: Term, operands: readonly Value[], owner: Definition): Value {
    const { element } = term;
    const where = `<${element}> in "${owner.title}"`;
    const growing = operands.filter(({ growth }) => growth);
    const fits =
      growing.length === 0 ||
      (growing.length === 1 && (element === 'mul' || (element === 'div' && growing[0] === operands[0]))) ||
      (LINEAR.includes(element) &&
        operands.every(({ growth }) => wordGrowth(growth) === wordGrowth(growing[0].growth)));
    if (!fits) refuseShape(term, owner);
    const factors = operands.map(({ factor }) => factor);
    const { needs } = OPERATIONS.get(element)!;
    if (needs && !needs[1](factors.map(({ value }) => value))) refuse(term, `${where} needs ${needs[0]}`);
    if (needs) this.notes.add('A random deviate is replaced by its mean', `"${owner.title}"`);
    if (element === 'histogram') this.notes.add(HISTOGRAM, `"${owner.title}"`);
    const unit = unitOfResult(element === 'mul' || element === 'div', operands, term, where);
    return { factor: this.apply(element, factors), growth: growing.at(0)?.growth, unit };
  }

  private apply(element: string, factors: readonly Amount[]): Amount {
    const { arithmetic } = this;
    const method = ({ add: 'plus', sub: 'minus', mul: 'times', div: 'over' } as const)[element];
    if (method) return factors.reduce((a, b) => arithmetic[method](a, b));
    if (element === 'neg') return arithmetic.times({ value: rational(-1) }, factors[0]);
    return {
      value: shortened(OPERATIONS.get(element)!.apply!(factors.map((each) => arithmetic.number(each)))),
    };
  }

  /** Its rates and durations are scaled so that its time becomes the mission time in hours, or else 1. */
  private law(term: Term, operands: readonly Value[], owner: Definition): Value {
    const { arithmetic } = this;
    const [time, where] = [operands.at(-1)!, `<${term.element}> in "${owner.title}"`];
    const fix = (amount: Amount): Rational => arithmetic.number(amount);
    if (typeof time.growth === 'object' || operands.slice(0, -1).some(({ growth }) => growth))
      refuseShape(term, owner);
    if (operands.some(({ factor }) => factor.value.lt(0)))
      refuse(term, `${where} has a negative rate or time`);
    const isAtZero = time.factor.value.equals(0) && fix(time.factor).equals(0);
    const entries = LAWS.get(`${term.element} ${operands.length}`)!.flatMap((key, at) => {
      const { factor } = operands[at];
      if (typeof key === 'object')
        return fix(factor).equals(0)
          ? []
          : refuse(term, `${where} cannot be imported: it has ${key.mustBeZero}`);
      if (POSITIVE.includes(key) && factor.value.equals(0))
        refuse(term, `${where} has 0 as its argument ${at + 1}`);
      // Zero is zero in every unit.
      if (POWERS[key] === 0 || isAtZero || (factor.value.equals(0) && !factor.formula))
        return [[key, factor] as const];
      const ratio = conversion(operands[at], time, term, where);
      if (!ratio.equals(1))
        this.notes.add('Units are converted, though SCRAM ignores them', `"${owner.title}"`);
      const scale = arithmetic.times(time.factor, { value: ratio });
      return [[key, arithmetic[POWERS[key] < 0 ? 'times' : 'over'](factor, scale)] as const];
    });
    if (isAtZero) return { factor: { value: rational(0) } };
    const law = plainLaw(Object.fromEntries(entries), fix);
    return time.growth
      ? { factor: { value: ONE }, growth: law }
      : { factor: { value: rounded(chanceAtOne(law, fix)) } };
  }
}

const HISTOGRAM =
  "A histogram is read as SCRAM does, in which a bin's second value is its weight. In the standard's text, that is the value and the width is the weight";

/** The model has the parameter in hours, and the file in its own unit. */
function symbolFor(parameter: Definition, text: string, value: Rational, unit?: TimeUnit): Amount {
  const power = unit && UNIT_WORDS.get(parameter.unit!)!.power;
  const coefficient = !unit ? ONE : power === 1 ? ONE.div(unit.hours) : unit.hours;
  return { value, formula: { coefficient, text, shape: 'name', parameters: new Set([parameter]), power } };
}

/** Turns the `RangeError` of arithmetic into a refusal. */
export function withinRange<T>(term: Term, owner: Definition, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return refuse(term, `<${term.element}> in "${owner.title}" has no value, or one too large or too small`);
  }
}

function wordGrowth(growth: Value['growth']): string | undefined {
  if (typeof growth !== 'object') return growth && 't';
  return `F(t; ${LAW_KEYS.flatMap((key) => (growth[key] ? `${key}=${printAmount(growth[key])}` : [])).join(' ')})`;
}

/** `0.2`, `20 * t`, `0.1 * F(t; lambda=1e-5)` */
export function printValue({ factor, growth }: Value): string {
  return [printAmount(factor), wordGrowth(growth)].filter(Boolean).join(' * ');
}

export function refuseShape(term: Term, { title }: Definition): never {
  return refuse(
    term,
    `<${term.element}> in "${title}" depends on the mission time, and not as a multiple of one law. ` +
      'Write a number in place of <system-mission-time>',
  );
}
