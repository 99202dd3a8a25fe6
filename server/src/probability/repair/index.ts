import { UNKNOWN } from '../chance';
import { needsCycles } from '../clusters';
import type { Region, Setting } from '../dynamic/system';
import type { FaultGraph } from '../fault-graph';
import { type DynamicModule, NO_MEAN, type Solution } from '../solvers';
import type { Tense } from '../types';
import type { Course, Surroundings } from './types';

export type { Course } from './types';

/** Whether a region holds what the solvers without repair cannot follow. */
export function isForChains({ elements, members }: Region, graph: FaultGraph, setting: Setting): boolean {
  return members.some((id) => {
    const { kind } = elements[id];
    return kind === 'not' || (kind === 'leaf' && needsCycles(graph, id, setting.lawOf(id)));
  });
}

/** Gives the bounds that hold for any module. */
export class RepairedModule implements DynamicModule, Course {
  readonly exact: Solution = { at: () => UNKNOWN, meanTime: () => NO_MEAN };
  readonly refusals = [];
  readonly fastest = 0;
  readonly instants: Course['instants'] = () => [];
  readonly jointly: Course['jointly'] = () => undefined;
  readonly unavailability: Course['unavailability'] = () => UNKNOWN;
  readonly downtime: Course['downtime'] = () => NO_MEAN;
  readonly failures: Course['failures'] = () => NO_MEAN;

  constructor(
    readonly region: Region,
    readonly tense: Tense,
    readonly around: Surroundings,
  ) {}
}
