// A repaired system as plain data, and its text. Times are multiples of 1/4, so doubles hold them exactly.

/** A leaf's attributes, under their names in the language. */
export interface Part {
  lambda?: number;
  phases?: number;
  prob?: number;
  time?: number;
  dorm?: number;
  repair?: number;
  test?: number;
  first_test?: number;
  dc?: number;
  test_coverage?: number;
  res?: number;
  interval?: number;
}

export interface Gate {
  /** `and`, `or`, `2of3`, `2oo3`, `not`, `pand`, `por`, `wsp`, or a `sand` over fixed times. */
  type: string;
  inputs: string[];
  beta?: number;
  beta_d?: number;
}

export interface Plant {
  top: string;
  parts: Record<string, Part>;
  /** Each after its inputs. */
  gates: Record<string, Gate>;
  fdeps: { trigger: string; dependents: string[] }[];
  rdeps: { trigger: string; dependents: string[]; factor: number }[];
  inspections: { inputs: string[]; every?: number; stages?: number; rate?: number }[];
}

export function textOf({ top, parts, gates, fdeps, rdeps, inspections }: Plant) {
  const written = (attributes: object) =>
    Object.entries(attributes).flatMap(([key, value]) => (value === undefined ? [] : [`${key}=${value}`]));
  const lines = [
    ['toplevel', top],
    ...Object.entries(gates).map(([name, { type, inputs, ...rest }]) => [
      name,
      type,
      ...inputs,
      ...written(rest),
    ]),
    ...fdeps.map(({ trigger, dependents }, index) => [`F${index}`, 'fdep', trigger, ...dependents]),
    ...rdeps.map(({ trigger, dependents, factor }, index) => [
      `R${index}`,
      `rdep=${factor}`,
      trigger,
      ...dependents,
    ]),
    ...inspections.map(({ inputs, every, stages, rate }, index) => [
      `I${index}`,
      every ? `insp${every}` : `${stages}insp${rate}`,
      ...inputs,
    ]),
    ...Object.entries(parts).map(([name, part]) => [name, ...written(part)]),
  ];
  return lines.map((words) => `${words.join(' ')};`).join('\n');
}
