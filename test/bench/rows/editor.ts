import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { connect } from '../../cli/lsp-client';
import { endlessModel } from '../../lsp/endless';
import type { Bench } from '../bench';
import { chancyTree, mixedTree, randomTree } from '../models';
import { median } from '../statistics';
import { duration, expectAnswer, verdict } from '../table';

const URI = 'untitled:edited';
const ROUNDS = 15;
/** With its gates, 1,000 nodes. */
const TREE = randomTree(667);
const FAULTS = chancyTree(667, 'faults');
const MIXED = mixedTree(572);
const ABOUT = new Map([
  [FAULTS, ' with probabilities'],
  [MIXED, ' with attacks and faults'],
]);

/** Each edit shows in both answers: in a warning about its parameter, and in the cost of the top's first input. */
function edition(number, tree) {
  return `toplevel top;\ntop ${ABOUT.has(tree) ? 'and' : 'sand'} start root;\nstart or step;\nstep cost=${number};\nparam unused${number};\n${tree}`;
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function untilFresh(client, number, send, tree) {
  return timed(async () => {
    const diagnosed = new Promise((resolve) =>
      client.connection.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => {
        if (diagnostics.some(({ message }) => message.includes(`unused${number}`))) resolve();
      }),
    );
    await send(URI, edition(number, tree));
    const [hints] = await Promise.all([client.hints(URI), diagnosed]);
    const fresh = `${ABOUT.has(tree) ? 'probability 1, ' : ''}cost ${number}${tree === FAULTS ? '' : ', time 0'}`;
    expectAnswer(
      'Having fresh hints',
      hints.some((label) => label.trim() === fresh),
      true,
    );
  });
}

export function peakMb({ pid }) {
  const status = `/proc/${pid}/status`;
  return existsSync(status) ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1] / 1024 : undefined;
}

const spread = (values) => `${duration(median(values))} median, ${duration(Math.max(...values))} worst`;

async function* edits(client, openMs, tree) {
  const editMs = [];
  for (let round = 1; round <= ROUNDS; round++)
    editMs.push(await untilFresh(client, 100 + round, client.change, tree));
  yield {
    work: `An edit to fresh diagnostics and hints${ABOUT.get(tree) ?? ''}, 1,000 nodes`,
    ours: `${spread(editMs)}; ${duration(openMs)} on opening`,
    peakMb: peakMb(client),
    target: '300 ms',
    verdict: verdict(median(editMs) <= 300),
  };
}

async function* whileBusy(client) {
  await client.open('untitled:hard', endlessModel());
  const source = new CancellationTokenSource();
  const command = { command: 'aftermath.synthesize', arguments: ['untitled:hard'] };
  let busy = true;
  const ended = client.connection
    .sendRequest('workspace/executeCommand', command, source.token)
    .catch(() => undefined)
    .then(() => (busy = false));
  const place = { textDocument: { uri: URI }, position: { line: 1, character: 16 } };
  const results = [];
  for (const feature of ['hover', 'completion']) {
    const answerMs = [];
    for (let round = 0; round < ROUNDS; round++) {
      await delay(20);
      answerMs.push(
        await timed(async () => {
          const answer = await client.connection.sendRequest(`textDocument/${feature}`, place);
          expectAnswer(
            `Having a ${feature}`,
            Boolean(answer?.contents ?? (answer?.items ?? answer)?.length),
            true,
          );
        }),
      );
    }
    results.push({
      work: `A ${feature} on 1,000 nodes while an analysis runs`,
      ours: spread(answerMs),
      peakMb: peakMb(client),
      target: '100 ms',
      verdict: verdict(Math.max(...answerMs) <= 100),
    });
  }
  expectAnswer('That the analysis was still running', busy, true);
  source.cancel();
  await ended;
  yield* results;
}

function withServer(row, tree = TREE) {
  return async function* (bench: Bench) {
    const client = await connect(process.execPath, [bench.command], { env: bench.env });
    try {
      yield* row(client, await untilFresh(client, 100, client.open, tree), tree);
    } finally {
      await client.close();
    }
  };
}

/** Each edit gives the example another test interval, and a cost by which its hint is known. */
async function* trip(bench: Bench) {
  const text = readFileSync('examples/trip.dft', 'utf8');
  const client = await connect(process.execPath, [bench.command], { env: bench.env });
  try {
    const editMs = [];
    for (let round = 0; round <= ROUNDS; round++) {
      const edited = text
        .replace('TI = 1y', `TI = ${8000 + round}h`)
        .replace('cost=5000', `cost=${5100 + round}`);
      editMs.push(
        await timed(async () => {
          await (round === 0 ? client.open : client.change)(URI, edited);
          const hints = await client.hints(URI);
          const isFresh = (label) =>
            /^PFDavg .* SIL 1;/.test(label.trim()) && label.includes(`105,${100 + round}`);
          expectAnswer('Having fresh hints', hints.some(isFresh), true);
        }),
      );
    }
    const openMs = editMs.shift();
    yield {
      work: 'An edit to fresh hints on trip.dft',
      ours: `${spread(editMs)}; ${duration(openMs)} on opening`,
      peakMb: peakMb(client),
      target: '300 ms',
      verdict: verdict(median(editMs) <= 300),
    };
  } finally {
    await client.close();
  }
}

export const editorRows = {
  'editor/trip': trip,
  'editor/edit': withServer(edits),
  'editor/probabilities': withServer(edits, FAULTS),
  'editor/mixed': withServer(edits, MIXED),
  'editor/busy': withServer(whileBusy),
};
