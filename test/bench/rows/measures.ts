import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { Random } from '../../support/random-model';
import { type Bench, shared } from '../bench';
import { scramProbability } from '../peers/scram';
import { greatest } from '../statistics';
import { duration, engineTimes, engineVerdict, expectAnswer, skipped, times, verdict } from '../table';

const folder = shared('repair');
const MOST_MB = 500;

/** Groups of four channels under an OR, tested every month, half a year or year. Half of the groups have a common cause. */
function testedLeaves(leaves) {
  const random = new Random(leaves);
  const pick = (options) => options[random.between(0, options.length - 1)];
  const groups = Array.from({ length: leaves / 4 }, (_, group) => `g${group}`);
  const statements = groups.flatMap((group, at) => {
    const names = [0, 1, 2, 3].map((channel) => `${group}_${channel}`);
    const upkeep = `dc=${pick([0.6, 0.9, 0.99])} test=${[730, 4380, 8760][at % 3]} test_coverage=0.95 mttr=${pick([8, 24, 72])}`;
    const rates = names.map(() => random.between(100, 999));
    const isCommon = at % 2 === 0;
    return [
      `${group} ${pick(['1oo4', '2oo4', '3oo4'])} ${names.join(' ')}${isCommon ? ' beta=0.05' : ''};`,
      ...names.map((name, channel) => `${name} lambda=${rates[isCommon ? 0 : channel]}e-9 ${upkeep};`),
    ];
  });
  return `mission 175200; measure pfd; toplevel root;\nroot or ${groups.join(' ')};\n${statements.join('\n')}`;
}

function* known(bench: Bench) {
  const work = 'Each known figure of a repaired model';
  if (!folder) return yield skipped(work);
  const entries = Object.entries(JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')));
  const runs = entries.flatMap(([path, { time, longRun, meanTime, ...figures }]) => {
    const [name, sources] = [basename(path), path.split(' ').map((each) => resolve(folder, each))];
    const file = path.endsWith('.xml')
      ? bench.write(`${name}.dft`, bench.aftermath('import', ...sources))
      : sources[0];
    const questions = [
      ...Object.keys(figures).flatMap((metric) => (metric === 'by' ? [] : [{ metric, time: `${time}` }])),
      ...(longRun ? [{ metric: 'unavailability', time: 'inf' }] : []),
      ...(meanTime ? [{ metric: 'unreliability', time: `${time}`, meanTime: true }] : []),
    ];
    return questions.map((question) => ({
      name,
      file,
      question,
      ms: bench.engineOnce(file, 'risk', question).firstMs,
    }));
  });
  const { name, file, question } = greatest(runs, ({ ms }) => ms);
  const flags = [
    '--measure',
    question.metric,
    '--time',
    question.time,
    ...(question.meanTime ? ['--mean-time'] : []),
  ];
  const { answer, peakMb } = bench.peak('risk', file, ...flags);
  expectAnswer('The method', answer.method, 'exact');
  const engine = bench.engine(file, 'risk', question);
  yield {
    work: `${work}; the slowest of ${runs.length} is ${name} with ${flags.join(' ')}`,
    ours: engineTimes(engine),
    peakMb,
    target: 'exact, engine 300 ms each',
    verdict: peakMb <= MOST_MB ? engineVerdict(engine, 300) : verdict(false),
  };
}

function* negation(bench: Bench) {
  const [work, xml] = ['Aralia: das9601, which has negation', shared('risk/openpsa/aralia-das9601.xml')];
  if (!xml) return yield skipped(work);
  const file = bench.write('das9601.dft', bench.aftermath('import', xml));
  const { ms, peakMb, answer } = bench.timed('risk', file);
  expectAnswer('The unavailability', answer.probability.toPrecision(5), '0.0042344');
  const peer = bench.hasPeer('scram') ? scramProbability(bench, xml) : undefined;
  yield {
    work,
    ours: `command ${duration(ms)}; ${engineTimes(bench.engine(file, 'risk'))}`,
    peakMb,
    peer: peer && `SCRAM ${duration(peer.ms)}`,
    target: 'ahead of SCRAM',
    verdict: peer ? `${verdict(ms < peer.ms && peakMb <= MOST_MB)}: ${times(peer.ms / ms)}` : 'no peer',
  };
}

function* pfd(bench: Bench) {
  const [small, large] = [100, 1000].map((leaves) => {
    const file = bench.write(`tested-${leaves}.dft`, testedLeaves(leaves));
    const { answer, peakMb } = bench.peak('risk', file);
    expectAnswer('The method', answer.method, 'exact');
    return { ...bench.engine(file, 'risk'), peakMb };
  });
  const [first, warm] = ['firstMs', 'warmMs'].map((time) => large[time] / small[time]);
  yield {
    work: 'PFDavg of 1,000 tested leaves, with three intervals, over 20 years',
    ours: `${engineTimes(large)}; ${times(first)} that of 100 leaves first, ${times(warm)} warm`,
    peakMb: large.peakMb,
    target: 'engine 1 s, and at most 15×',
    verdict:
      Math.max(first, warm) <= 15 && large.peakMb <= MOST_MB ? engineVerdict(large, 1000) : verdict(false),
  };
}

/** The same plant beside sabotage. A quarter of the defenses block a channel, and the others lower its rate. */
function defendedPlant(defenses) {
  const random = new Random(defenses);
  const offered = Array.from({ length: defenses - 2 }, (_, at) => {
    const leaf = `g${random.between(0, 24)}_${random.between(0, 3)}`;
    const effect = at % 4 === 0 ? `blocks ${leaf}` : `hardens ${leaf} lambda*=0.${random.between(1, 6)}`;
    return `defense d${at} price=${random.between(5, 99)} ${effect};`;
  });
  return [
    testedLeaves(100).replace('root or', 'root or sabotage'),
    'sabotage sand reach key load; reach or phish vpn; phish time=336 cost=50 prob=0.2;',
    'vpn time=72 cost=200 prob=0.4; key prob=0.05; load time=720 cost=1000 prob=0.5;',
    'defense mfa price=80 blocks vpn; defense alarm price=30 hardens key prob*=0.02;',
    ...offered,
  ].join('\n');
}

function* searches(bench: Bench) {
  const runs = [
    ['Importance under PFDavg of 100 tested leaves', testedLeaves(100), 'risk', { importance: true }],
    ['Plans by PFDavg for 100 tested leaves and 20 defenses', defendedPlant(20), 'riskAdvice', {}],
    ['Plans by PFDavg for 100 tested leaves and 40 defenses', defendedPlant(40), 'riskAdvice', {}],
  ] as const;
  for (const [work, text, call, question] of runs) {
    const engine = bench.engine(bench.write('plant.dft', text), call, question);
    yield { work, ours: engineTimes(engine), target: 'engine 1 s', verdict: engineVerdict(engine, 1000) };
  }
}

export const measureRows = {
  'measures/known': known,
  'measures/negation': negation,
  'measures/pfd': pfd,
  'measures/searches': searches,
};
