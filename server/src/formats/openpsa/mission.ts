// The format leaves the mission time to the tool. Our export keeps it, in hours, as an attribute of the model.
import { readDecimal } from '../../geometry';
import { ImportError } from '../importing/error';
import { printDecimal } from '../importing/print';
import type { Remark } from '../importing/properties';

export const MISSION_ATTRIBUTE = 'aftermath-mission-hours';

/** Undefined where the model has no such attribute. */
export function missionIn(remarks: readonly Remark[]): string | undefined {
  const text = remarks.find(([key]) => key === MISSION_ATTRIBUTE)?.[1];
  if (text === undefined) return undefined;
  const hours = readDecimal(text.trim());
  if (hours && !hours.lt(0)) return printDecimal(hours);
  throw new ImportError(`The attribute ${MISSION_ATTRIBUTE} is "${text}", which is no number of 0 or more.`);
}
