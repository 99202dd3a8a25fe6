import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { aftermath } from '../cli/support';
import { CORRECTIONS, RELEASES } from './corrections';
import { noHurry } from './questions';

const FOLDER = 'test/fixtures/released';
/** Text for people may be reworded. */
const FOR_PEOPLE = /\.(message|notes|noProbability)$/;
/** How close the manual says that an exact probability is. */
const EXACT = 1e-6;
/** Null there means "not known", so a value is a gain. */
const MAY_BECOME_KNOWN = /^output\.(count|thresholds)$/;

/** The paths at which `now` does not hold what was recorded. An object may gain fields; a list may not change. */
function differences(recorded, now, path = ''): string[] {
  if (FOR_PEOPLE.test(path)) return typeof now === typeof recorded ? [] : [path];
  if (typeof recorded === 'number' && typeof now === 'number')
    return Math.abs(now - recorded) <= EXACT * Math.abs(recorded) ? [] : [path];
  if (recorded === null && MAY_BECOME_KNOWN.test(path)) return now === undefined ? [path] : [];
  if (typeof recorded !== 'object' || recorded === null) return recorded === now ? [] : [path];
  if (typeof now !== 'object' || now === null) return [path];
  if (Array.isArray(recorded) && recorded.length !== now.length) return [path];
  return Object.keys(recorded).flatMap((key) =>
    differences(recorded[key], now[key], path ? `${path}.${key}` : key),
  );
}

test('the comparison allows new fields, and sees a lost field, a changed value and a longer list', () => {
  expect(differences({ a: [{ b: 1 }] }, { a: [{ b: 1, c: 2 }], d: 3 })).toEqual([]);
  expect(differences([0.5, 1e-9, 0], [0.5000001, 1.1e-9, 1e-300])).toEqual(['1', '2']);
  expect(differences({ a: 1, b: '2', c: [1], d: null }, { b: 2, c: [1, 2], d: 0 })).toEqual([...'abcd']);
});

describe.each(RELEASES)('the answers of %s', (release) => {
  const records = readFileSync(`${FOLDER}/${release}.jsonl`, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

  test.each(records.map((record) => [record.args.join(' '), record]))(
    '%s',
    async (line, { args, ...then }) => {
      const { code, out } = await aftermath([...args, '--json', ...noHurry(args)]);
      const changed = differences(then, { code, output: out ? JSON.parse(out) : null });
      const corrections = CORRECTIONS.filter(
        ({ command, last }) => command.test(line) && RELEASES.indexOf(release) <= RELEASES.indexOf(last),
      );
      expect(changed.filter((path) => !corrections.some(({ paths }) => paths.test(path)))).toEqual([]);
      const needless = corrections.filter(({ paths }) => !changed.some((path) => paths.test(path)));
      expect(needless.map(({ why }) => why)).toEqual([]);
    },
  );
});
