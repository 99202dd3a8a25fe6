import { resolve } from 'node:path';
import type { Bench } from '../bench';
import { median } from '../statistics';
import { duration, times, verdict } from '../table';

function* startUp(bench: Bench) {
  const file = resolve('examples/iot.dft');
  const { peakMb } = bench.timed('synth', file);
  const synth = [bench.command, 'synth', file];
  const noCache = { ...bench.env, XDG_CACHE_HOME: bench.write('not-a-folder', '') };
  // In turns, so that a change in the load falls on all three alike.
  const rounds = Array.from({ length: 21 }, () => [
    bench.once(process.execPath, ['-e', '0']),
    bench.once(process.execPath, synth),
    bench.once(process.execPath, synth, noCache),
  ]);
  const [bare, cached, uncached] = [0, 1, 2].map((index) => median(rounds.map((round) => round[index].ms)));
  yield {
    work: '`aftermath synth` on iot, whole process',
    ours: `command ${duration(cached)}, or ${duration(uncached)} with no code cache`,
    peakMb,
    peer: `\`node -e 0\` ${duration(bare)}`,
    target: 'at most 4×',
    verdict: `${verdict(cached <= 4 * bare)}: ${times(cached / bare)}, or ${times(uncached / bare)}`,
  };
}

export const startRows = { start: startUp };
