import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { connect } from '../../cli/lsp-client';
import { threatAnalysis } from '../../support/threat-analysis';
import type { Bench } from '../bench';
import { chancyTree, mixedTree, randomTree } from '../models';
import { median } from '../statistics';
import { duration, expectAnswer, verdict } from '../table';
import { peakMb } from './editor';

const ROUNDS = 15;

/** Every fifth is on the first node. Each `claim` is told its number. */
function requirements(count, nodes, claims) {
  return Array.from({ length: count }, (_, at) => {
    const node = nodes[at % 5 === 0 ? 0 : at % nodes.length];
    return `require R${at} ${node} ${claims[at % claims.length](at)};`;
  }).join('\n');
}

const ON_TOTALS = [
  (at) => `cost >= ${40 * at}`,
  (at) => `time > ${at}`,
  (at) => `cost <= ${2000 * at}`,
  () => 'impossible',
  (at) => `cost > ${400 * at}`,
  (at) => `time <= ${4 * at}`,
  (at) => `cost >= ${100 * at}`,
];
const ON_RISKS = [
  (at) => `risk <= ${at % 5}`,
  (at) => `potential >= ${at % 20}`,
  (at) => `risk < ${1 + (at % 4)} attacker=insider`,
  (at) => `cost >= ${100 * at}`,
];

/** The nodes that start the lines which match, so the largest gates of a `randomTree` first. */
const namesIn = (text, pattern) => [...text.matchAll(pattern)].map(([, name]) => name);
const onTree = (tree, claims) =>
  `toplevel root;\n${tree}\n${requirements(50, namesIn(tree, /^(root|g\d+) /gm), claims)}`;
const onGoals = (text) => `${text}\n${requirements(50, namesIn(text, /^(\S+) .*impact=/gm), ON_RISKS)}`;

const REQUIRED = {
  'four open parameters': () => onTree(randomTree(1000), ON_TOTALS),
  'attacks and faults': () => onTree(mixedTree(1000), ON_TOTALS),
  probabilities: () =>
    `mission 1;\n${onTree(chancyTree(1000, 'faults'), [(at) => `unreliability < ${at / 50 || 1}`])}`,
  'goals that share steps': () => onGoals(threatAnalysis('nested', 1000, 30, 30)),
};

function* thousandLeaves(bench: Bench) {
  for (const [name, text] of Object.entries(REQUIRED)) {
    const { answer, processorMs, peakMb } = bench.peakOfAny('verify', bench.write('required.dft', text()));
    yield {
      work: `\`verify\`: 50 requirements on 1,000 leaves, with ${name}`,
      ours: `processor ${duration(processorMs)}`,
      peakMb,
      target: 'processor 3 s, 500 MB',
      verdict: verdict(answer.complete && processorMs <= 3000 && peakMb <= 500),
    };
  }
}

function* tripSystem(bench: Bench) {
  const { answer, ms, peakMb } = bench.peakOfAny('verify', resolve('examples/trip.dft'));
  yield {
    work: '`verify`: the trip system, with its longest test interval',
    ours: `command ${duration(ms)}`,
    peakMb,
    target: '1 s',
    verdict: verdict(answer.complete && ms <= 1000),
  };
}

/** Of all the server's threads so far. Linux counts it in hundredths of a second. */
function processorMsOf({ pid }) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
  return 10 * (Number(user) + Number(system));
}

/** Each edit gives the key's relay another cost, which the hint of the last requirement names. */
async function* editedCar(bench: Bench) {
  const paths = Object.fromEntries(
    readdirSync('examples/car').map((name) => [
      name,
      bench.write(name, readFileSync(`examples/car/${name}`, 'utf8')),
    ]),
  );
  const [uri, car] = [pathToFileURL(paths['car.dft']).href, readFileSync(paths['car.dft'], 'utf8')];
  const claims = [
    ...ON_RISKS.map((claim) => (at) => claim(at).replace('insider', 'thief')),
    (at) => `time > ${at}d`,
  ];
  const more = requirements(43, namesIn(car, /^(".*?") .*impact=/gm), claims);
  const edition = (cost) =>
    `${car.replace('cost=900', `cost=${cost}`)}\n${more}\nrequire last "steal the car" cost >= 100;`;
  const client = await connect(process.execPath, [bench.command], { env: bench.env });
  try {
    await client.open(uri, edition(900));
    await client.hints(uri);
    const [editMs, before] = [[], processorMsOf(client)];
    for (let cost = 901; cost <= 900 + ROUNDS; cost++) {
      const start = performance.now();
      await client.change(uri, edition(cost));
      const hints = await client.hints(uri);
      editMs.push(performance.now() - start);
      expectAnswer('Having a fresh verdict', hints.at(-1).trim(), `holds (lowest cost €${cost})`);
    }
    yield {
      work: 'An edit to the verdicts of 50 requirements on the car',
      ours: `${duration(median(editMs))} median, ${duration(Math.max(...editMs))} worst; processor ${duration((processorMsOf(client) - before) / ROUNDS)}`,
      peakMb: peakMb(client),
      target: '500 ms, 500 MB',
      verdict: verdict(median(editMs) <= 500 && !(peakMb(client) > 500)),
    };
  } finally {
    await client.close();
  }
}

export const requirementRows = {
  'requirements/verify': thousandLeaves,
  'requirements/trip': tripSystem,
  'requirements/hints': editedCar,
};
