import { appendTo } from '../../common';
import { ImportError, TopError } from '../importing/error';
import type { Notes } from '../importing/notes';
import { Parameters } from '../importing/parameters';
import { comment, gateStatement, headed, Names, printSections, statement } from '../importing/print';
import type { Container, Definition, Definitions } from './definitions';
import { type Named, type Node, NodeBuilder } from './nodes';
import { ExpressionEvaluator, printValue } from './values';

/** In hours. The format leaves the mission time to the tool, and this is SCRAM's. */
const MISSION = 'mission 8760;';
const CANDIDATES_NAMED = 20;

/** The gates and then the leaves of each fault tree and component, in the order of the file. */
export function printDft(definitions: Definitions, notes: Notes, askedTop?: string): string {
  const used = usedIn(definitions);
  const top = chooseTop(definitions, used, askedTop);
  const evaluator = new ExpressionEvaluator(definitions, notes);
  const open = new Parameters();
  const builder = new NodeBuilder(definitions, evaluator, notes, open);
  const names = new Names(notes);
  const events = definitions.all.filter(({ kind }) => kind !== 'parameter');
  const built = new Map<Named, Node[]>(
    events.map((event) => [event, builder.nodesOf(event, used.has(event))]),
  );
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
    [statement(['toplevel', nameOf(top)], model.remarks), MISSION],
    open.lines,
    ...[...containers.slice(1), model].map(section),
    [...builder.constants.values()].map(print),
    headed('No gate uses these.', unused),
    headed('The parameters, whose values stand above in their place.', parameterLines(evaluator)),
  ];
  return printSections('Open-PSA XML', notes, sections);
}

/** The inputs of all gates, and the groups that those belong to. */
function usedIn(definitions: Definitions): Set<Definition> {
  const inputs = definitions.bottomUp('gate').flatMap((gate) => definitions.usedBy(gate));
  return new Set([...inputs, ...inputs.flatMap(({ group }) => group ?? [])]);
}

function chooseTop({ all }: Definitions, used: ReadonlySet<Definition>, asked?: string): Definition {
  const gates = all.filter(({ kind }) => kind === 'gate');
  if (gates.length === 0) throw new ImportError('The model has no <define-gate>.');
  const roots = gates.filter((gate) => !used.has(gate));
  const chosen = asked === undefined ? roots : gates.filter(({ title }) => title === asked);
  if (chosen.length === 1) return chosen[0];
  const titles = roots.map(({ title }) => title);
  const named = titles.slice(0, CANDIDATES_NAMED).map((title) => `"${title}"`);
  const rest = titles.length > named.length ? ` and ${titles.length - named.length} more` : '';
  const cause =
    asked === undefined ? 'The file does not say which gate is the top' : `There is no gate "${asked}"`;
  throw new TopError(`${cause}. No other gate uses ${named.join(', ')}${rest}.`, titles);
}

function parameterLines({ parameters }: ExpressionEvaluator): string[] {
  return [...parameters].map(([{ title, unit = '', remarks }, value]) =>
    comment(described(`${title} = ${printValue(value)} ${unit}`.trim(), remarks)),
  );
}

function described(text: string, remarks: readonly string[]): string {
  return remarks.length === 0 ? text : `${text}: ${remarks.join(', ')}`;
}
