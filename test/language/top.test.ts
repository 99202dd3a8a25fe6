import { describe, expect, it } from 'vitest';
import { readModel } from '../../server/src/language';

const TEXT = 'toplevel T; T or "get in" P; "get in" and a b; P por-excl b c; a; b; c; stray;';

describe('another top', () => {
  it.each(['T', 'get in', 'P', 'c', 'stray'])('gives the model that `toplevel "%s"` would', (top) => {
    const rewritten = readModel(TEXT.replace('toplevel T', `toplevel "${top}"`)).model!;
    expect(rewritten.nodes[rewritten.top].name).toBe(top);
    expect(readModel(TEXT, { top }).model).toEqual(rewritten);
  });

  it('is refused only for what can affect it', () => {
    expect(['T', 'get in'].map((top) => readModel(TEXT, { top }).model!.refusals.length)).toEqual([1, 0]);
  });

  it('puts no node out of reach', () => {
    const warnings = (top) =>
      readModel(TEXT, { top }).problems.filter(({ message }) => /reach/.test(message));
    expect(warnings('a')).toMatchObject([{ message: expect.stringContaining('"stray"') }]);
    expect(warnings('stray')).toEqual([]);
  });

  it("leaves a `seq` that is the file's top a gate", () => {
    const { model } = readModel('toplevel T; T seq a b; a; b;', { top: 'b' });
    expect(model).toMatchObject({ top: 2, refusals: [], nodes: [{ type: 'sand' }, {}, {}] });
  });

  it('is found under any form of its name', () => {
    expect(readModel(TEXT, { top: 'get\u00a0in' }).model!.top).toBe(1);
  });

  it('gives no model when it names no node, but the nearest name', () => {
    expect(readModel(TEXT, { top: 'get on' })).toMatchObject({
      model: undefined,
      unknownTop: { message: 'No node is named "get on". Did you mean "get in"?', nearest: 'get in' },
    });
  });
});
