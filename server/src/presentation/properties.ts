// The properties of nodes and defenses, as blocks.
import { ascending, groupedBy } from '../common';
import type { Model, NodeId, Properties } from '../model';
import { about, type Block, type Line, muted, row, type Table, table, userText } from './blocks';

interface Bearer {
  readonly name: string;
  readonly properties?: Properties;
}

/** One property of one bearer. `mark` says what that is, unless it is a node. */
type Use = Record<'name' | 'mark' | 'key' | 'text', string>;

/** `note Needs the board; capec CAPEC-624` */
export function propertyLine(properties: Iterable<readonly [string, string]> = []): Line {
  return [...properties].flatMap(([key, text], at) => [
    ...(at > 0 ? ['; '] : []),
    muted(`${key}: `),
    userText(text),
  ]);
}

/** Each step that has any, once, in file order. */
export function stepProperties({ nodes }: Model, steps: Iterable<NodeId>, noun = 'step'): Table | undefined {
  const rows = ascending(new Set(steps)).flatMap((id) => {
    const { name, properties } = nodes[id];
    return properties ? row([{ names: [name] }, propertyLine(properties)]) : [];
  });
  return rows.length > 0
    ? { ...table(`Properties of each ${noun}`, [noun, 'properties'], rows), isWhole: true }
    : undefined;
}

/** Each property of the model once, by its key and then its text, with all that has it. */
export function presentTrace({ nodes, defenses, requirements = [] }: Model): Block[] {
  const marked = (bearers: readonly Bearer[], mark: string): Use[] =>
    bearers.flatMap(({ name, properties = [] }) =>
      [...properties].map(([key, text]) => ({ name, mark, key, text })),
    );
  const uses = [
    ...marked(nodes, ''),
    ...marked(defenses, '(defense)'),
    ...marked(requirements, '(requirement)'),
  ];
  if (uses.length === 0) return [];
  const { compare } = new Intl.Collator('en', { numeric: true, sensitivity: 'accent' });
  const rows = groupedBy(uses, ({ key, text }) => `${key.toLowerCase()}=${text}`)
    .sort(([a], [b]) => compare(a.key, b.key) || compare(a.text, b.text))
    .map((group) =>
      row([
        muted(group[0].key),
        userText(group[0].text),
        { names: group.map(({ name }) => name), marks: group.map(({ mark }) => mark), whole: true },
      ]),
    );
  return [
    about('Each property in the model, and where it stands. A property plays no part in a figure.'),
    { ...table('Where each property stands', ['property', 'text', 'stands on'], rows), isWhole: true },
  ];
}
