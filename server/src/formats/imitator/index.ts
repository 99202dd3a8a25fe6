import { firstFound } from '../../common';
import { applyQuestion, type Asked, boundsOf, checkPaperSemantics } from '../../questions';
import { type PwtaNetwork, translate } from '../../automata';
import { printNumber } from '../../geometry';
import {
  assumptionsOf,
  folded,
  type Model,
  ratedMeasureIn,
  TOTAL_TIME,
  totalOf,
  weightNames,
  zeroTotals,
} from '../../model';
import { type Context, localName, locationNames, writeAutomaton } from './automaton';
import { isLegal, Names, quoted } from './names';
import { ExportRefusal } from './refusal';
import { encodeWeights } from './weights';

export { ExportRefusal } from './refusal';

/**
 * An IMITATOR 3.3 model and property, whose result is all values of the parameters and totals for which the top
 * can succeed. Throws `QuestionError`, `RefusalError` or `ExportRefusal`.
 */
export function toImitator(original: Model, question: Asked = {}): { model: string; property: string } {
  const { semantics = 'default' } = question;
  const model = applyQuestion(folded(original), question);
  if (semantics === 'paper') checkPaperSemantics(model);
  const where = boundsOf(model, question);
  const rated = firstFound(where, (bound) => ratedMeasureIn(model, bound));
  if (rated)
    throw new ExportRefusal(`The automata have no ratings, so they cannot hold a bound on ${rated}.`);
  const variables = [
    TOTAL_TIME,
    ...weightNames(model).map(totalOf),
    ...model.parameters.map(({ name }) => name),
  ];
  // `damage` is built in, so its total is zero in a model that has none.
  const absent = zeroTotals(model);
  const bounds = where.map((bound) => bound.substitute(absent));
  const network = translate(model, { semantics });
  const names = new Names();
  // The result is in these names, so those that are legal get first pick.
  for (const name of [...variables.filter(isLegal), ...variables]) names.variable(name);
  const root = names.of(network.automata[0]);
  const weights = encodeWeights(model, network, names);
  const assumptions = assumptionsOf(model).constraints.map((each) => names.constraint(each));
  const context: Context = {
    names,
    weights,
    lock: network.isTree ? undefined : names.of({ id: 'lock', label: 'starts_under_way' }),
    finalGuard: [
      ...weightNames(model).map((weight) => `${names.variable(totalOf(weight))} = ${weights.total(weight)}`),
      // IMITATOR drops a parameter that only the initial state names, and its constraints with it.
      ...assumptions,
      ...bounds.map((bound) => names.constraint(bound)),
    ],
  };
  const renamed = variables.filter((name) => names.variable(name) !== name);
  // This names the clocks and counters, so it comes before the automata are written.
  const { declarations, initialState } = writeVariables(network, context, variables, assumptions);
  const lines = [
    `(* The automata of ${quoted(model.nodes[model.top].name)}, under ${semantics} semantics. *)`,
    ...[...(question.defaults ?? [])].map(
      ([name, value]) => `(* ${quoted(name)} has its default, ${printNumber(value, 'exact')}. *)`,
    ),
    ...Object.entries(model.units ?? {}).map(
      ([measure, unit]) => `(* The unit of ${quoted(measure)} is ${quoted(unit)}. *)`,
    ),
    ...renamed.map((name) => `(* ${names.variable(name)} stands for ${quoted(name)}. *)`),
    ...declarations,
    ...network.automata.flatMap((pwta) => writeAutomaton(pwta, context)),
    ...initialState,
  ];
  return { model: lines.join('\n'), property: `property := #synth EF(loc[${root}] = succeeded);\n` };
}

function writeVariables(
  { automata }: PwtaNetwork,
  { names, weights, lock }: Context,
  parameters: readonly string[],
  assumptions: readonly string[],
): Record<'declarations' | 'initialState', string[]> {
  const locals = (kind: 'clocks' | 'counters'): string[] =>
    automata.flatMap((pwta) => pwta[kind].map((each) => localName(names, pwta, each)));
  const [clocks, counters] = [[...locals('clocks'), ...weights.clocks], locals('counters')];
  const integers = lock ? [lock, ...counters] : counters;
  const groups = [
    `${clocks.join(', ')} : clock`,
    `${parameters.map((name) => names.variable(name)).join(', ')} : parameter`,
    ...(integers.length > 0 ? [`${integers.join(', ')} : int`] : []),
    ...weights.declarations,
  ];
  const discrete = [
    ...automata.map((pwta) => `loc[${names.of(pwta)}] := ${locationNames(pwta)[0]}`),
    // The root begins in a committed location.
    ...integers.map((name) => `${name} := ${name === lock ? 1 : 0}`),
    ...weights.initializations,
  ];
  const continuous = [...clocks.map((clock) => `${clock} = 0`), `${TOTAL_TIME} >= 0`, ...assumptions];
  return {
    declarations: ['', 'var', ...groups.map((group) => `  ${group};`), ''],
    initialState: [
      'init := {',
      '  discrete =',
      ...discrete.map((each) => `    ${each},`),
      '  ;',
      '  continuous =',
      ...continuous.map((each) => `    & ${each}`),
      '  ;',
      '}',
      'end',
      '',
    ],
  };
}
