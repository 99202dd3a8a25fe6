// Numbers that remember how they follow from the parameters of the model, so that those can still be varied.
import { ONE, type Rational, rational } from '../../geometry';
import { printDecimal } from '../importing/print';
import type { Definition } from './definitions';
import { quotient, shortened } from './operations';

/** A longer formula is of no use to a reader, and repeated squaring would fill the memory with one. */
const LONGEST = 200;

export interface Amount {
  /** With each parameter at its default. */
  readonly value: Rational;
  /** Absent where it holds no parameter. */
  readonly formula?: Formula;
}

/** `coefficient * text` */
interface Formula {
  readonly coefficient: Rational;
  readonly text: string;
  /** How tightly the text binds. */
  readonly shape: 'name' | 'product' | 'sum';
  readonly parameters: ReadonlySet<Definition>;
  /** The power of time in the units of its parameters. Absent where none has a unit of time. */
  readonly power?: number;
}

/**
 * Arithmetic on amounts. A parameter that reaches a place where only a number can stand is `fixed`.
 * It must then be a number everywhere, or to set it would change only some of its uses.
 */
export class Arithmetic {
  readonly fixed = new Set<Definition>();

  number({ value, formula }: Amount): Rational {
    for (const parameter of formula?.parameters ?? []) this.fixed.add(parameter);
    return value;
  }

  times(a: Amount, b: Amount): Amount {
    return this.product(a, '*', b, a.value.mul(b.value));
  }

  /** Throws `RangeError` for a division by zero. */
  over(a: Amount, b: Amount): Amount {
    return this.product(a, '/', b, quotient(a.value, b.value));
  }

  plus(a: Amount, b: Amount): Amount {
    const value = shortened(a.value.add(b.value));
    if (!a.formula && !b.formula) return { value };
    const [left, right] = [a, b].map(printAmount);
    const text = `${left} ${right.startsWith('-') ? `- ${right.slice(1)}` : `+ ${right}`}`;
    const isAlike = a.formula?.power === b.formula?.power;
    return this.joined(
      a,
      b,
      value,
      isAlike && { coefficient: ONE, text, shape: 'sum', power: a.formula?.power },
    );
  }

  minus(a: Amount, b: Amount): Amount {
    return this.plus(a, this.times({ value: rational(-1) }, b));
  }

  /** As the value of an attribute that takes this power of time. */
  print(amount: Amount, power: number): string {
    const fits = (amount.formula?.power ?? power) === power;
    return fits ? printAmount(amount) : printDecimal(this.number(amount));
  }

  private product(a: Amount, operator: '*' | '/', b: Amount, exact: Rational): Amount {
    const value = shortened(exact);
    if (!a.formula && !b.formula) return { value };
    const [left, right] = [a, b].map((each) => each.formula?.coefficient ?? each.value);
    if (right.equals(0)) return this.joined(a, b, value, false);
    const coefficient = shortened(operator === '*' ? left.mul(right) : left.div(right));
    if (!b.formula || (!a.formula && operator === '*'))
      return { value, formula: { ...(a.formula ?? b.formula!), coefficient } };
    const [own = 0, other = 0] = [a.formula?.power, b.formula.power];
    const hasUnit = (a.formula?.power ?? b.formula.power) !== undefined;
    const second =
      operator === '/' && b.formula.shape === 'product' ? `(${b.formula.text})` : factorOf(b.formula);
    return this.joined(a, b, value, {
      coefficient,
      text: `${a.formula ? factorOf(a.formula) : 1}${operator}${second}`,
      shape: 'product',
      power: hasUnit ? (operator === '*' ? own + other : own - other) : undefined,
    });
  }

  private joined(
    a: Amount,
    b: Amount,
    value: Rational,
    formula: Omit<Formula, 'parameters'> | false,
  ): Amount {
    const parameters = new Set([a, b].flatMap((each) => [...(each.formula?.parameters ?? [])]));
    if (formula && formula.text.length <= LONGEST) return { value, formula: { ...formula, parameters } };
    for (const parameter of parameters) this.fixed.add(parameter);
    return { value };
  }
}

function factorOf({ text, shape }: Formula): string {
  return shape === 'sum' ? `(${text})` : text;
}

export function printAmount({ value, formula }: Amount): string {
  if (!formula) return printDecimal(value);
  const { coefficient, text } = formula;
  if (coefficient.equals(1)) return text;
  if (coefficient.equals(-1)) return `-${factorOf(formula)}`;
  const number = printDecimal(coefficient);
  return text.startsWith('1/') && formula.shape === 'product'
    ? number + text.slice(1)
    : `${number}*${factorOf(formula)}`;
}
