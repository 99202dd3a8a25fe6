import { type Rational, readDecimal, sign } from '../../geometry';
import { type AdTree, isProponents, leavesOf } from './tree';

export type Measure = 'cost' | 'time';

/** In ADTool, `Infinity` says that the proponent cannot take the action. */
export type Amount = Rational | 'inf';

/** One of the file's sets of values that the language has a place for. */
export interface Domain {
  readonly id: string;
  readonly measure: Measure;
  /** How ADTool combines its values. It does not read the `time` of the TREsPASS variant. */
  readonly rule?: 'MinCost' | 'MinTimeSeq' | 'MinTimePar' | 'MinTime';
  /** Whether a leaf of the proponent has a finite value in it. A new domain in ADTool has only Infinity. */
  readonly isFilled: boolean;
}

const KINDS = new Map<string, Pick<Domain, 'measure' | 'rule'>>([
  ['mincost', { measure: 'cost', rule: 'MinCost' }],
  ['cost', { measure: 'cost', rule: 'MinCost' }],
  ['mintimeseq', { measure: 'time', rule: 'MinTimeSeq' }],
  ['mintimepar', { measure: 'time', rule: 'MinTimePar' }],
  ['mintime', { measure: 'time', rule: 'MinTime' }],
  ['time', { measure: 'time' }],
]);

/** For each measure, its first domain that is filled in, or else its first. */
export function chooseDomains(tree: AdTree): Domain[] {
  const filled = new Map<string, boolean>();
  for (const node of leavesOf(tree)) {
    for (const { domain, text } of node.values) {
      const fills = isProponents(tree, node) && typeof readAmount(text) === 'object';
      filled.set(domain, filled.get(domain) || fills);
    }
  }
  const domains = [...filled].flatMap(([id, isFilled]) => {
    const kind = KINDS.get(classOf(tree, id));
    return kind ? [{ id, isFilled, ...kind }] : [];
  });
  return (['cost', 'time'] as const).flatMap((measure) => {
    const alike = domains.filter((domain) => domain.measure === measure);
    return alike.find(({ isFilled }) => isFilled) ?? alike.slice(0, 1);
  });
}

export function readAmount(text: string): Amount | undefined {
  if (/^\+?(inf(inity)?|∞)$/i.test(text)) return 'inf';
  const amount = readDecimal(text);
  return amount && sign(amount) >= 0 ? amount : undefined;
}

/** In lower case. ADTool names a domain by its class and a number, which serves when the domain is not declared. */
export function classOf({ classes }: AdTree, id: string): string {
  return (classes.get(id) ?? id.replace(/\d.*/s, '')).toLowerCase();
}
