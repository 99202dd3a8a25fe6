import fc from 'fast-check';
import { expect, it } from 'vitest';
import { postOrder } from '../../server/src/common';
import { readModel } from '../../server/src/language';
import { coreServices } from '../../server/src/language/module';
import { isRefusingError } from '../../server/src/language/problem';
import { assumptionsOf, relevantNodes } from '../../server/src/model';
import { mutatedText, scrambledText } from './mutations';

function checkReading(text) {
  expect(coreServices().parser.LangiumParser.parse(text).parserErrors).toEqual([]);
  const { model, draft, problems } = readModel(text);
  expect(model === undefined).toBe(
    problems.some(({ severity, code }) => severity === 'error' && !isRefusingError(code)),
  );
  const spans = problems.flatMap((problem) => [problem, ...problem.fixes.flatMap(({ edits }) => edits)]);
  expect(spans.filter(({ offset, end }) => !(0 <= offset && offset <= end && end <= text.length))).toEqual(
    [],
  );
  expect(problems.filter(({ message }) => /undefined|\[object|[\r\n]/.test(message))).toEqual([]);

  const done = new Set();
  for (const id of postOrder(draft.nodes.keys(), (each) => draft.nodes[each].inputs)) {
    const { kind, inputs } = draft.nodes[id];
    expect(inputs.every((input) => done.has(input)) && (kind !== 'gate' || inputs.length > 0)).toBe(true);
    done.add(id);
  }
  if (!model) return;
  expect(assumptionsOf(model).isEmpty()).toBe(false);
  if (model.refusals.length > 0) return;
  expect(relevantNodes(model).filter((id) => !['leaf', 'gate'].includes(model.nodes[id].kind))).toEqual([]);
}

it('reads any mutated model into problems or a well-formed model', () => {
  fc.assert(fc.property(mutatedText, checkReading), { seed: 3, numRuns: 1000 });
});

it('reads any jumble of words and symbols likewise', () => {
  fc.assert(fc.property(scrambledText, checkReading), { seed: 3, numRuns: 1500 });
});

it('reads any bytes likewise', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => checkReading(Buffer.from(bytes).toString('latin1'))),
    { seed: 3, numRuns: 300 },
  );
});
