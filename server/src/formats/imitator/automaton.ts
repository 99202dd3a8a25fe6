import type { ClockBound, Edge, Named, Pwta } from '../../automata';
import { Names, quoted } from './names';
import type { Encoding } from './weights';

export interface Context {
  readonly names: Names;
  readonly weights: Encoding;
  /** What must hold when the root reads the totals. */
  readonly finalGuard: readonly string[];
  /**
   * IMITATOR has no committed locations, so this variable counts the automata that are in one, and nothing ends
   * until it is zero. A tree needs none: there it makes no difference who moves during a start.
   */
  readonly lock?: string;
}

/** Clocks and counters have short labels, such as `x`, so the automaton's label is added. */
export function localName(names: Names, { label }: Pwta, local: Named): string {
  return names.of({
    id: local.id,
    label: local.label.includes(label) || label === 'root' ? local.label : `${local.label} ${label}`,
  });
}

export function locationNames({ locations }: Pwta): string[] {
  const names = new Names();
  return locations.map((location) => names.of(location));
}

export function writeAutomaton(pwta: Pwta, context: Context): string[] {
  const { names, weights, finalGuard, lock } = context;
  const locations = locationNames(pwta);
  const isRoot = pwta.kind === 'root';
  const stop = isRoot && weights.clocks.length > 0 ? ` stop {${weights.clocks.join(', ')}}` : '';
  const bound = ({ clock, comparison, bound }: ClockBound): string =>
    `${localName(names, pwta, clock)} ${comparison} ${names.expression(bound)}`;

  const writeEdge = (edge: Edge): string => {
    const [source, target] = [pwta.locations[edge.source], pwta.locations[edge.target]];
    const guard = [
      ...edge.guard.map(bound),
      ...edge.tests.map(({ counter, comparison, value }) => `${names.of(counter)} ${comparison} ${value}`),
      ...(lock && target.role && !edge.late ? [`${lock} = 0`] : []),
      ...(edge.observes ? finalGuard : []),
    ];
    const updates = [
      ...edge.resets.map((clock) => `${names.of(clock)} := 0`),
      ...edge.increments.map((counter) => `${names.of(counter)} := ${names.of(counter)} + 1`),
      ...edge.updates.flatMap((update) => weights.assignments(update)),
    ].join(', ');
    // Several automata change the lock by one action, which only a `seq` block allows.
    const locking =
      lock &&
      source.committed !== target.committed &&
      `seq ${lock} := ${lock} ${target.committed ? '+' : '-'} 1;`;
    const effects = locking ? `${locking}${updates && ` then ${updates}`}` : updates;
    return `  when ${all(guard)} sync ${names.of(edge.action)} do {${effects}} goto ${locations[edge.target]};`;
  };

  const outgoing = pwta.locations.map((): Edge[] => []);
  for (const edge of pwta.edges) outgoing[edge.source].push(edge);
  return [
    `(* ${pwta.kind === 'node' ? '' : `${pwta.kind}: `}${quoted(pwta.label)} *)`,
    `automaton ${names.of(pwta)}`,
    `synclabs: ${pwta.actions.map((action) => names.of(action)).join(', ')};`,
    ...pwta.locations.flatMap(({ urgent, role, invariant }, index) => [
      // Once the root has ended, what would happen later plays no part.
      `${urgent || (isRoot && role) ? 'urgent ' : ''}loc ${locations[index]}: invariant ${all(invariant.map(bound))}${urgent ? '' : stop}`,
      ...(outgoing[index][0]?.observes ? writeAdditions(weights) : []),
      ...outgoing[index].map(writeEdge),
    ]),
    'end',
    '',
  ];
}

function writeAdditions({ additions }: Encoding): string[] {
  return additions.flatMap(({ when, otherwise, updates }, index) => [
    `  when ${when} do {${updates.join(', ')}} goto adding_${index};`,
    `  when ${otherwise} goto adding_${index};`,
    `urgent loc adding_${index}: invariant True`,
  ]);
}

function all(conditions: readonly string[]): string {
  return conditions.join(' & ') || 'True';
}
