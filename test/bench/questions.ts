// Other questions than the first twenty scenarios, on models that are large in one way each.
import { readFileSync } from 'node:fs';
import { sparePool } from '../support/cliffs';
import { randomTree } from './models';

const numbered = (count, line) => Array.from({ length: count }, (_, index) => line(index));
const figures = (i) => `mintime=${1 + ((i * 7) % 23)} maxtime=${30 + (i % 11)} cost=${1 + ((i * 389) % 997)}`;

const tree = () => `toplevel root;\n${randomTree(1000)}`;
const fixture = (name) => () => readFileSync(`test/fixtures/${name}.dft`, 'utf8');

const wideVote = () =>
  [
    `toplevel T; T 1000of2000 ${numbered(2000, (i) => `s${i}`).join(' ')};`,
    ...numbered(2000, (i) => `s${i} ${figures(i)};`),
  ].join('\n');

/** A sequence of stages, in each of which two ways share a step and race to use it. */
const smallCircuits = () =>
  [
    `toplevel T; T sand ${numbered(200, (i) => `A${i} B${i}`).join(' ')};`,
    ...numbered(200, (i) => `A${i} or s${i} a${i}; B${i} pand b${i} C${i}; C${i} or s${i} c${i};`),
    ...numbered(200, (i) => [...'sabc'].map((x, place) => `${x}${i} ${figures(4 * i + place)};`).join(' ')),
  ].join('\n');

const longSequence = () =>
  [
    `toplevel T; T sand ${numbered(2000, (i) => `s${i}`).join(' ')};`,
    ...numbered(2000, (i) => `s${i} ${figures(i)};`),
  ].join('\n');

/** A tree in which every twelfth leaf is also an input of the gate of the leaf seventeen before it. */
const lightlyShared = () =>
  numbered(6, (i) => 12 * i + 17).reduce(
    (text, leaf) =>
      text.replace(new RegExp(`^(\\w+ (?:and|or|sand)(?= ).* s${leaf - 17})\\b`, 'm'), `$1 s${leaf}`),
    `toplevel root;\n${randomTree(80).replaceAll(/=[tc]\d/g, '=20')}`,
  );

const described = () =>
  [
    `toplevel T; T or ${numbered(500, (i) => `g${i}`).join(' ')};`,
    ...numbered(500, (i) => `g${i} and a${2 * i} a${2 * i + 1};`),
    ...numbered(1000, (i) => `param p${i} = ${1 + ((i * 37) % 99)}; a${i} cost=p${i} capec="CAPEC-${i}";`),
  ].join('\n');

/** By name: the model, and the command line without the file. */
export const QUESTIONS: Record<string, [() => string, string[]]> = {
  'Scenarios of 1,000 steps, each with a default and a property': [described, ['synth']],
  '1,000 leaves, by time': [tree, ['synth', '--sort', 'time']],
  '1,000 leaves, within a deadline': [tree, ['synth', '--where', 'total_time <= 150']],
  '1,000 leaves, within a budget': [tree, ['synth', '--where', 'total_cost <= 15400']],
  '1,000 leaves, above a cost': [tree, ['synth', '--where', 'total_cost >= 15500']],
  '1,000 leaves, the front': [tree, ['pareto']],
  '1,000 leaves, the steps ranked': [tree, ['defend']],
  'a sequence of 2,000 steps, ranked': [longSequence, ['defend']],
  '80 leaves, a few of them shared, the front': [lightlyShared, ['pareto']],
  'a vote of 1,000 in 2,000': [wideVote, ['synth']],
  '200 small modules with sharing': [smallCircuits, ['synth']],
  'dag-243, 2,000 scenarios': [fixture('bench/dag-243'), ['synth', '--limit', '2000']],
  '20 spare gates with one pool': [() => sparePool(20), ['synth']],
  'hospital, every scenario': [fixture('field/hospital'), ['synth', '--all', '--limit', '0']],
};
