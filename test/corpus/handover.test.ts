// Other people's models, exported and read back. Each is refused by name, or has its figure again.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { aftermath } from '../cli/support';
import { expectClose, exported, foreignLines, HAS_SCRAM, risk, scram } from '../formats/handover/support';
import { galileoFiles } from './galileo-files';

const SHARED = join(import.meta.dirname, '../../../shared');
const FOLDERS = ['corpus/galileo', 'risk', 'repair'].filter((folder) => existsSync(join(SHARED, folder)));
const LIMIT = ['--timeout', '2'];
/** SCRAM takes minutes on some of the Aralia trees, and the import has tests of its own on them. */
const OPEN_PSA = (folder) =>
  existsSync(join(SHARED, folder))
    ? readdirSync(join(SHARED, folder))
        .filter((name) => !/^aralia-(?!chinese|baobab2|das9201|isp9605)|^chinese/.test(name))
        .map((name) => join(folder, name))
    : [];
const FILES = [
  ...FOLDERS.flatMap((folder) => galileoFiles(join(SHARED, folder)).map((path) => join(folder, path))),
  ...['risk/openpsa', 'repair/openpsa'].flatMap(OPEN_PSA),
];

async function textOf(path) {
  const file = join(SHARED, path);
  return path.endsWith('.xml') ? (await aftermath(['import', file])).out : readFileSync(file, 'utf8');
}

/** Bounds and estimates must overlap. */
function expectSame(back, ours) {
  if ([back, ours].every(({ method }) => ['exact', 'order'].includes(method)))
    return expectClose(back.probability, ours.probability);
  expect(back.range[0]).toBeLessThanOrEqual(ours.range[1] * 1.01);
  expect(ours.range[0]).toBeLessThanOrEqual(back.range[1] * 1.01);
}

describe.runIf(FILES.length > 0).each(['openpsa', 'galileo'])('export to %s', (to) => {
  let compared = 0;

  test.each(FILES)('%s', async (path) => {
    const text = await textOf(path);
    const { code, out, err } = await exported(to, text, LIMIT);
    if (code !== 0) return expect([out, /error: /.test(err)], err).toEqual(['', true]);
    if (to === 'galileo') expect(foreignLines(out)).toEqual([]);
    const back = to === 'galileo' ? out : (await aftermath('import -', out)).out;
    expect((await aftermath('check -', back)).code).toBe(0);
    if (err.includes('The model has no probabilities')) return;

    const ours = await risk(text, [...LIMIT, ...(to === 'openpsa' ? ['--measure', 'unavailability'] : [])]);
    const asked = to === 'galileo' ? ['--measure', ours.measure, '--time', ours.time] : [];
    expectSame(await risk(back, [...LIMIT, ...asked]), ours);
    compared++;
    if (to === 'openpsa' && HAS_SCRAM && ours.method === 'exact') {
      const flags = [.../`scram ([^`]*)`/.exec(out)[1].split(' '), '--limit-order', '1'];
      expectClose(scram(out, flags).probability, ours.probability, '', 1e-5);
    }
  });

  test('holds a good part of them', () => expect(compared).toBeGreaterThan(FILES.length / 5));
});
