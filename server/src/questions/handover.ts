import { dynamicTree, metricFor, type PlainTree, staticTree } from '../analysis';
import { type Metric, type Model } from '../model';
import type { Asked } from './asked';
import { type Answer, Inquiry } from './inquiry';

export { inputsOf, type PlainGate, type PlainLeaf, type PlainNode } from '../analysis';

/** The model for another tool, under the question's choices. */
export interface Handover extends PlainTree, Answer {
  /** The measure that was asked for. That of the tree is in `basis`. */
  readonly askedMetric: Metric;
}

/** Throws `QuestionError`, `RefusalError` or `Stopped`. */
export function askHandover(model: Model, asked: Asked, kind: 'static' | 'dynamic'): Handover {
  const inquiry = new Inquiry(model, asked);
  const tree = (kind === 'static' ? staticTree : dynamicTree)(model, inquiry.rest);
  return inquiry.ofChances({
    ...tree,
    askedMetric: metricFor(model, asked),
  });
}
