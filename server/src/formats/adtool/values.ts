import { compare, min, printNumber, rational, type Rational } from '../../geometry';
import type { Notes } from './notes';
import type { AdNode, AdTree } from './tree';

type Measure = 'cost' | 'time';

/** The values of one leaf, gathered from all the nodes that bear its label. */
export interface Values {
  cost?: Rational;
  time?: Rational;
  /** Those that the language has no place for, and the nodes' comments. */
  readonly remarks: Set<string>;
}

/** Tells which domain holds the costs and which the times, and notes what is lost of the rest. */
export class ValueReader {
  private readonly chosen = new Map<Measure, string>();
  private hasTimes = false;

  constructor(
    private readonly tree: AdTree,
    private readonly notes: Notes,
  ) {}

  /** Adds the values of a node that has no refinement. */
  gather(node: AdNode, values: Values): void {
    for (const { domain, text } of node.values) {
      const measure = this.measureOf(domain);
      const number = measure && readNumber(text);
      if (measure && number && (measure === 'cost' || node.side === 'attacker')) {
        values[measure] = this.lowest(node, measure, number, values[measure]);
        this.hasTimes ||= measure === 'time';
        continue;
      }
      values.remarks.add(`${domain} ${text}`);
      if (!measure) this.notes.add('Values of other domains are kept only as comments', domain);
      else if (number) this.notes.add('Times of defenses are kept only as comments', `"${node.label}"`);
      else {
        const loss = `A ${measure} that is not a finite number of 0 or more is kept only as a comment`;
        this.notes.add(loss, `"${text}"`);
      }
    }
  }

  /** Call it once every leaf is gathered, as only then is it known which measures the file has. */
  noteGaps(side: AdNode['side'], label: string, { cost, time }: Values): void {
    if (this.chosen.has('cost') && !cost)
      this.notes.add('Steps and defenses that have no cost are free', `"${label}"`);
    if (this.hasTimes && !time && side === 'attacker')
      this.notes.add('Steps that have no time can take any time from 0', `"${label}"`);
  }

  noteSums(): void {
    const timeDomain = this.chosen.get('time');
    if (timeDomain !== undefined && this.classOf(timeDomain) === 'MinTimeSeq') {
      this.notes.add(
        'MinTimeSeq adds the times under a conjunction, but `and` runs its inputs at once: write `sand` where they take turns',
      );
    }
  }

  /** The first domain of each kind is carried over. */
  private measureOf(domain: string): Measure | undefined {
    const name = this.classOf(domain);
    const measure = /^(min)?cost$/i.test(name)
      ? 'cost'
      : /^(min)?time(seq|par)?$/i.test(name)
        ? 'time'
        : undefined;
    if (!measure) return undefined;
    if (!this.chosen.has(measure)) this.chosen.set(measure, domain);
    return this.chosen.get(measure) === domain ? measure : undefined;
  }

  /** ADTool names a domain by its class and a number, which serves when the domain is not declared. */
  private classOf(domain: string): string {
    return this.tree.classes.get(domain) ?? /^\D*/.exec(domain)?.[0] ?? domain;
  }

  /** The lowest, so that no attack looks harder than the file says anywhere. */
  private lowest({ label }: AdNode, measure: Measure, value: Rational, known?: Rational): Rational {
    if (!known || compare(known, value) === 0) return value;
    const both = [known, value].map((each) => printNumber(each, 'readable')).join(' and ');
    this.notes.add(`Where one label has several ${measure}s, the lowest is kept`, `"${label}" (${both})`);
    return min(known, value);
  }
}

/** A number as Java prints one, of a size that the language can hold. */
function readNumber(text: string): Rational | undefined {
  const match = /^\+?(?=\.?\d)(\d{0,300})(?:\.(\d{0,300}))?(?:e([+-]?[0-3]?\d{1,2}))?$/i.exec(text);
  if (!match) return undefined;
  const [, whole, fraction = '', exponent = '0'] = match;
  const shift = BigInt(Number(exponent) - fraction.length);
  const digits = BigInt(whole + fraction);
  return shift < 0n ? rational(digits, 10n ** -shift) : rational(digits * 10n ** shift);
}
