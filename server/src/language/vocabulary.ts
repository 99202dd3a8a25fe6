import { CHANCE_KEYS, COST, SHARE_KEYS, TIME, UPKEEP_KEYS } from '../model';
import { FOREIGN } from './foreign';

/** What a gate's keyword says, before its place in the tree is known. */
export type Construct = keyof typeof SPELLINGS | (typeof PATTERNS | typeof DIALECTS)[number][0];

/** Each is a keyword itself, and has these other spellings. */
const SPELLINGS = {
  and: [],
  or: [],
  sand: [],
  sor: [],
  xor: [],
  pand: ['pand-incl', 'pand<='],
  spare: ['csp', 'wsp'],
  hsp: [],
  fdep: [],
  seq: [],
  por: ['por-incl', 'por<='],
  'por-excl': ['por<'],
  'pand-excl': ['pand<'],
  mutex: [],
  pdep: [],
  rdep: [],
  not: [],
  ccf: [],
};

/** The gate keywords that hold no number. */
export const GATE_WORDS: ReadonlyMap<string, Construct> = new Map(
  Object.entries(SPELLINGS).flatMap(([name, others]) =>
    [name, ...others].map((word) => [word, name as Construct]),
  ),
);

const VOTING = /^(?:(\d+)of(\d+)|vot(\d+))$/i;
const MOON = /^(\d+)oo(\d+)$/i;
const PATTERNS = [
  ['vot', VOTING],
  ['moon', MOON],
  ['inspection', /^\d*insp\d+(\.\d+)?(e-?\d+)?$/i],
  ['repair', /^(\d*rep\d+(\.\d+)?(e-?\d+)?|ru(_f|_p|_nd)?)$/i],
] as const;

/** The gates of early Storm, Virtual Satellite, the Galileo-to-IOSA converter, and translations of BDMPs. */
const DIALECTS = [
  ['pand', /^pand(-inc|_i)$/i],
  ['pand-excl', /^pand-ex$/i],
  ['por', /^por(-inc|_i)$/i],
  ['por-excl', /^por-ex$/i],
  ['repair', /^repairbox_\w+$/i],
  ['observer', /^observer$/i],
  ['foreign-gate', /^(cnst|delay|phasedor|pand-(in|ex)cl-rep[\w-]*)$/i],
  ['foreign-spare', /^spare-claim[\w-]*$/i],
  ['foreign-dependency', /^(pdep-bdmp|fxdep)$/i],
] as const;

const ALL_PATTERNS = [...PATTERNS, ...DIALECTS];
/** Completion asks about every name, and most fit none. */
const ANY_PATTERN = new RegExp(ALL_PATTERNS.map(([, { source }]) => source).join('|'), 'i');

export function constructOf(word: string): Construct | undefined {
  const matching = ANY_PATTERN.test(word) ? ALL_PATTERNS.find(([, each]) => each.test(word)) : undefined;
  return GATE_WORDS.get(word.toLowerCase()) ?? matching?.[0];
}

export function isDialect(word: string): boolean {
  return DIALECTS.some(([, pattern]) => pattern.test(word));
}

/** Whether the gate's word is more likely a name where a declaration can go on after it, as in `weight not low;`. */
export function yieldsToName(word: string): boolean {
  return ['moon', 'not', 'ccf'].includes(constructOf(word)!);
}

/** The K and N of `KofN`, or of the vote that a `MooN` is. `votK` has no N. */
export function votingOf(word: string): { k: number; n?: number } {
  const [, working, all] = MOON.exec(word) ?? [];
  if (all) return { k: Number(all) - Number(working) + 1, n: Number(all) };
  const [, k, n, only] = VOTING.exec(word) ?? [];
  return only ? { k: Number(only) } : { k: Number(k), n: Number(n) };
}

/** Whether the keyword may be followed by `=` and a value. */
export function takesArgument(word: string): boolean {
  return /^([pr]dep|pdep-bdmp|delay)$/i.test(word);
}

export const TIME_ATTRIBUTES: readonly string[] = [TIME, 'mintime', 'maxtime'];
export const BUILT_IN_WEIGHTS: readonly string[] = [COST, 'damage'];

/** The attributes whose value must be a linear expression, whatever the file declares. */
export const OWN_ATTRIBUTES: readonly string[] = [...TIME_ATTRIBUTES, ...BUILT_IN_WEIGHTS, 'price'];

/** An attribute, and its one value. */
export const [FAILS, NEVER] = ['fails', 'never'];

/** The attribute that makes a goal of a node. */
export const IMPACT = 'impact';

/** What a node can have once the library `iso21434` is included, with the levels of each. */
export const STANDARD_LEVELS: ReadonlyMap<string, readonly string[]> = new Map([
  ['elapsed', ['day', 'week', 'month', 'six_months', 'longer']],
  ['expertise', ['layman', 'proficient', 'expert', 'multiple_experts']],
  ['knowledge', ['public', 'restricted', 'confidential', 'strictly_confidential']],
  ['window', ['unlimited', 'easy', 'moderate', 'difficult']],
  ['equipment', ['standard', 'specialized', 'bespoke', 'multiple_bespoke']],
  [IMPACT, ['severe', 'major', 'moderate', 'negligible']],
]);

export const INCLUDE_STANDARD = 'For the ratings and impacts of ISO/SAE 21434, write `include "iso21434";`.';

/** Each is 1/`lambda`. */
export const MEAN_TIMES: readonly string[] = ['mttf', 'mtbf'];

/** The attributes that count for probabilities alone. */
export const CHANCE_ATTRIBUTES: readonly string[] = [...CHANCE_KEYS, ...MEAN_TIMES, ...UPKEEP_KEYS];

/** The known attributes that scenarios do not read. Their values may be any text. A `prio` only orders repairs. */
export const UNSUMMED_ATTRIBUTES: readonly string[] = [
  ...CHANCE_ATTRIBUTES,
  ...SHARE_KEYS,
  ...FOREIGN.keys(),
  'prio',
];

/** The words that the lexer takes for attributes even where no `=` follows. Everyday words such as `test` are none. */
export const KNOWN_ATTRIBUTES = [
  ...TIME_ATTRIBUTES,
  ...BUILT_IN_WEIGHTS,
  ...CHANCE_KEYS,
  ...['res', 'cov', 'repl', 'interval', 'repair', 'maintain', 'prio', 'aph'],
];

/** Whether the word means something where it stands before a `=`, so that an import must not use it as a name. */
export function isOwnWord(word: string): boolean {
  const words = [
    ...OWN_ATTRIBUTES,
    ...UNSUMMED_ATTRIBUTES,
    FAILS,
    'inf',
    'observations',
    'blocks',
    'hardens',
    'deployed',
  ];
  return words.includes(word.toLowerCase()) || constructOf(word) !== undefined;
}

/** Whether it is a number to a reader, though it may have quotes or a decimal comma. */
export function looksNumeric(text: string): boolean {
  return /^\s*[+-]?(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?(\s*\/\s*\d+)?\s*$/i.test(text);
}
