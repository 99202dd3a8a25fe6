import { Linear, type Rational } from '../../geometry';
import type { Attribute, Expression } from '../generated/ast';
import { misreadNumber } from '../misread-number';
import { code, isNumberedAlike } from '../names';
import { type Fix, replacing } from '../problem';
import { addingStatement } from '../statement-edit';
import { type Token, tokenOf } from '../syntax/cst';
import type { Context } from './context';
import { evaluate, numberOf, parametersIn, ValueError } from './evaluate';

export type Role = 'timing' | 'weight';

/** Evaluates the values of one file, reports those that are wrong, and records how they use parameters. */
export class Values {
  /** The first use of each parameter in a time or a weight. */
  readonly roles = new Map<string, { role: Role; token: Token }>();
  /** Also those that only attributes with no part in the analysis use. */
  readonly mentioned = new Set<string>();
  /** Large models repeat a few numbers. */
  private readonly numbers = new Map<string, Linear>();
  private readonly mixed = new Set<string>();

  constructor(private readonly context: Context) {}

  of(attribute: Attribute, role: Role): Linear | undefined {
    const { value } = attribute;
    if (!value) return this.number(attribute);
    const declared = parametersIn(value).map((token) => this.use(token, role));
    return declared.includes(false) ? undefined : this.reported(() => evaluate(value));
  }

  /** @param what Starts a sentence. */
  constant(value: Attribute | Expression, what: string): Rational | undefined {
    if (value.$type === 'Attribute')
      return value.value ? this.constant(value.value, what) : this.number(value)?.constant;
    const [parameter] = parametersIn(value);
    if (!parameter) return this.reported(() => evaluate(value).constant);
    this.context.report.error(parameter, `${what} is a number, so it cannot hold ${code(parameter.image)}.`);
    return undefined;
  }

  /** For a value that plays no part, and so may hold anything. */
  mention(value: Expression | undefined): void {
    if (value) for (const { image } of parametersIn(value)) this.mentioned.add(image);
  }

  /** The number that another tool's attribute holds. Any other value gives nothing, and is no error. */
  numberIn(attribute: Attribute): Rational | undefined {
    try {
      if (attribute.text !== undefined) return undefined;
      if (!attribute.value) return numberOf(tokenOf(attribute, 'LONE_NUMBER'));
      const value = evaluate(attribute.value);
      return value.isConstant ? value.constant : undefined;
    } catch (error) {
      if (error instanceof ValueError) return undefined;
      throw error;
    }
  }

  /** What is wrong with a value that was read as text, if it looks like a number. */
  misreading(attribute: Attribute): { message?: string; fixes: Fix[] } {
    const token = tokenOf(attribute, 'TEXT');
    const typo = misreadNumber(token.image, (word) => this.context.scope.parameters.has(word));
    const fixes = typo?.readings.map(({ title, text }) => replacing(title, token, text)) ?? [];
    return { message: typo?.message, fixes };
  }

  private number(attribute: Attribute): Linear | undefined {
    const text = attribute.number;
    if (text === undefined) {
      const fallback = `${code(attribute.text!)} is not a number, or linear in the parameters.`;
      const { message = fallback, fixes } = this.misreading(attribute);
      this.context.report.error(tokenOf(attribute, 'TEXT'), message, ...fixes);
      return undefined;
    }
    let value = this.numbers.get(text);
    if (!value) {
      value = this.reported(() => Linear.of(numberOf(tokenOf(attribute, 'LONE_NUMBER'))));
      if (value) this.numbers.set(text, value);
    }
    return value;
  }

  private reported<T>(compute: () => T): T | undefined {
    try {
      return compute();
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      this.context.report.error(error.span!, error.message);
      return undefined;
    }
  }

  private use(token: Token, role: Role): boolean {
    const { report, scope } = this.context;
    const name = token.image;
    if (!scope.parameters.has(name)) {
      if (!this.context.mayBeElsewhere(name)) this.reportUndeclared(token);
      return false;
    }
    this.mentioned.add(name);
    const first = this.roles.get(name);
    if (!first) this.roles.set(name, { role, token });
    else if (first.role !== role && !this.mixed.has(name)) {
      this.mixed.add(name);
      const [here, there] = role === 'timing' ? ['time', 'weight'] : ['weight', 'time'];
      const uses = `in a ${here} here and in a ${there} on line ${report.lineOf(first.token)}`;
      report.error(
        token,
        `${code(name)} is used ${uses}. A parameter is a timing or a weight parameter, not both.`,
      );
    }
    return true;
  }

  private reportUndeclared(token: Token): void {
    const { context } = this;
    const name = token.image;
    const near = /^infinit[ey]$/i.test(name) ? 'inf' : context.suggest(name, context.scope.parameters.keys());
    const advice = near ? `Did you mean ${code(near)}?` : `Declare it with ${code(`param ${name};`)}.`;
    const fixes = [
      near === undefined ? undefined : replacing(`Use ${code(near)}`, token, near),
      addingStatement(
        context.syntax,
        `Declare the parameter ${code(name)}`,
        `param ${name};`,
        context.file.parameters.at(-1),
      ),
    ];
    if (near && isNumberedAlike(name, near)) fixes.reverse();
    context.report.error(token, `The parameter ${code(name)} is not declared. ${advice}`, ...fixes);
  }
}
