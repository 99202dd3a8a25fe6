import { resolve } from 'node:path';
import type { Bench } from '../bench';
import { against } from '../peers/compare';
import { imitator } from '../peers/imitator';
import { duration, engineTimes, engineVerdict, times } from '../table';

const SLOW_PEER_MS = 4000;

/** Both engines are in one row, so that IMITATOR is run once. */
function everyScenario(name, fixture) {
  return function* (bench: Bench) {
    const file = resolve(`test/fixtures/${fixture}.dft`);
    const engine = bench.engine(file, 'synthesize', { limit: 0 });
    const fast = bench.timed('synth', file, '--limit', '0');
    const automata = bench.timed('synth', file, '--limit', '0', '--engine', 'automata');
    const peer = bench.hasPeer('imitator')
      ? imitator(bench, file, [fast.answer, automata.answer])
      : undefined;

    const limitMs = name === 'iot' ? 5 : peer?.ms >= SLOW_PEER_MS ? peer.ms / 1000 : undefined;
    const met = limitMs ? engineVerdict(engine, limitMs) : 'no target';
    const compared = against('IMITATOR', peer, engine.firstMs, met);
    yield {
      work: `${name}: every scenario`,
      ours: engineTimes(engine),
      peakMb: fast.peakMb,
      target: name === 'iot' ? 'engine 5 ms' : 'engine 1,000× where IMITATOR takes 4 s',
      peer: compared.peer,
      verdict: peer
        ? `${compared.verdict} first, ${times(peer.ms / engine.warmMs)} warm`
        : limitMs
          ? met
          : compared.verdict,
    };
    yield {
      work: `${name}: the same, \`--engine automata\``,
      ours: `command ${duration(automata.ms)}`,
      peakMb: automata.peakMb,
      target: 'faster than IMITATOR',
      ...against('IMITATOR', peer, automata.ms),
    };
  };
}

export const smallRows = Object.fromEntries([
  ['small/iot', everyScenario('iot', 'reference/iot')],
  ['small/falcon9', everyScenario('falcon9', 'reference/spacex')],
  ...['tree-5', 'tree-6', 'tree-7', 'tree-8'].map((name) => [
    `small/${name}`,
    everyScenario(name, `bench/${name}`),
  ]),
]);
