import { appendTo } from '../../common';
import { ImportError } from '../importing/error';
import type { Notes } from '../importing/notes';
import { comment, gateStatement, headed, Names, printSections, statement } from '../importing/print';
import type { Container, Definition, Definitions } from './definitions';
import { type Named, type Node, NodeBuilder } from './nodes';
import { Evaluator, printValue } from './values';

/** Units that differ from the hour of the mission time. */
const OTHER_UNITS = ['years', 'years-1', 'fit'];

/** The gates and then the leaves of each fault tree and component, in the order of the file. */
export function printDft(definitions: Definitions, notes: Notes): string {
  const used = usedIn(definitions);
  const top = chooseTop(definitions, used, notes);
  const evaluator = new Evaluator(definitions, notes);
  const builder = new NodeBuilder(definitions, evaluator, notes);
  const names = new Names(notes);
  const events = definitions.all.filter(({ kind }) => kind !== 'parameter');
  const built = new Map<Named, Node[]>(events.map((event) => [event, builder.nodesOf(event)]));
  const nameOf = (named: Named): string => names.of(built.get(named)?.[0] ?? named);
  // The file's own names come before those that are made here.
  for (const event of events) if (event.kind !== 'CCF-group') nameOf(event);

  const print = (node: Node): string =>
    node.inputs.length > 0
      ? gateStatement(nameOf(node), node.words[0], node.inputs.map(nameOf), node.remarks)
      : statement([nameOf(node), ...node.words], node.remarks);
  const kept = new Map<Container, Node[]>();
  const unused: string[] = [];
  for (const event of events) {
    const isKept = event.kind === 'gate' || used.has(event);
    if (!isKept) notes.add('What no gate uses is kept only as a comment', `"${event.title}"`);
    for (const node of built.get(event)!) {
      if (isKept) appendTo(kept, event.container, node);
      else unused.push(comment(print(node)));
    }
  }

  const { model, containers } = definitions;
  const section = (container: Container): string[] => {
    const nodes = kept.get(container) ?? [];
    const { path, remarks } = container;
    return [
      ...(path ? [comment(described(path, remarks))] : []),
      ...nodes.filter(({ inputs }) => inputs.length > 0).map(print),
      ...nodes.filter(({ inputs }) => inputs.length === 0).map(print),
    ];
  };
  const sections = [
    [statement(['toplevel', nameOf(top)], model.remarks)],
    ...[...containers.slice(1), model].map(section),
    [...builder.constants.values()].map(print),
    headed('No gate uses these.', unused),
    headed('The parameters, whose values stand above in their place.', parameterLines(evaluator, notes)),
  ];
  return printSections('Open-PSA XML', notes, sections);
}

/** The inputs of all gates, and the groups that those belong to. */
function usedIn(definitions: Definitions): Set<Definition> {
  const inputs = definitions.bottomUp('gate').flatMap((gate) => definitions.usedBy(gate));
  return new Set([...inputs, ...inputs.flatMap(({ group }) => group ?? [])]);
}

function chooseTop({ all }: Definitions, used: ReadonlySet<Definition>, notes: Notes): Definition {
  const [top, ...others] = all.filter((each) => each.kind === 'gate' && !used.has(each));
  if (!top) throw new ImportError('The model has no <define-gate>.');
  for (const { title } of others)
    notes.add(
      `The top is "${top.title}", the first gate that no other uses. \`--top\` picks another`,
      `"${title}"`,
    );
  return top;
}

function parameterLines({ parameters }: Evaluator, notes: Notes): string[] {
  return [...parameters].map(([{ title, unit = '', remarks }, value]) => {
    if (OTHER_UNITS.includes(unit)) notes.add('Units are not converted, as in SCRAM', `"${title}" (${unit})`);
    return comment(described(`${title} = ${printValue(value)} ${unit}`.trim(), remarks));
  });
}

function described(text: string, remarks: readonly string[]): string {
  return remarks.length === 0 ? text : `${text}: ${remarks.join(', ')}`;
}
