import { type Curve, type Question, thresholds, type Thresholds } from '../../analysis';
import { countdown, measuredBy, type Model } from '../../model';

/** A parameter that is set keeps its plot, as if it alone were free, so that its slider moves along a curve. */
export function curvesOf(model: Model, question: Question): Omit<Thresholds, 'assumptions'> {
  const left = countdown(question.limits);
  const set = [...(question.set ?? [])];
  const isSet = new Set(set.map(([name]) => name));
  const hasFree = model.parameters.some(({ name }) => !isSet.has(name));
  const curves: Curve[] = [];
  let stopped;
  for (const freed of hasFree ? [undefined, ...isSet] : isSet) {
    const others = new Map(set.filter(([name]) => name !== freed));
    const found = thresholds(model, { ...question, set: others, limits: left() });
    for (const curve of found.curves)
      if (freed === undefined || curve.parameter === freed) curves.push(curve);
    if ((stopped = found.stopped)) break;
  }
  const { measures } = measuredBy(model);
  const order = model.parameters.map(({ name }) => name);
  return {
    curves: curves
      .filter(({ measure }) => measures.includes(measure))
      .sort((a, b) => order.indexOf(a.parameter) - order.indexOf(b.parameter)),
    stopped,
  };
}
