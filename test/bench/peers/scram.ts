import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Bench } from '../bench';
import { expectAnswer } from '../table';
import { booleanModel } from './boolean';

/** SCRAM writing every minimal cut set, of which it must find `count`. */
export function scram(bench: Bench, file, count) {
  const { gates, leaves } = booleanModel(file);
  const definitions = [
    ...gates.map((gate) => `<define-gate name="${gate.name}">${formula(gate)}</define-gate>`),
    ...leaves.map(({ name }) => `<define-basic-event name="${name}"/>`),
  ];
  bench.write(
    'peer.xml',
    `<opsa-mef><define-fault-tree name="tree">${definitions.join('\n')}</define-fault-tree></opsa-mef>`,
  );
  const run = bench.whole('scram', [
    '--bdd',
    '--limit-order',
    `${leaves.length}`,
    'peer.xml',
    '-o',
    'report.xml',
  ]);
  if (run.capped) return run;
  const report = readFileSync(join(bench.folder, 'report.xml'), 'utf8');
  expectAnswer("SCRAM's count", /<sum-of-products [^>]*products="(\d+)"/.exec(report)?.[1], count);
  return run;
}

/** SCRAM's exact probability of an Open-PSA file. It lists the cut sets of one event only, which is its least. */
export function scramProbability(bench: Bench, xml) {
  const { ms } = bench.whole('scram', ['--bdd', '--probability', 'true', '-l', '1', xml, '-o', 'report.xml']);
  const report = readFileSync(join(bench.folder, 'report.xml'), 'utf8');
  return { ms, probability: Number(/<sum-of-products [^>]*probability="([^"]+)"/.exec(report)?.[1]) };
}

function formula({ inputs, needed }) {
  const events = inputs.map((name) => `<event name="${name}"/>`).join('');
  if (inputs.length === 1) return events;
  if (needed === 1) return `<or>${events}</or>`;
  return needed === inputs.length ? `<and>${events}</and>` : `<atleast min="${needed}">${events}</atleast>`;
}
