// The values that a file gives its parameters. The analysis takes them as it does those that the user sets.
import { parameterNamed, QuestionError } from '../analysis';
import { defaultsOf, type Model } from '../model';
import { type Asked, ownValues } from './asked';

/**
 * The question with each default among the values that it sets, unless it sets or opens that parameter itself.
 * It can be applied again after a change. Throws `QuestionError`.
 */
export function withDefaults(model: Model, asked: Asked): Asked {
  const [own, open] = [ownValues(asked), new Set(asked.open)];
  for (const name of open) {
    parameterNamed(model, name);
    if (own.has(name)) throw new QuestionError(`${name} cannot be both set and open.`);
  }
  const defaults = new Map([...defaultsOf(model)].filter(([name]) => !own.has(name) && !open.has(name)));
  return defaults.size === 0 && !asked.defaults
    ? asked
    : { ...asked, set: new Map([...own, ...defaults]), defaults };
}

/** The question with no default for this parameter. */
export function lifting(asked: Asked, name: string): Asked {
  return ownValues(asked).has(name) ? asked : { ...asked, open: [...(asked.open ?? []), name] };
}
