import { COST, type GateType, TIME } from '../model';

/** What a gate's keyword says, before its place in the tree is known. */
export type Construct =
  GateType | 'hsp' | 'seq' | 'por' | 'pand-excl' | 'mutex' | 'pdep' | 'rdep' | 'inspection' | 'repair';

const SPELLINGS: readonly (readonly [Construct, ...string[]])[] = [
  ['and', 'and'],
  ['or', 'or'],
  ['sand', 'sand'],
  ['sor', 'sor'],
  ['xor', 'xor'],
  ['pand', 'pand', 'pand-incl', 'pand<='],
  ['spare', 'spare', 'csp', 'wsp'],
  ['hsp', 'hsp'],
  ['fdep', 'fdep'],
  ['seq', 'seq'],
  ['por', 'por', 'por-incl', 'por-excl', 'por<=', 'por<'],
  ['pand-excl', 'pand-excl', 'pand<'],
  ['mutex', 'mutex'],
  ['pdep', 'pdep'],
  ['rdep', 'rdep'],
  ['repair', 'ru', 'ru_f', 'ru_p', 'ru_nd'],
];

/** The gate keywords that hold no number. */
export const GATE_WORDS: ReadonlyMap<string, Construct> = new Map(
  SPELLINGS.flatMap(([construct, ...words]) => words.map((word) => [word, construct] as const)),
);

const VOTING = /^(?:(\d+)of(\d+)|vot(\d+))$/i;

export function constructOf(word: string): Construct | undefined {
  const known = GATE_WORDS.get(word.toLowerCase());
  if (known) return known;
  if (VOTING.test(word)) return 'vot';
  const module = /^\d*(insp|rep)\d+(?:\.\d+)?$/i.exec(word);
  return module ? (module[1].toLowerCase() === 'insp' ? 'inspection' : 'repair') : undefined;
}

/** The K and N of `KofN`; `votK` has no N. */
export function votingOf(word: string): { k: number; n?: number } {
  const [, k, n, only] = VOTING.exec(word) ?? [];
  return only ? { k: Number(only) } : { k: Number(k), n: Number(n) };
}

/** Whether the keyword may be followed by `=` and a value. */
export function takesArgument(word: string): boolean {
  return /^[pr]dep$/i.test(word);
}

export const STATEMENT_KEYWORDS = ['toplevel', 'param', 'weight', 'defense'] as const;
export type StatementKeyword = (typeof STATEMENT_KEYWORDS)[number];

export const TIME_ATTRIBUTES: readonly string[] = [TIME, 'mintime', 'maxtime'];
export const BUILT_IN_WEIGHTS: readonly string[] = [COST, 'damage'];

/** Other tools' attributes, which play no part. */
export const FOREIGN_ATTRIBUTES: readonly string[] =
  'lambda dorm prob phases rate shape mean stddev res cov repl interval repair maintain prio aph'.split(' ');

export const KNOWN_ATTRIBUTES: readonly string[] = [
  ...TIME_ATTRIBUTES,
  ...BUILT_IN_WEIGHTS,
  ...FOREIGN_ATTRIBUTES,
];
