// Parameters, and the mission time, which may hold some.
import { ZERO } from '../../geometry';
import type { Model, Parameter } from '../../model';
import type * as ast from '../generated/ast';
import type { Attributes } from './attributes';
import { openValue } from './chance-values';
import { infinityOf, numberOf } from './evaluate';

/** A parameter's role comes from its use. */
export function lowerParameter(parameter: ast.Parameter, { uses }: Attributes): Parameter {
  const [role = 'unused'] = uses.get(parameter)?.keys() ?? [];
  const low = parameter.low ? numberOf(parameter.low) : ZERO;
  const high = parameter.high && numberOf(parameter.high);
  const usual = parameter.value && numberOf(parameter.value);
  return {
    name: parameter.name,
    role,
    low: low ?? (role === 'timing' ? ZERO : null),
    high: high ?? null,
    ...(usual && { default: usual }),
    ...(usual && parameter.low && { hasMargin: true }),
  };
}

export function lowerMission({ missions }: ast.File): Model['mission'] {
  const time = missions.at(0)?.time;
  if (!time) return undefined;
  if (time.parameters.length === 0) return infinityOf(time) ? 'inf' : numberOf(time);
  const open = openValue(time);
  return typeof open === 'string' ? undefined : open;
}
