import { postOrder } from '../../common';
import { printNumber, type Rational } from '../../geometry';
import type { Notes } from '../importing/notes';
import { Parameters } from '../importing/parameters';
import { gateStatement, headed, NodeNames, printSections, statement } from '../importing/print';
import { propertyWords } from '../importing/properties';
import { type Goal, isGate, type LeafGoal } from './goals';
import { ratingStatement, ratingWords } from './ratings';

/** Gates from the top down, then steps, then defenses: each in the order in which the tree first names them. */
export function printGoals(top: Goal, notes: Notes): string {
  // Reversing both the inputs and the post-order puts each gate before its inputs, and those left to right.
  const gates = postOrder([top], (goal) => inputsOf(goal).toReversed())
    .reverse()
    .filter(isGate);
  const leaves = postOrder([top], inputsOf).filter((goal): goal is LeafGoal => !isGate(goal));
  const steps = leaves.filter(({ type }) => type === 'step');
  const absences = leaves.filter(({ type }) => type === 'absence');
  const isLasting = ({ cost, time }: LeafGoal): boolean => cost === 'inf' || time === 'inf';
  const deployable = absences.filter((absence) => !isLasting(absence));

  const names = new NodeNames(notes);
  const defenses = new Map<Goal, string>();
  // Defenses and steps are what answers list, so they have the first claim on a label.
  for (const step of steps) names.of(step);
  for (const absence of deployable) defenses.set(absence, names.claim(absence.label));
  for (const goal of [...absences, ...gates]) names.of(goal);

  const open = new Parameters();
  const attributes = (leaf: LeafGoal): string[] =>
    (['time', 'cost', 'prob'] as const).flatMap((key) =>
      leaf[key] === 'open' ? open.attribute(key, leaf.label) : amount(key, leaf[key]),
    );
  const ratings = [...new Set(steps.flatMap((step) => [...(step.ratings?.keys() ?? [])]))];
  const properties = ({ remarks }: Goal): string[] => propertyWords(remarks, ratings);
  const stepLines = steps.map((step) =>
    statement([names.of(step), ...attributes(step), ...ratingWords(step), ...properties(step)]),
  );

  return printSections('ADTool XML', notes, [
    [
      `toplevel ${names.of(top)};`,
      ...gates.map((gate) =>
        gateStatement(names.of(gate), gate.type, [
          ...gate.inputs.map((input) => names.of(input)),
          ...properties(gate),
        ]),
      ),
    ],
    ratings.map(ratingStatement),
    open.lines,
    stepLines,
    headed(
      'Each of these always holds, because its defense cannot be deployed.',
      absences
        .filter(isLasting)
        .map((absence) => statement([names.of(absence), 'time=0', ...properties(absence)])),
    ),
    headed(
      'Each of these holds until its defense is deployed.',
      deployable.map((absence) => `${names.of(absence)} time=0;`),
    ),
    deployable.map((absence) =>
      statement([
        `defense ${defenses.get(absence)}`,
        ...amount('price', absence.cost),
        ...amount('prob', chanceOf(absence)),
        ...properties(absence),
        `blocks ${names.of(absence)}`,
      ]),
    ),
  ]);
}

function inputsOf(goal: Goal): readonly Goal[] {
  return isGate(goal) ? goal.inputs : [];
}

/** Undefined for a defense that is sure to work, or whose chance is not given. */
function chanceOf({ prob }: LeafGoal): Rational | undefined {
  return typeof prob === 'object' && prob.lt(1) ? prob : undefined;
}

function amount(attribute: string, value: LeafGoal['cost']): string[] {
  return value && value !== 'open' ? [`${attribute}=${printNumber(value, 'readable')}`] : [];
}
