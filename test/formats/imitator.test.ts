import { execFile, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { explore } from '../../server/src/automata';
import { toImitator } from '../../server/src/formats/imitator';
import { parseConstraint } from '../../server/src/language';
import { assumptionsOf, Budget } from '../../server/src/model';
import { deployAll, FAMILIES } from '../automata/agreement';
import { temporaryFolders } from '../support/folders';
import { modelOf } from '../support/model';
import { randomModel } from '../support/random-model';
import { expectSameSet, parseUnion, referenceCases, unionOf } from '../support/reference';
import { ROUNDS, seedsFor } from '../support/rounds';

const AWKWARD = `
  param loc; param loc_2;
  toplevel "root";
  "root" sand "*) end (*" "a b" "a_b" "攻击" "防御" "9 __proto__";
  "*) end (*" time=loc cost=1; "a b" time=1 cost=loc_2; "a_b" time=1 cost=10;
  "攻击" time=1 cost=100; "防御" time=1; "9 __proto__" time=1;`;

describe('the IMITATOR export', () => {
  test('makes names legal and distinct, and keeps them from ending a comment', () => {
    const { model } = toImitator(modelOf(AWKWARD));
    const code = model.replace(/^\(\* [^*\n]* \*\)$/gm, '');
    expect(code).toMatch(/^[\w\s,:;=<>&+\-*/{}[\]]*$/);
    const automata = [...code.matchAll(/^automaton (.*)$/gm)].map(([, name]) => name);
    expect(automata).toEqual(['root', 'end_2', 'a_b', 'a_b_2', 'n', 'n_2', 'n9___proto__', 'root_2']);
    expect(model).toContain('(* loc_3 stands for "loc". *)');
  });

  test.each(['action', 'from', 'to', 'done', 'template', 'infinity', 'forall', 'A', 'W_', 'Win'])(
    'renames %s, which is a keyword of IMITATOR 3.4',
    (name) => {
      const { model } = toImitator(modelOf(`param ${name}; toplevel "${name}"; "${name}" time=${name};`));
      expect(model).toContain(`(* ${name}_2 stands for "${name}". *)`);
      expect(model.replace(/^\(\*.*/gm, '').match(/\w+/g)).not.toContain(name);
    },
  );

  test.each([
    ['an unsupported construct', 'toplevel T; T por-excl a b; a; b;', {}, /por/i],
    ['paper semantics with sharing', 'toplevel T; T and a a; a;', { semantics: 'paper' }, /for trees/],
    [
      'a bound on an unknown name',
      'toplevel a; a;',
      { where: [parseConstraint('q <= 1')] },
      /"q" is neither/,
    ],
  ])('refuses %s', (_, text, options, reason) => {
    expect(() => toImitator(modelOf(text), options)).toThrow(reason);
  });

  test('grows in step with a wide gate', () => {
    const size = (inputs) => {
      const names = Array.from({ length: inputs }, (_, index) => `s${index}`);
      const leaves = names.map((name) => `${name} cost=1;`).join('\n');
      return toImitator(modelOf(`toplevel T; T vot${inputs / 2} ${names.join(' ')} s0; ${leaves}`)).model
        .length;
    };
    expect(size(10_000)).toBeLessThan(12 * size(1000));
  });
});

describe.skipIf(spawnSync('imitator', ['-version']).error)('IMITATOR, given the export,', () => {
  const folderWith = temporaryFolders();

  async function synthesized(model, options = {}) {
    const exported = toImitator(model, options);
    const cwd = folderWith({ 'm.imi': exported.model, 'm.imiprop': exported.property });
    await promisify(execFile)('imitator', ['m.imi', 'm.imiprop', '-verbose', 'mute'], {
      cwd,
      timeout: 170_000,
    });
    const result = readFileSync(join(cwd, 'm.res'), 'utf8');
    expect(result).toMatch(/Constraint soundness\s*: exact/);
    const constraint = /BEGIN CONSTRAINT(.*)END CONSTRAINT/s.exec(result)[1].trim();
    return parseUnion(constraint === 'False' ? [] : constraint.split(/\bOR\b/).map((row) => row.split('&')));
  }

  const explored = (model) =>
    unionOf(model, explore(model, { assumptions: assumptionsOf(model), budget: new Budget() }).successes);

  const cases = referenceCases();

  test.each(cases.filter(({ union }) => union))('gives the set of $name', async ({ model, union }) => {
    expectSameSet(await synthesized(model), union);
  });

  test.each(cases.filter((each) => each.unionUnderPaperSemantics))(
    'gives the set of $name under paper semantics',
    async ({ model, unionUnderPaperSemantics }) => {
      expectSameSet(await synthesized(model, { semantics: 'paper' }), unionUnderPaperSemantics);
    },
  );

  const tied = [
    ...cases.filter(({ name }) => /^(gate-fdep|shared-(leaf|head-start|07))$/.test(name)),
    ...referenceCases('races'),
    ...referenceCases('gates').filter(({ name }) => ROUNDS > 1 || !/\d$/.test(name)),
  ];

  test.each(tied)('agrees with the engine on $name', async ({ model }) =>
    expectSameSet(await synthesized(model), explored(model)),
  );

  test.each(['blocked nodes', 'everything', 'every gate', 'every gate, with parameters'])(
    'agrees with the engine on random models: %s',
    { timeout: 180_000 * ROUNDS },
    async (family) => {
      for (const seed of seedsFor(4)) {
        const model = deployAll(modelOf(randomModel(seed, { ...FAMILIES[family], leaves: 2 })));
        if (model.refusals.length === 0) expectSameSet(await synthesized(model), explored(model));
      }
    },
  );

  test.each([
    [
      'reads awkward names',
      AWKWARD,
      [],
      [['total_time = loc_3 + 5', 'total_cost = loc_2 + 111', 'loc_2 >= 0', 'loc_3 >= 0']],
    ],
    [
      'honours bounds, on a parameter that nothing uses too',
      'param u in [0, 9]; toplevel T; T or a b; a mintime=1 cost=5; b time=2 cost=20;',
      ['total_cost <= u', 'total_time < 3', 'total_damage <= 0'],
      [['total_cost = 5', 'u >= 5', 'u <= 9', 'total_time >= 1', 'total_time < 3']],
    ],
    [
      'sums negative weights',
      'param c in [-5, 3]; toplevel T; T sand a b; a time=1/2 cost=c/3-7; b time=1 cost=2;',
      [],
      [['c >= -5', 'c <= 3', 'total_time = 3/2', 'total_cost = c/3 - 5']],
    ],
  ])('%s', async (_, text, bounds, expected) => {
    const where = bounds.map((bound) => parseConstraint(bound));
    expectSameSet(await synthesized(modelOf(text), { where }), parseUnion(expected));
  });
});
