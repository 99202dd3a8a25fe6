import { readDecimal } from '../../../server/src/geometry';
import type { Metric } from '../../../server/src/model';
import { askProbability } from '../../../server/src/questions';
import { modelOf } from '../../support/model';

export function figureOf(text: string, time: number, metric: Metric = 'unreliability') {
  return askProbability(modelOf(text), { metric, time: time === Infinity ? 'inf' : readDecimal(`${time}`) })
    .figure;
}

export function meanTimeOf(text: string) {
  return askProbability(modelOf(text), { time: readDecimal('1') }, { meanTime: true }).meanTime!;
}
