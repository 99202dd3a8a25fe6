import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { RefusalError, synthesize } from '../../server/src/analysis';
import { decode } from '../../server/src/host/decode';
import { readModel } from '../../server/src/language';
import { applyFix } from '../language/check';
import { galileoFiles, MISSPELT } from './galileo-files';

const CORPUS = join(import.meta.dirname, '../../../shared/corpus');
const limits = { seconds: 10 };

/** The only errors in the corpus. Each is a real mistake in its file. */
const MISTAKES = new Map([
  // The last input of a gate is closed by two quotes.
  ['galileo/other/TA_TS_Lost.dft', /^18: A quote of .* is doubled/],
  // A `;` cuts off the third input of a gate, which line 8 then defines as a leaf.
  ['galileo/other/scenario_1.dft', /^6: This `;` stands before the last input/],
]);

/** All that may be refused: strict gates, a gate as a dependent, rivals with one first input, and maintenance. */
const REFUSED =
  /^The (`p(and|or)(-ex|<)|(inspection|repair) module|.*(whose dependent .* is a gate|same first input))/;

const files = ['galileo', '../risk'].flatMap((folder) =>
  galileoFiles(join(CORPUS, folder)).map((path) => `${folder}/${path}`),
);
const expected = Object.entries(JSON.parse(readFileSync(join(CORPUS, 'expected.json'), 'utf8')));

function read(file) {
  const decoded = decode(readFileSync(join(CORPUS, file)));
  const { model, problems } = readModel(decoded.text);
  const errors = problems.filter(({ severity }) => severity === 'error');
  return { text: decoded.text, model, errors, problems };
}

/** The model of a file, after the quick fix for its mistake if it has one. */
function modelOfFile(file) {
  const { text, model, errors, problems } = read(file);
  const mistake = file === MISSPELT ? problems.find(({ code }) => code === 'unknown-attribute') : errors[0];
  return mistake ? readModel(applyFix(text, mistake.fixes[0])).model : model;
}

function outcomeOf(file) {
  const model = modelOfFile(file);
  try {
    const { stopped, scenarios, cheapest, count } = synthesize(model, { limits });
    if (stopped) return 'stopped';
    expect(scenarios.length > 0, file).toBe(cheapest !== null);
    return count === null ? 'listed' : 'counted';
  } catch (error) {
    if (!(error instanceof RefusalError)) throw error;
    expect(error.message, file).toMatch(REFUSED);
    expect(
      model.nodes.map(({ origin }) => origin.line),
      file,
    ).toContain(error.origin.line);
    return 'refused';
  }
}

describe('the Galileo files of the corpus', () => {
  it.each(files)('%s has no error but a known mistake', (file) => {
    const mistakes = MISTAKES.has(file) ? [expect.stringMatching(MISTAKES.get(file))] : [];
    expect(read(file).errors.map(({ line, message }) => `${line}: ${message}`)).toEqual(mistakes);
  });

  it('include one that is refused for a misspelt attribute', () => {
    expect(() => synthesize(read(MISSPELT).model, { limits })).toThrow('Did you mean `lambda`?');
  });

  it('are each answered in time, or refused for a construct on the short list', () => {
    const outcomes = { counted: [], listed: [], refused: [], stopped: [] };
    for (const file of files) outcomes[outcomeOf(file)].push(file);
    const { counted, listed, refused, stopped } = outcomes;
    console.log(
      `Of ${files.length} files, ${MISTAKES.size + 1} of them after a quick fix: ${counted.length} answered and counted, ` +
        `${listed.length} answered with no count, ${refused.length} refused.`,
    );
    expect(stopped).toEqual([]);
    expect(expected.map(([file]) => file).filter((file) => refused.includes(file))).toEqual([]);
  });

  it.each(expected.filter(([, { count }]) => count !== undefined))(
    '%s has the expected count',
    (file, { count }) => {
      expect(String(synthesize(modelOfFile(file), { limits }).count)).toBe(count);
    },
  );

  it("give ATTop's two scenarios, of cost 270 and 320, both taking 690", () => {
    const { scenarios } = synthesize(modelOfFile('galileo/attop/source.dft'), { limits });
    expect(scenarios.map(({ best }) => `${best.get('cost')} in ${best.get('time')}`)).toEqual([
      '270 in 690',
      '320 in 690',
    ]);
  });
});
