import { appendTo } from '../../common';
import { ImportError, TopError } from '../importing/error';
import type { Notes } from '../importing/notes';
import {
  comment,
  gateStatement,
  headed,
  NodeNames,
  printDecimal,
  printSections,
  statement,
} from '../importing/print';
import { propertyWords, type Remark } from '../importing/properties';
import type { Container, Definition, Definitions } from './definitions';
import { missionIn } from './mission';
import type { Named, Node } from './nodes';
import { translate, type Translation } from './translate';
import { UNIT_WORDS } from './units';
import { printValue } from './values';

/** In hours. The format leaves the mission time to the tool, and this is SCRAM's. */
const USUAL_MISSION = '8760';
/** The format's probability is that of being down at the mission time. Without repair or negation, the two agree. */
const MEASURE = 'measure unavailability;';
const CANDIDATES_NAMED = 20;

/** The gates and then the leaves of each fault tree and component, in the order of the file. */
export function printDefinitions(definitions: Definitions, notes: Notes, askedTop?: string): string {
  const used = usedIn(definitions);
  const top = chooseTop(definitions, used, askedTop);
  const translation = translate(definitions, used, notes);
  const { nodes: built, constants, parameters } = translation;
  const names = new NodeNames(notes);
  const events = definitions.all.filter(({ kind }) => kind !== 'parameter');
  const nameOf = (named: Named): string => names.of(built.get(named)?.[0] ?? named);
  // The file's own names come before those that are made here.
  for (const event of events) if (event.kind !== 'CCF-group') nameOf(event);

  const print = (node: Node): string =>
    node.inputs.length > 0
      ? gateStatement(nameOf(node), node.words[0], [
          ...node.inputs.map(nameOf),
          ...propertyWords(node.remarks),
        ])
      : statement([nameOf(node), ...node.words, ...propertyWords(node.remarks)]);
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
  const hasUnits = definitions.all.some(({ unit = '' }) => UNIT_WORDS.has(unit));
  const recovers = [...kept.values()].flat().some((node) => node.recovers);
  const sections = [
    model.remarks.length > 0 ? [comment(described('The model', model.remarks))] : [],
    [
      `toplevel ${nameOf(top)};`,
      ...(hasUnits ? ['unit time h;'] : []),
      `mission ${missionIn(model.remarks) ?? USUAL_MISSION};`,
      ...(recovers ? [MEASURE] : []),
    ],
    declarations(translation),
    parameters.lines,
    ...[...containers.slice(1), model].map(section),
    constants.map(print),
    headed('No gate uses these.', unused),
    headed('The other parameters, whose values stand above in their place.', otherParameters(translation)),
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

function declarations({ names, evaluator }: Translation): string[] {
  return [...names].map(([parameter, name]) => {
    const { value } = evaluator.parameters.get(parameter)!.factor;
    const unit = UNIT_WORDS.get(parameter.unit ?? '')?.suffix ?? '';
    const range = evaluator.chances.has(parameter) ? ' in [0, 1]' : value.lt(0) ? ' in [-inf, inf]' : '';
    const about = parameter.remarks.length > 0 ? ` ${comment(wordRemarks(parameter.remarks))}` : '';
    return `param ${name} = ${printDecimal(value)}${unit}${range};${about}`;
  });
}

function otherParameters({ names, evaluator }: Translation): string[] {
  return [...evaluator.parameters]
    .filter(([parameter]) => !names.has(parameter))
    .map(([{ title, unit = '', remarks }, value]) =>
      comment(described(`${title} = ${printValue(value)} ${unit}`.trim(), remarks)),
    );
}

function described(text: string, remarks: readonly Remark[]): string {
  return remarks.length === 0 ? text : `${text}: ${wordRemarks(remarks)}`;
}

function wordRemarks(remarks: readonly Remark[]): string {
  return remarks.map(([key, text]) => (key === 'label' ? text : `${key}: ${text}`)).join(', ');
}
