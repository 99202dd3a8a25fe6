import type { Model } from '../../model';
import { standalone } from '../standalone';
import { describeTree } from './describe';
import { TreePicture } from './picture';
import { UNFOLDED } from './unfold';

/** The whole tree as an SVG file. */
export function drawTree(model: Model): string {
  return standalone(<TreePicture tree={describeTree(model)} folding={UNFOLDED} />);
}
