// From the definitions to nodes, with as many of the file's parameters as the model can keep.
import { Notes } from '../importing/notes';
import { Parameters } from '../importing/parameters';
import { type Definition, type Definitions, termsIn } from './definitions';
import { type Named, type Node, NodeBuilder } from './nodes';
import { ExpressionEvaluator } from './values';

export interface Translation {
  /** Of each definition but the parameters. */
  readonly nodes: ReadonlyMap<Named, readonly Node[]>;
  readonly constants: readonly Node[];
  /** Of the file's parameters that become the model's. */
  readonly names: ReadonlyMap<Definition, string>;
  readonly evaluator: ExpressionEvaluator;
  readonly parameters: Parameters;
}

/** It translates twice. The first pass shows which parameters must be replaced by their values. */
export function translate(
  definitions: Definitions,
  used: ReadonlySet<Definition>,
  notes: Notes,
): Translation {
  const plain = definitions.all.filter((each) => each.kind === 'parameter' && isPlain(each));
  if (plain.length === 0) return translateWith(definitions, used, [], notes);
  const { nodes, names, evaluator } = translateWith(definitions, used, plain, new Notes());
  const { fixed } = evaluator.arithmetic;
  const values = [...used]
    .flatMap((event) => nodes.get(event)!)
    .flatMap(({ words }) => words.map((word) => word.replace(/^\w+=|^\w+$/, '')));
  const written = new Set(values.flatMap((value) => value.split(/[-+*/() ]/)));
  for (const { title } of plain.filter((each) => fixed.has(each)))
    notes.add(
      'A parameter that is used where the model takes only a number is replaced by its value',
      `"${title}"`,
    );
  const kept = plain.filter((each) => !fixed.has(each) && written.has(names.get(each)!));
  return translateWith(definitions, used, kept, notes);
}

/** Whether it depends on nothing, as a default must not. */
function isPlain({ terms }: Definition): boolean {
  return termsIn(terms).every(({ element }) => element !== 'parameter' && element !== 'system-mission-time');
}

function translateWith(
  definitions: Definitions,
  used: ReadonlySet<Definition>,
  kept: readonly Definition[],
  notes: Notes,
): Translation {
  const parameters = new Parameters();
  const names = new Map(kept.map((parameter) => [parameter, parameters.claim(parameter.title)]));
  const evaluator = new ExpressionEvaluator(definitions, notes, names);
  const builder = new NodeBuilder(definitions, evaluator, notes, parameters);
  const events = definitions.all.filter(({ kind }) => kind !== 'parameter');
  const nodes = new Map<Named, Node[]>(
    events.map((event) => [event, builder.nodesOf(event, used.has(event))]),
  );
  return { nodes, constants: [...builder.constants.values()], names, evaluator, parameters };
}
