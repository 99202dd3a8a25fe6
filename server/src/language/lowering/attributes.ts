import { Linear, sign } from '../../geometry';
import { COST, TIME, type Weights } from '../../model';
import type { Attribute, Node } from '../generated/ast';
import { code, named } from '../names';
import { replacing } from '../problem';
import { addingStatement } from '../statement-edit';
import { isIdentifier } from '../syntax/characters';
import { spanOf, tokenOf } from '../syntax/cst';
import { BUILT_IN_WEIGHTS, FOREIGN_ATTRIBUTES, FOREIGN_RANGES, TIME_ATTRIBUTES } from '../vocabulary';
import type { Context } from './context';
import { infinityOf } from './evaluate';
import type { Values } from './values';

export interface Amounts {
  readonly weights: Weights;
  readonly minTime: Linear;
  readonly maxTime: Linear | null;
  /** Its cost or its least duration is `inf`. */
  readonly isImpossible: boolean;
  /** It has a `lambda` or a `prob`, and none that is not 0. */
  readonly hasZeroRate: boolean;
}

const NO_WEIGHTS: Weights = new Map();
const RATES = ['lambda', 'prob'];
const SYNONYMS = new Map([
  ['duration', TIME],
  ['delay', TIME],
  ['price', COST],
]);

/** Reads the attributes of the nodes of one file. */
export class Attributes {
  /** From the attribute in lower case to the weight as it is declared. */
  readonly weightNames = new Map(BUILT_IN_WEIGHTS.map((name) => [name, name]));
  private readonly usedWeights = new Set([COST]);
  private readonly foreign = new Map<string, Attribute>();

  constructor(
    private readonly context: Context,
    private readonly values: Values,
  ) {
    for (const weight of context.file.weights) {
      const key = weight.name.toLowerCase();
      const token = tokenOf(weight, 'ID');
      if (TIME_ATTRIBUTES.includes(key)) {
        context.report.error(token, `${code(weight.name)} is a leaf's duration, so it cannot name a weight.`);
      } else if (BUILT_IN_WEIGHTS.includes(key)) {
        const fix = replacing('Remove the declaration', spanOf(weight), '');
        context.report.warning(token, `${code(key)} is built in, and needs no declaration.`, fix);
      } else if (!this.weightNames.has(key)) this.weightNames.set(key, weight.name);
    }
  }

  /** `cost`, then the other weights that the nodes read so far have. */
  get weights(): string[] {
    return [...this.weightNames.values()].filter((name) => this.usedWeights.has(name));
  }

  get unusedWeights(): string[] {
    return [...this.weightNames.values()].filter((name) => !this.usedWeights.has(name));
  }

  of(node: Node): Amounts {
    let weights: Map<string, Linear> | undefined;
    let minTime = Linear.zero;
    let maxTime: Linear | null = null;
    let isImpossible = false;
    const rates: Attribute[] = [];
    this.values.mention(node.argument);
    const given = this.distinct(node);
    for (const [key, attribute] of given) {
      const weight = this.weightNames.get(key);
      const rulesOut = isInfinite(attribute) && [COST, TIME, 'mintime'].includes(key);
      isImpossible ||= rulesOut;
      if (weight !== undefined) {
        this.usedWeights.add(weight);
        const amount = rulesOut ? undefined : this.values.of(attribute, 'weight');
        (weights ??= new Map()).set(weight, amount ?? Linear.zero);
        if (BUILT_IN_WEIGHTS.includes(key) && amount?.isConstant && sign(amount.constant) < 0) {
          const message = `The ${code(key)} of ${named(node.name)} is negative, so it lowers the total.`;
          this.context.report.warning(spanOf(attribute), message);
        }
      } else if (TIME_ATTRIBUTES.includes(key)) {
        const time = this.timeOf(node, key, attribute);
        if (key !== 'maxtime') minTime = time ?? Linear.zero;
        if (key !== 'mintime') maxTime = time ?? null;
      } else {
        this.values.mention(attribute.value);
        this.warnAbsurd(node, key, attribute);
        if (RATES.includes(key)) rates.push(attribute);
        if (!FOREIGN_ATTRIBUTES.includes(key)) this.warnUnknown(attribute);
        else if (!this.foreign.has(key)) this.foreign.set(key, attribute);
      }
    }
    const least = given.get('mintime');
    if (least && isInfinite(least) && maxTime) {
      const message = `The \`mintime\` of ${named(node.name)} is above its \`maxtime\`.`;
      this.context.report.error(spanOf(least), message);
    }
    const hasZeroRate = rates.length > 0 && rates.every((rate) => this.values.numberIn(rate)?.equals(0));
    return { weights: weights ?? NO_WEIGHTS, minTime, maxTime, isImpossible, hasZeroRate };
  }

  /** One note for the file, once all its nodes are read. */
  noteForeign(): void {
    const [first] = this.foreign.values();
    if (!first) return;
    const names = [...this.foreign.keys()].map(code).join(', ');
    const subject =
      this.foreign.size > 1
        ? "are other tools' attributes, and play"
        : "is another tool's attribute, and plays";
    this.context.report.note(
      tokenOf(first, 'ATTRIBUTE'),
      `${names} ${subject} no part here: any leaf can succeed or fail.`,
    );
  }

  private distinct(node: Node): Map<string, Attribute> {
    const given = new Map<string, Attribute>();
    for (const attribute of node.attributes) {
      const key = attribute.name.toLowerCase();
      const overlaps =
        key === TIME
          ? given.has('mintime') || given.has('maxtime')
          : TIME_ATTRIBUTES.includes(key) && given.has(TIME);
      if (!given.has(key) && !overlaps) {
        given.set(key, attribute);
        continue;
      }
      const message = given.has(key)
        ? `${code(key)} is given twice for ${named(node.name)}.`
        : `A bound of ${named(node.name)} is given twice: \`time\` sets both \`mintime\` and \`maxtime\`.`;
      const span = spanOf(attribute);
      this.context.report.error(span, message, replacing(`Remove ${code(span.text)}`, span, ''));
    }
    return given;
  }

  private timeOf(node: Node, key: string, attribute: Attribute): Linear | undefined {
    if (node.gate !== undefined) {
      const message = `A gate takes no time, so ${named(node.name)} cannot have ${code(key)}. Give it to a leaf.`;
      const span = spanOf(attribute);
      if (!this.context.isIncomplete(node))
        this.context.report.error(span, message, replacing(`Remove ${code(span.text)}`, span, ''));
      return undefined;
    }
    return isInfinite(attribute) ? undefined : this.values.of(attribute, 'timing');
  }

  private warnAbsurd(node: Node, key: string, attribute: Attribute): void {
    const { report } = this.context;
    const [low, high] = FOREIGN_RANGES.get(key) ?? [];
    if (low === undefined) return;
    if (attribute.text !== undefined) {
      const { message, fixes } = this.values.misreading(attribute);
      if (message) report.warning(tokenOf(attribute, 'TEXT'), message, ...fixes);
    }
    const value = this.values.numberIn(attribute);
    if (!value) return;
    const subject = `The ${code(key)} of ${named(node.name)}`;
    if (value.lt(low) || (high !== undefined && value.gt(high))) {
      const range = high === undefined ? `${low} or more` : `from ${low} to ${high}`;
      report.warning(spanOf(attribute), `${subject} makes no sense: it must be ${range}.`);
    } else if (key === 'repl' && value.gt(1)) {
      report.warning(
        spanOf(attribute),
        `${subject} makes it several leaves in Galileo, but it is one leaf here. Write each copy out.`,
      );
    }
  }

  private warnUnknown(attribute: Attribute): void {
    const { context } = this;
    const { name } = attribute;
    if (context.mayBeElsewhere(name)) return;
    const token = tokenOf(attribute, 'ATTRIBUTE');
    const useful = [...this.weightNames.values(), ...TIME_ATTRIBUTES];
    const likely =
      SYNONYMS.get(name.toLowerCase()) ?? context.suggest(name, [...useful, ...FOREIGN_ATTRIBUTES]);
    // To guess at another tool's attribute would hide the warning, and still leave the value out.
    const near = likely ?? context.suggest(name, useful, Infinity);
    const use = near === undefined ? undefined : replacing(`Use ${code(near)}`, token, near);
    const previous = context.file.weights.at(-1) ?? context.file.parameters.at(-1);
    const declare = isIdentifier(name)
      ? addingStatement(context.syntax, `Declare the weight ${code(name)}`, `weight ${name};`, previous)
      : undefined;
    const advice = [
      near ? ` The nearest known one is ${code(near)}.` : '',
      declare && !likely ? ` To sum it, declare ${code(`weight ${name};`)}.` : '',
    ];
    context.report.warning(
      token,
      `The attribute ${code(name)} is unknown, and plays no part.${advice.join('')}`,
      ...(likely ? [use, declare] : [declare, use]),
    );
  }
}

function isInfinite({ value }: Attribute): boolean {
  return value !== undefined && infinityOf(value) === 1;
}
