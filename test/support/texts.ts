import { readFileSync } from 'node:fs';

/** The text of a model in test/fixtures/field. */
export const field = (name) => readFileSync(`test/fixtures/field/${name}.dft`, 'utf8');

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
