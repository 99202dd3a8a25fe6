import type { Construct } from './vocabulary';

/** The constructs that are read but never analysed, each with what to do instead. */
export const ADVICE: Partial<Record<Construct, string>> = {
  'pand-excl': 'Write `pand`, which also accepts inputs that succeed at the same instant.',
  'por-excl': 'Write `por`, which also accepts a first input that succeeds at the same instant as another.',
  repair:
    'Remove it, and give each leaf a `repair` or an `mttr`. Each is then repaired without waiting for another.',
  observer: 'Remove it, and say with `dc` or `test` how the failures of each leaf are found.',
  'foreign-gate': 'Replace it with the nearest of the standard gates, or with a leaf.',
  'foreign-spare': 'Write `wsp`, which goes back to a repaired input.',
  'foreign-dependency': 'Replace it with an `fdep` or a `pdep`.',
};
