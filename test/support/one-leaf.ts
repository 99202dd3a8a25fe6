// Pairs of large models that differ in one leaf, for a text with one statement or two on each line.
import { Random } from './random-model';

export const ONE_LEAF_EDITS = ['a changed value', 'a new leaf', 'a removed leaf'] as const;

/** The leaf is `s` and a number, and has one parent, which is no vote. The seed picks it. */
export function withOneLeafEdited(text: string, edit: (typeof ONE_LEAF_EDITS)[number], seed: number): string {
  const uses = new Map<string, number>();
  for (const name of text.match(/\bs\d+\b/g)) uses.set(name, (uses.get(name) ?? 0) + 1);
  const places = [...text.matchAll(/^\w+ (?:and|or|sand|wsp)(?: \w+){2,};$/gm)].flatMap(([gate]) =>
    (gate.match(/\bs\d+\b/g) ?? [])
      .filter((leaf) => uses.get(leaf) === 2 && new RegExp(`^${leaf} .*cost=\\d`, 'm').test(text))
      .map((leaf) => ({ gate, leaf })),
  );
  const { gate, leaf } = new Random(seed).pick(places);
  const [line] = new RegExp(`^${leaf} .*$`, 'm').exec(text);
  const withLine = (old, now) => (whole) => `\n${whole}\n`.replace(`\n${old}\n`, `\n${now}\n`).trim();
  if (edit === 'a changed value')
    return withLine(line, line.replace(/cost=\d+/, 'cost=1').replace(/mintime=\d+/, 'mintime=0'))(text);
  if (edit === 'a new leaf')
    return withLine(gate, `${gate.replace(';', ' added;')}\n${line.replace(leaf, 'added')}`)(text);
  return withLine(line, '')(withLine(gate, gate.replace(new RegExp(` ${leaf}\\b`), ''))(text));
}
