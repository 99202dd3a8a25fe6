import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SHARING_SIZES, sharingCliff } from '../../support/sharing-cliffs';
import { type Bench, shared } from '../bench';
import { duration, expectAnswer, skipped, verdict } from '../table';

const [LARGE_SECONDS, MOST_MB, FIRST] = [10, 500, 20];
const CALLS = { synth: 'synthesize', pareto: 'front', defend: 'defend' };

/** The whole answer at the usual size, and the first scenarios or plans, or the front, at three times that. */
function sharingRow(name, size) {
  return function* (bench: Bench) {
    const { text, command, sort, where } = sharingCliff(name, size);
    const { firstMs } = bench.engineOnce(bench.write(`${name}.dft`, text), CALLS[command], { sort, where });

    const larger = sharingCliff(name, 3 * size);
    const flags = [...(sort ? ['--sort', sort] : []), ...(larger.where ? ['--where', larger.where] : [])];
    const file = bench.write(`${name}-large.dft`, larger.text);
    const large = bench.peakOfAny(command, file, ...flags, '--timeout', `${LARGE_SECONDS}`);
    const { complete, scenarios, plans, points } = large.answer;
    const listed = (scenarios ?? plans ?? points).length;
    if (complete) expectAnswer('Having an answer', listed > 0, true);
    const isEnough = complete || (!points && listed >= FIRST);
    yield {
      work: `${name}: size ${size}, and ${3 * size}`,
      ours: `engine ${duration(firstMs)}, and command ${duration(large.processorMs)} of processor time, ${complete ? 'whole' : `stopped after ${listed}`}`,
      peakMb: large.peakMb,
      target: `1 s, and ${LARGE_SECONDS} s; ${MOST_MB} MB`,
      verdict: verdict(firstMs <= 1000 && isEnough && large.peakMb <= MOST_MB),
    };
  };
}

function manyDefenses(name, size) {
  return function* (bench: Bench) {
    const file = bench.write(`${name}.dft`, sharingCliff(name, size).text);
    const { processorMs, peakMb, answer } = bench.peak('defend', file);
    expectAnswer('Having plans', answer.plans.length > 1, true);
    yield {
      work: `${name}: ${size} leaves, and a defense for every fifth`,
      ours: `command ${duration(processorMs)} of processor time`,
      peakMb,
      target: `5 s; ${MOST_MB} MB`,
      verdict: verdict(processorMs <= 5000 && peakMb <= MOST_MB),
    };
  };
}

/** The models that the families were made after. The first line of each is its command. */
function* originals(bench: Bench) {
  const folder = shared('cliffs/scenarios');
  if (!folder) return yield skipped('the models behind the families with sharing');
  for (const name of readdirSync(folder)) {
    const file = join(folder, name);
    const [, command, sort, where] = /aftermath (\w+) FILE(?: --sort (\w+))?(?: --where '(.*)')?/.exec(
      readFileSync(file, 'utf8'),
    );
    const firstMs = bench.engineFirst(file, CALLS[command], { sort, where });
    yield {
      work: name,
      ours: `engine ${duration(firstMs)}`,
      target: '1 s',
      verdict: verdict(firstMs <= 1000),
    };
  }
}

const familyRows = Object.fromEntries(
  Object.entries(SHARING_SIZES).map(([name, size]) => [
    `sharing/${name}`,
    (name === 'layers-defenses' ? manyDefenses : sharingRow)(name, size),
  ]),
);

export const sharingRows = { ...familyRows, 'sharing/originals': originals };
