// What stands with an automaton: its size as it is shown, and what its signs mean. Signs are in backticks.
import { type AutomatonSize, edgeText, type Pwta } from '../../automata';
import { plural } from '../../common';
import type { Diagram } from './diagram';

export interface Caption {
  readonly size: string;
  /** A sentence for each sign that the labels have. */
  readonly notation: readonly string[];
}

const SIGNS: readonly (readonly [RegExp, string])[] = [
  [
    /^(or )?(start|success|fail)\([A-Z]/m,
    '`start`, `success` and `fail` are its own moves, or with a letter those of that node',
  ],
  [/[A-Z]\d*\|[A-Z]/, '`A|B` is A or B'],
  [/[A-Z]\d*…[A-Z]/, '`A…D` is any from A to D'],
  [/\[/, 'A move needs what is in `[ ]` to hold'],
  [/\bx :=/, '`x` is a clock, which `x := 0` starts; a bound in a state says how long that can last'],
  [
    /\b(successes|failures)\b/,
    '`successes` and `failures` count the inputs that ended that way before this move',
  ],
  [/\bw\b/, '`w` is a running total of cost and other weights'],
  [/\+=/, '`+=` adds'],
  [/\bresult\b/, '`result` keeps the total for its parents'],
  [/\bforce\b/, '`force` makes a dependent succeed'],
  [/\bfired\b/, '`fired` is 1 once the dependency has acted'],
  [/\bclaim\b/, '`claim` takes a spare'],
  [/\bpass\b/, '`pass` goes on without acting'],
  [/\btaken\b/, '`taken` is 1 once some node has got there first'],
  [/\bcause\b/, '`cause` is the total that led another gate to take the spare'],
  [/\bask\b/, '`ask` is a request to start the last input, which this automaton holds until its turn'],
  [/\bcleared\b/, '`cleared` counts the earlier inputs that have succeeded'],
  [/\bskip\b/, '`skip` is a failure without having run'],
];

/** An arrow stands for all the edges between two states, so it is arrows that are counted. */
export function pictureCaption({ locations, edges }: Diagram): Caption {
  const labels = edges.flatMap(({ label }) => label.lines);
  return caption(locations.length, plural(edges.length, 'labelled arrow'), labels);
}

export function tableCaption({ locations, edges }: Pwta): Caption {
  const listed = edges.filter(({ late }) => !late).map(edgeText);
  const labels = listed.flatMap(({ action, guard, resets, updates }) => [
    action,
    ...guard,
    ...resets,
    ...updates,
  ]);
  // A table has whole names, which are no signs.
  const signs = labels.map((label) => label.replace(/\(.*?\)/gs, ''));
  return caption(locations.length, plural(listed.length, 'move'), signs);
}

export function tooLargeSentence({ locations }: AutomatonSize): string {
  return `Its automaton, of ${plural(locations, 'state')}, is too large to show here.`;
}

function caption(states: number, moves: string, labels: readonly string[]): Caption {
  const text = labels.join('\n');
  return {
    size: `Its automaton has ${plural(states, 'state')} and ${moves}.`,
    notation: SIGNS.filter(([pattern]) => pattern.test(text)).map(([, meaning]) => `${meaning}.`),
  };
}
