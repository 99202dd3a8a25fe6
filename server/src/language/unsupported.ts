import type { Construct } from './vocabulary';

const WITHOUT_MAINTENANCE = 'Remove it to analyse the system without maintenance.';

/** The constructs that are read but never analysed, each with what to do instead. */
export const ADVICE: Partial<Record<Construct, string>> = {
  'pand-excl': 'Write `pand`, which also accepts inputs that succeed at the same instant.',
  'por-excl': 'Write `por`, which also accepts a first input that succeeds at the same instant as another.',
  inspection: WITHOUT_MAINTENANCE,
  repair: WITHOUT_MAINTENANCE,
  observer: WITHOUT_MAINTENANCE,
  'foreign-gate': 'Replace it with the nearest of the standard gates, or with a leaf.',
  'foreign-spare': 'Write `wsp` to analyse the system without repair.',
  'foreign-dependency': 'Replace it with an `fdep` or a `pdep`.',
};
