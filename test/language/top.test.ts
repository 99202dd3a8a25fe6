import { describe, expect, it } from 'vitest';
import { readModel } from '../../server/src/language';
import { folded, rootedAt } from '../../server/src/model';
import { modelFor, UnknownTopError } from '../../server/src/questions';
import { modelOf } from '../support/model';

const TEXT = 'T or "get in" P; "get in" and a b; P por-excl b c; a; b; c; stray; toplevel T;';

describe('another top', () => {
  it.each([
    ...['T', 'get in', 'P', 'c', 'stray'].map((top) => [top, TEXT]),
    ['S', 'T and a b; S seq a b cost=1; a; b; toplevel T;'],
    ['b', 'T and a b; S seq a b; a; b; toplevel T;'],
    ['F', 'T or t; F fdep t d; t; d; toplevel T;'],
    ['F', 'T or d; F fdep t d; t; d; toplevel T;'],
    ['M', 'T or a b; M mutex a b; a; b; toplevel T;'],
  ])('gives the model that `toplevel "%s"` would, in %s', (top, text) => {
    const shapeOf = (model) => [model.top, folded(model).nodes, model.refusals.map(({ message }) => message)];
    const rewritten = modelOf(text.replace('toplevel T', `toplevel "${top}"`));
    expect(rewritten.nodes[rewritten.top].name).toBe(top);
    expect(shapeOf(modelFor(modelOf(text), top))).toEqual(shapeOf(rewritten));
  });

  it('is refused only for what can affect it', () => {
    expect(['T', 'get in'].map((top) => modelFor(modelOf(TEXT), top).refusals.length)).toEqual([1, 0]);
  });

  it('puts no node out of reach', () => {
    const warnings = (top) =>
      readModel(TEXT, { top }).problems.filter(({ message }) => /reach/.test(message));
    expect(warnings('a')).toMatchObject([{ message: expect.stringContaining('"stray"') }]);
    expect(warnings('stray')).toEqual([]);
  });

  it("leaves a `seq` that is the file's top a gate", () => {
    const model = rootedAt(modelOf('toplevel T; T seq a b; a; b;'), 2);
    expect(model).toMatchObject({ top: 2, refusals: [], nodes: [{ type: 'sand' }, {}, {}] });
  });

  it('can be forced by an FDEP that was a gate, unless a weight or a defense needs that gate', () => {
    const of = (rest) => modelFor(modelOf(`toplevel T; T or F; t; d; F fdep t d ${rest}`), 'd');
    expect(of(';')).toMatchObject({ refusals: [], nodes: [{ inputs: [1] }, {}, {}, { kind: 'dependency' }] });
    expect(['cost=1;', '; defense D blocks F;'].map((rest) => of(rest).refusals.length)).toEqual([1, 1]);
  });

  it('is found under any form of its name', () => {
    expect(modelFor(modelOf(TEXT), 'get\u00a0in').top).toBe(1);
  });

  it('is an error with the nearest name when it names no node', () => {
    const message = 'No node is named "get on". Did you mean "get in"?';
    expect(() => modelFor(modelOf(TEXT), 'get on')).toThrow(new UnknownTopError(message));
  });
});

it('tells the file and the range of each node and each refusal', () => {
  const { nodes, refusals } = readModel('toplevel a;\n  a\n cots=1;', { name: 'm.dft' }).model;
  expect([nodes[0].origin, refusals[0].origin]).toEqual([
    { file: 'm.dft', line: 2, column: 3, endLine: 3, endColumn: 9 },
    { file: 'm.dft', line: 3, column: 2, endLine: 3, endColumn: 6 },
  ]);
});

it('keeps a SEQ and an `hsp` as they were written', () => {
  const { nodes } = modelOf('toplevel T; T and a H; S seq a H; H hsp b c; a; b; c;');
  expect(nodes.slice(0, 3)).toMatchObject([{ type: 'and' }, { kind: 'constraint' }, { type: 'spare' }]);
});
