import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { RefusalError, synthesize } from '../../server/src/analysis';
import { decode, readModel } from '../../server/src/language';
import { applyFix } from '../language/check';

const CORPUS = join(import.meta.dirname, '../../../shared/corpus');
const limits = { seconds: 10 };

/** The only errors in the corpus. Each is a real mistake in its file. */
const MISTAKES = new Map([
  // The last input of a gate is closed by two quotes.
  ['galileo/other/TA_TS_Lost.dft', /^18: A quote of .* is doubled/],
  // A `;` cuts off the third input of a gate, which line 8 then defines as a leaf.
  ['galileo/other/scenario_1.dft', /^6: This `;` stands before the last input/],
]);

const files = readdirSync(join(CORPUS, 'galileo'), { recursive: true })
  .filter((path) => path.endsWith('.dft'))
  .map((path) => `galileo/${path.replaceAll('\\', '/')}`)
  .sort();
const expected = Object.entries(JSON.parse(readFileSync(join(CORPUS, 'expected.json'), 'utf8')));

function read(file) {
  const decoded = decode(readFileSync(join(CORPUS, file)));
  const { model, problems } = readModel(decoded.text);
  const errors = [...decoded.problems, ...problems].filter(({ severity }) => severity === 'error');
  return { text: decoded.text, model, errors };
}

/** The model of a file, after the quick fix for its mistake if it has one. */
function modelOfFile(file) {
  const { text, model, errors } = read(file);
  return model ?? readModel(applyFix(text, errors[0].fixes[0])).model;
}

function outcomeOf(file) {
  const model = modelOfFile(file);
  try {
    const { stopped, scenarios, cheapest } = synthesize(model, { limits });
    if (stopped) return 'stopped';
    expect(scenarios.length > 0, file).toBe(cheapest !== null);
    return 'answered';
  } catch (error) {
    if (!(error instanceof RefusalError)) throw error;
    expect(error.message, file).toMatch(/`.+` ".+".* is not supported/);
    expect(
      model.nodes.map(({ line }) => line),
      file,
    ).toContain(error.line);
    return 'refused';
  }
}

describe('the Galileo files of the corpus', () => {
  it.each(files)('%s has no error but a known mistake', (file) => {
    const mistakes = MISTAKES.has(file) ? [expect.stringMatching(MISTAKES.get(file))] : [];
    expect(read(file).errors.map(({ line, message }) => `${line}: ${message}`)).toEqual(mistakes);
  });

  it('are each answered, refused by naming a construct, or stopped at the time limit', () => {
    const outcomes = { answered: [], refused: [], stopped: [] };
    for (const file of files) outcomes[outcomeOf(file)].push(file);
    const { answered, refused, stopped } = outcomes;
    console.log(
      `Of ${files.length} files, ${MISTAKES.size} of them after a quick fix: ${answered.length} answered, ` +
        `${refused.length} refused, ${stopped.length} stopped at ${limits.seconds} s. ${stopped.join(' ')}`,
    );
    expect(answered).toEqual(
      expect.arrayContaining(expected.map(([file]) => file).filter((file) => files.includes(file))),
    );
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
