// Checks a repaired model against its known figures, through the command line.
import { expect } from 'vitest';
import { json } from '../cli/support';
import { near } from './risk-cases';

const MEASURES = ['unreliability', 'unavailability', 'pfd', 'frequency'] as const;

/** The figures under each measure are for `time`. `by` names where they come from. */
export type KnownRepair = { by: string; time: number | 'inf' } & Partial<
  Record<(typeof MEASURES)[number] | 'longRun' | 'meanTime', number>
>;

/**
 * The listed 0.0134265 is too low. Sabotage has worked after 33 d with the chance 0.01, and after 44 d with 0.013, so its
 * mean over 15 y is 0.0129156. The faults' mean is 0.000522893, and both hold for at most 0.013 of that: 0.0134317 in all.
 */
export const CORRECTED = { 'trip.dft': { pfd: 0.0134317 } };

export async function expectRepaired(text: string, known: KnownRepair) {
  const ask = (flags) => json(`risk - ${flags} --timeout 600`, text);
  const exact = (key, value) => ({ code: 0, method: 'exact', [key]: near(value) });
  for (const measure of MEASURES.filter((each) => each in known)) {
    const figure = exact(measure === 'frequency' ? measure : 'probability', known[measure]);
    expect(await ask(`--measure ${measure} --time ${known.time}`)).toMatchObject({ measure, ...figure });
  }
  if (known.longRun !== undefined)
    expect(await ask('--measure unavailability --time inf')).toMatchObject(
      exact('probability', known.longRun),
    );
  if (known.meanTime !== undefined)
    expect(await ask(`--mean-time --time ${known.time}`)).toMatchObject({
      meanTime: near(known.meanTime),
      meanTimeMethod: 'exact',
    });
}
