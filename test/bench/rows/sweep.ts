// Every command, export and page of the view, on natural models of three sizes.
import { EXPORT_FORMATS } from '../../../server/src/formats/export-format';
import { NATURAL_FAMILIES, naturalModel } from '../../support/natural-models';
import type { Bench } from '../bench';
import { duration, verdict } from '../table';

/** The leaves, and the seconds after which a cell is stopped. */
const SIZES = [
  [100, 2],
  [1000, 3],
  [10_000, 8],
];
const TARGET_MS = 1000;
const PAGES = ['summary', 'scenarios', 'tree', 'probability', 'trade-offs', 'defenses'];
const ENDINGS = { 0: undefined, 1: 'refused', 3: 'stopped' };

const command =
  (name, ...flags) =>
  (bench: Bench, file, seconds) => [
    bench.command,
    name,
    file,
    ...flags,
    ...(name === 'check' ? [] : ['--timeout', seconds]),
  ];

/** By name: the arguments of Node. */
const WORKS = {
  check: command('check'),
  synth: command('synth'),
  'synth-by-time': command('synth', '--sort', 'time'),
  pareto: command('pareto'),
  defend: command('defend'),
  risk: command('risk'),
  ...Object.fromEntries(
    EXPORT_FORMATS.map((to) => [
      `export-${to}`,
      command('export', '--to', to, ...(to === 'csv' ? ['--limit', '200'] : [])),
    ]),
  ),
  ...Object.fromEntries(
    PAGES.map((page) => [`page-${page}`, (_, file, seconds) => ['page.cjs', file, page, seconds]]),
  ),
};

/** What does not finish at one size is not tried at the next. */
function sweepRow(family, work) {
  return function* (bench: Bench) {
    const cells = [];
    for (const [size, seconds] of SIZES) {
      const file = bench.write('sweep.dft', naturalModel(family, size));
      const args = WORKS[work](bench, file, `${seconds}`);
      const { status, ...usage } = bench.usage(args, Object.keys(ENDINGS).map(Number), 2 * seconds);
      cells.push({ size, ...usage, ending: status === null ? 'ended' : ENDINGS[status] });
      if (status !== 0) break;
    }
    yield {
      work: `${family}: ${work}`,
      ours: cells.map(({ size, ms, ending }) => `${size}: ${ending ?? duration(ms)}`).join('; '),
      peakMb: Math.max(...cells.map(({ peakMb = 0 }) => peakMb)),
      target: '100 leaves in 1 s',
      verdict: verdict(!cells[0].ending && cells[0].ms <= TARGET_MS),
    };
  };
}

export const sweepRows = Object.fromEntries(
  NATURAL_FAMILIES.flatMap((family) =>
    Object.keys(WORKS).map((work) => [`sweep/${family}/${work}`, sweepRow(family, work)]),
  ),
);
