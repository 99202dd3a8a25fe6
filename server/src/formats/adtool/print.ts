import { printNumber } from '../../geometry';
import { postOrder } from '../../model';
import type { Amount } from './domains';
import { type Goal, isGate, type LeafGoal } from './goals';
import { type Notes, oneLine } from './notes';

const WIDTH = 100;

/** Gates from the top down, then steps, then defenses: each in the order in which the tree first names them. */
export function printDft(top: Goal, notes: Notes): string {
  // Reversing both the inputs and the post-order puts each gate before its inputs, and those left to right.
  const gates = postOrder([top], (goal) => inputsOf(goal).toReversed())
    .reverse()
    .filter(isGate);
  const leaves = postOrder([top], inputsOf).filter((goal): goal is LeafGoal => !isGate(goal));
  const steps = leaves.filter(({ type }) => type === 'step');
  const absences = leaves.filter(({ type }) => type === 'absence');
  const isLasting = ({ cost, time }: LeafGoal): boolean => cost === 'inf' || time === 'inf';
  const deployable = absences.filter((absence) => !isLasting(absence));

  const names = new Names(notes);
  const defenses = new Map<Goal, string>();
  // Defenses and steps are what answers list, so they have the first claim on a label.
  for (const step of steps) names.of(step);
  for (const absence of deployable) defenses.set(absence, names.claim(absence.label));
  for (const goal of [...absences, ...gates]) names.of(goal);

  const sections = [
    ['Imported from ADTool XML.', ...notes.sentences].map((text) =>
      wrapped(['//', ...text.split(' ')], '//  '),
    ),
    [
      `toplevel ${names.of(top)};`,
      ...gates.map((gate) =>
        statement(gate, [names.of(gate), gate.type, ...gate.inputs.map((input) => names.of(input))]),
      ),
    ],
    steps.map((step) =>
      statement(step, [names.of(step), ...amount('time', step.time), ...amount('cost', step.cost)]),
    ),
    headed(
      'Each of these always holds, because its defense cannot be deployed.',
      absences.filter(isLasting).map((absence) => statement(absence, [names.of(absence), 'time=0'])),
    ),
    headed(
      'Each of these holds until its defense is deployed.',
      deployable.map((absence) => `${names.of(absence)} time=0;`),
    ),
    deployable.map((absence) =>
      statement(absence, [
        `defense ${defenses.get(absence)}`,
        ...amount('price', absence.cost),
        `blocks ${names.of(absence)}`,
      ]),
    ),
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

class Names {
  private readonly given = new Map<Goal, string>();
  /** For each name that is taken, the last number that was put after it. */
  private readonly taken = new Map<string, number>();

  constructor(private readonly notes: Notes) {}

  of(goal: Goal): string {
    const name = this.given.get(goal) ?? this.claim(goal.title);
    this.given.set(goal, name);
    return name;
  }

  /** A quoted name that nothing else has. */
  claim(title: string): string {
    // The language takes an accent and its letter as one, however they are encoded.
    const wanted = oneLine(title).normalize('NFC') || 'unnamed';
    let name = wanted;
    while (this.taken.has(name)) {
      const number = (this.taken.get(wanted) ?? 1) + 1;
      this.taken.set(wanted, number);
      name = `${wanted} (${number})`;
    }
    if (name !== wanted)
      this.notes.add('Different nodes with one label are told apart by a number', `"${name}"`);
    this.taken.set(name, 1);
    return quoted(name);
  }
}

/** In .dft text, backslashes are escapes only where they come before a quote. */
function quoted(name: string): string {
  const escaped = name.replace(/(?<!\\)\\+(?="|$)/g, '$&$&').replaceAll('"', '\\"');
  return `"${escaped}"`;
}

function headed(comment: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [`// ${comment}`, ...lines];
}

function inputsOf(goal: Goal): readonly Goal[] {
  return isGate(goal) ? goal.inputs : [];
}

function amount(attribute: string, value?: Amount): string[] {
  return value ? [`${attribute}=${printNumber(value, 'readable')}`] : [];
}

function statement({ remarks }: Goal, words: readonly string[]): string {
  const comment = remarks.size === 0 ? '' : ` // ${oneLine([...remarks].join(', '))}`;
  // Only a list of inputs reads well over several lines.
  const text = /^(and|or|sand)$/.test(words[1])
    ? wrapped([`${words[0]} ${words[1]}`, ...words.slice(2)], ' ')
    : words.join(' ');
  return `${text};${comment}`;
}

function wrapped([first, ...words]: readonly string[], indent: string): string {
  const lines = [first];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length >= WIDTH) lines.push(indent);
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join('\n');
}
