import { expect, test } from 'vitest';
import { FIRST_SEED, ROUNDS } from '../support/rounds';
import { NoAnswer } from './asking';
import { FAMILIES, randomCase } from './cases';
import { asWritten, inEveryForm, respelt } from './same-question';
import { askingOf, SUBJECTS } from './subjects';

const FAMILY_NAMES = Object.keys(FAMILIES);
const HAS_CSV = /^synth( --sort p\w+)?$|,probability|^risk|assess|by (risk|probability)/;
/** Many questions are refused, as a model need not have what a command is about. */
const [CASES, TRIES] = [2 * ROUNDS, 60 * ROUNDS];

test.each(Object.keys(SUBJECTS))('%s takes each option into account', async (command) => {
  const subject = SUBJECTS[command];
  const first = FIRST_SEED + 1000 * Object.keys(SUBJECTS).indexOf(command);
  let answered = 0;
  for (let seed = first; answered < CASES && seed < first + TRIES; seed++) {
    const model = randomCase(seed, FAMILY_NAMES[seed % FAMILY_NAMES.length]);
    if (!model.text.includes(subject.needs ?? '')) continue;
    const asking = askingOf(model, subject);
    const option = model.random.pick(asking.options.filter(({ written, same }) => written ?? same));
    try {
      await subject.agrees?.(asking, model);
      if (!command.startsWith('export')) {
        if (option) await asWritten(command, asking, option);
        if (answered % 2 === 0) await respelt(command, asking);
        else if (HAS_CSV.test(command)) await inEveryForm(command, asking);
      }
      answered++;
    } catch (error) {
      if (error instanceof NoAnswer) continue;
      (error as Error).message += `\n${command} ${asking.flags.join(' ')}\n${model.text}`;
      throw error;
    }
  }
  expect(answered).toBe(CASES);
});
