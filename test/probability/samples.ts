import { readModel } from '../../server/src/language';
import { FIRST_SEED } from '../support/rounds';
import { chancesOf } from './support';
import { randomTree, type Style, textOf } from './tree';
import { WholeChain } from './whole-chain';

const STATIC = ['and', 'or', 'vot'];
const ORDERED = [...STATIC, 'pand', 'por'];
const SPARES = ['wsp', 'wsp', 'csp', 'hsp'];
const TURNS = ['sand', 'sand', 'sor', 'sor', 'xor'];
const DEPENDENCIES = ['fdep', 'fdep', 'pdep=0.3'];
const TIES = [...DEPENDENCIES, 'seq', 'seq', 'mutex'];
const EVERY = [...ORDERED, ...SPARES, ...TURNS];

export const STYLES: Record<string, Style> = {
  'static gates with dependencies': { times: 'markov', words: STATIC, ties: DEPENDENCIES, sharing: 0.4 },
  'order and constraints': { times: 'exponential', words: ORDERED, ties: TIES, sharing: 0.3 },
  'spares with modules': { times: 'exponential', words: [...ORDERED, ...SPARES], ties: TIES, sharing: 0.1 },
  'symmetric halves': {
    times: 'exponential',
    words: [...ORDERED, ...SPARES],
    ties: TIES,
    sharing: 0.1,
    twins: true,
  },
  'every gate, with phases and coins': { times: 'markov', words: EVERY, ties: TIES, sharing: 0.2 },
  'trees of fixed times': { times: 'fixed', words: [...STATIC, ...TURNS], ties: [], sharing: 0 },
  'spares with fixed times': {
    times: 'fixed',
    words: [...SPARES, 'hsp', 'or', 'sor'],
    ties: ['fdep'],
    sharing: 0.1,
  },
  'dependents whose failure is read': {
    times: 'fixed',
    words: [...STATIC, ...TURNS],
    ties: DEPENDENCIES,
    sharing: 0.1,
  },
  'sequences over fixed times': { times: 'fixed', words: [...STATIC, 'sand'], ties: ['seq'], sharing: 0.2 },
  'every gate, with fixed times': { times: 'fixed', words: EVERY, ties: TIES, sharing: 0.2 },
};

/** The seeds that give a model which is not refused. */
export function* samples(style: Style, count: number) {
  for (let seed = FIRST_SEED + 1; count > 0; seed++) {
    const tree = randomTree(seed, style);
    const text = textOf(tree);
    const { model: plain } = readModel(text);
    if (!plain || plain.refusals.some(({ kind }) => kind !== 'tangled')) continue;
    const model = {
      ...plain,
      nodes: plain.nodes.map((node) => ({ ...node, blocked: tree.blocked.includes(node.name) })),
    };
    if (chancesOf(model).refusals.length > 0) continue;
    const whole = new WholeChain(tree);
    // Modules that meet only where dormancy makes no difference have a test of their own.
    if ([...whole.rules.heads.values()].some((heads) => heads.length > 1)) continue;
    count--;
    yield { model, whole, about: `in seed ${seed}, with [${tree.blocked}] blocked:\n${text}\n` };
  }
}
