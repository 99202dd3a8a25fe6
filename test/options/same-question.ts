// One question has one answer, however it is put and however it is printed.
import { expect } from 'vitest';
import { Asking, expectClose, number } from './asking';
import type { Option } from './cases';

/** What an answer says, apart from how it was asked. */
function findings(answer, ignored: readonly string[]) {
  const left = ['question', 'assumptions', 'notes', 'sentence', 'ignoresRepair', 'thresholds', ...ignored];
  return JSON.parse(JSON.stringify(answer), (key, value) => (left.includes(key) ? undefined : value));
}

/** The fields in which a flag and its text rightly differ. */
const DIFFERENT = {
  '--block': ['undefended', 'initial'],
  '--set': ['margins', 'parameters'],
  '--open': ['when', 'regions', 'failsWhen', 'holdsWhen'],
  // A requirement is about the chosen attacker, and no other bound narrows it.
  '--attacker': ['noProbability', 'unmet'],
  '--skip-zero-rates': ['zeroRate'],
};

/** An option gives what the same thing gives when it is written into the text. */
export async function asWritten(command: string, asking: Asking, option: Option): Promise<void> {
  const others = asking.options.filter((each) => each !== option);
  const other = new Asking(option.written?.(asking.text) ?? asking.text, others).with(...(option.same ?? []));
  const ignored = DIFFERENT[option.flags[0]] ?? [];
  const [flagged, written] = [await asking.json(command), await other.json(command)];
  if (option.flags[0] === '--block')
    for (const { goals } of [flagged, written]) goals?.sort((a, b) => a.goal.localeCompare(b.goal));
  expectClose(findings(flagged, ignored), findings(written, ignored));
}

const FIGURES =
  'count cheapest fastest probability frequency meanTime baseline plans price best points cost time damage potential curve sweep goals initial residual risk requirements verdict value recommendation'.split(
    ' ',
  );

/** Other names, another order of the statements and other units change no figure. */
export async function respelt(command: string, asking: Asking): Promise<void> {
  const respell = (text: string): string =>
    text
      .replace(/\b([sgD])(\d)\b/g, (_, letter, digit) => `${letter}_${9 - digit}`)
      .replace(/(time[<+]?=|test=|mission )(\d+)(?=[ ;]|$)/g, (_, key, hours) => `${key}${60 * hours}min`)
      .replace(/lambda=0\.05/g, 'lambda=1.2/d');
  const text = ['unit time h;', ...respell(asking.text).split('\n').reverse()].join('\n');
  const options = asking.options.map(({ flags }) => ({
    flags: flags[0] === '--time' ? ['--time', `${60 * Number(flags[1])}min`] : flags.map(respell),
  }));
  const figures = (answer) => {
    for (const key of ['goals', 'requirements'])
      answer[key]?.sort(
        (a, b) =>
          (a.name ?? a.goal).localeCompare(b.name ?? b.goal) * ((a.name ?? a.goal).includes('_') ? -1 : 1),
      );
    return JSON.parse(JSON.stringify({ ...answer, baseline: undefined }, FIGURES));
  };
  expectClose(figures(await new Asking(text, options).json(command)), figures(await asking.json(command)));
}

/** The rows of a CSV are those of the JSON, and the text has their figures. */
export async function inEveryForm(command: string, asking: Asking): Promise<void> {
  const [head, ...lines] = (await asking.printed(`${command} --csv`))
    .trim()
    .split(/\r?\n/)
    .map((line) => line.replace(/"[^"]*"/g, '').split(','));
  const answer = await asking.json(command.startsWith('synth') ? `${command} --limit 0` : command);
  const rows = answer.scenarios ??
    answer.plans ??
    answer.points ??
    answer.sweep ??
    answer.curve ??
    answer.importance ??
    answer.goals ?? [answer];
  expect(lines.length).toBe(rows.length);
  let compared = 0;
  rows.forEach((row, at) =>
    head.forEach((key, column) => {
      const [outer, inner] = key.replace('risk of ', 'risks_').split('_');
      const value = inner ? row[outer]?.[inner] : row[key];
      if (value === undefined || value === 'inf' || (typeof value === 'object' && !Array.isArray(value)))
        return;
      compared++;
      const cell = lines[at][column];
      if (Array.isArray(value)) expect(cell, key).toBe(value.join('; '));
      else if (Number.isNaN(number(`${value}`))) expect(cell, key).toBe(value);
      else expectClose(number(cell), number(`${value}`), key);
    }),
  );
  expect(compared).toBeGreaterThanOrEqual(rows.length);
}
