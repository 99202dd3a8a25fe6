// Finds what a question names. Each throws `QuestionError` for a name that the model lacks.
import { canonicalName, named, nearest } from '../common';
import {
  type AttackerProfile,
  type Defense,
  type Measure,
  measureNamed,
  measureNames,
  type Model,
  type NodeId,
  nodeNamed,
  type Parameter,
} from '../model';
import { QuestionError } from './question';

/** The measure that a question names. */
export function checkMeasure(model: Model, measure: string): Measure {
  if (measureNames(model).includes(measure)) return measureNamed(model, measure);
  throw new QuestionError(
    `"${measure}" is not a measure of this model. It has: ${listed(measureNames(model))}.`,
  );
}

export function attackerNamed({ attackers = [] }: Model, name: string): AttackerProfile {
  const attacker = attackers.find((each) => each.name === canonicalName(name));
  if (attacker) return attacker;
  const known = listed(attackers.map((each) => named(each.name)));
  throw new QuestionError(`There is no attacker ${named(name)}. The model has: ${known}.`);
}

export function defenseNamed({ defenses }: Model, name: string): Defense {
  const defense = defenses.find((each) => each.name === name);
  if (defense) return defense;
  const known = listed(defenses.map((each) => `"${each.name}"`));
  throw new QuestionError(`There is no defense "${name}". The model has: ${known}.`);
}

export function parameterNamed({ parameters }: Model, name: string): Parameter {
  const parameter = parameters.find((each) => each.name === name);
  if (parameter) return parameter;
  const known = listed(parameters.map((each) => each.name));
  throw new QuestionError(`There is no parameter "${name}". The model has: ${known}.`);
}

export function nodesToBlock(model: Model, names: readonly string[] = []): NodeId[] {
  return names.map((name) => {
    const id = nodeNamed(model, name);
    if (id === undefined) {
      const near = nearest(
        name,
        model.nodes.map((node) => node.name),
      );
      throw new QuestionError(
        `No node is named ${named(name)}.${near ? ` Did you mean ${named(near)}?` : ''}`,
      );
    }
    if (['leaf', 'gate'].includes(model.nodes[id].kind)) return id;
    throw new QuestionError(
      `${named(name)} is no gate of the tree, so it cannot be blocked. Block one of its inputs.`,
    );
  });
}

export function listed(names: readonly string[]): string {
  const shown = names.slice(0, 12).join(', ');
  return names.length === 0 ? 'none' : names.length > 12 ? `${shown}, ...` : shown;
}
