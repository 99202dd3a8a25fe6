// The properties of nodes and defenses, as blocks.
import { ascending } from '../common';
import type { Model, NodeId, Properties } from '../model';
import { type Block, heading, type Line, muted, row, type Table, table, userText } from './blocks';

interface Bearer {
  readonly name: string;
  readonly properties?: Properties;
}

/** `note Needs the board; capec CAPEC-624` */
export function propertyLine(properties: Iterable<readonly [string, string]> = []): Line {
  return [...properties].flatMap(([key, text], at) => [
    ...(at > 0 ? ['; '] : []),
    muted(`${key}: `),
    userText(text),
  ]);
}

/** Of those that have any. */
function tableOf(head: string, bearers: readonly Bearer[]): Table | undefined {
  const rows = bearers.flatMap(({ name, properties }) =>
    properties ? row([{ names: [name] }, propertyLine(properties)]) : [],
  );
  return rows.length > 0
    ? { ...table(`Properties of each ${head}`, [head, 'properties'], rows), isWhole: true }
    : undefined;
}

/** Each step once, in file order. */
export function stepProperties({ nodes }: Model, steps: Iterable<NodeId>): Table | undefined {
  return tableOf(
    'step',
    ascending(new Set(steps)).map((id) => nodes[id]),
  );
}

/** All of the model's, for a report. */
export function presentProperties({ nodes, defenses }: Model): Block[] {
  const tables = [tableOf('node', nodes), tableOf('defense', defenses)].filter((each) => each !== undefined);
  return tables.length > 0 ? [heading('Properties'), ...tables] : [];
}
