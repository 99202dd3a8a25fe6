// One small edit to the text of a model that has one statement on each line.
import type { Random } from './random-model';

const TYPES = ['and', 'or', 'sand', 'pand', 'sor', 'xor', 'por'];
const GATE = new RegExp(`^(\\w+) (${TYPES.join('|')}|\\d+of\\d+) ([^=]*?)( \\w+=.*)?;$`);

const isLeaf = (line) => /^\w+ (min)?time=/.test(line);

function gateLine(name, type, inputs, attributes = '') {
  const needs = /^\d+/.exec(type)?.[0];
  const word = needs ? `${Math.min(Number(needs), inputs.length)}of${inputs.length}` : type;
  return `${name} ${word} ${inputs.join(' ')}${attributes};`;
}

export const EDITS = [
  'cost',
  'time',
  'new leaf',
  'removed input',
  'shared input',
  'type',
  'order',
  'impossible',
  'never fails',
] as const;

/** The result may have errors, or be the same. */
export function edited(text: string, random: Random, edit: (typeof EDITS)[number] = random.pick(EDITS)) {
  const lines = text.trim().split('\n');
  const change = (test, make) => {
    const places = [...lines.keys()].filter((at) => test(lines[at]));
    const at = random.pick(places);
    if (at !== undefined) lines[at] = make(lines[at]);
  };
  const changeGate = (make) =>
    change(
      (line) => GATE.test(line),
      (line) => {
        const [, name, type, inputs, attributes] = GATE.exec(line);
        const gate = { type, inputs: inputs.split(' ') };
        make(gate);
        return gateLine(name, gate.type, gate.inputs, attributes);
      },
    );
  const insert = (name) =>
    changeGate(({ inputs }) => inputs.splice(random.between(0, inputs.length), 0, name));
  const time = random.between(0, 5);
  if (edit === 'cost') change(isLeaf, (line) => line.replace(/cost=[^ ;]+/, `cost=${random.between(0, 60)}`));
  if (edit === 'time')
    change(isLeaf, (line) => line.replace(/ (min)?time=[^ ;]+( maxtime=[^ ;]+)?/, ` time=${time}`));
  if (edit === 'impossible') change(isLeaf, (line) => line.replace(/cost=[^ ;]+/, 'cost=inf'));
  if (edit === 'never fails')
    change(isLeaf, (line) => line.replace(/( fails=never)?;$/, (_, has) => (has ? ';' : ' fails=never;')));
  if (edit === 'new leaf') {
    insert(`n${lines.length}`);
    lines.push(`n${lines.length} time=${time} cost=${random.between(0, 40)};`);
  }
  if (edit === 'shared input') insert(random.pick(lines.filter(isLeaf)).split(' ')[0]);
  if (edit === 'removed input')
    changeGate(({ inputs }) => inputs.length > 1 && inputs.splice(random.between(0, inputs.length - 1), 1));
  if (edit === 'type') changeGate((gate) => (gate.type = random.pick([...TYPES, '2of2'])));
  if (edit === 'order') changeGate(({ inputs }) => inputs.reverse());
  return `${lines.join('\n')}\n`;
}
