import { resolve } from 'node:path';
import type { Bench } from '../bench';
import { median } from '../statistics';
import { duration, times, verdict } from '../table';

function* startUp(bench: Bench) {
  const file = resolve('examples/iot.dft');
  const { peakMb } = bench.timed('synth', file);
  const synth = [bench.command, 'synth', file];
  // In turns, so that a change in the load falls on both alike.
  const rounds = Array.from({ length: 21 }, () => [
    bench.once(process.execPath, ['-e', '0']),
    bench.once(process.execPath, synth),
  ]);
  const [bare, command] = [0, 1].map((index) => median(rounds.map((round) => round[index].ms)));
  yield {
    work: '`aftermath synth` on iot, whole process',
    ours: `command ${duration(command)}`,
    peakMb,
    peer: `\`node -e 0\` ${duration(bare)}`,
    target: 'at most 4×, plus 0.15 s',
    verdict: `${verdict(command <= 4 * bare + 150)}: ${times(command / bare)}`,
  };
}

export const startRows = { start: startUp };
