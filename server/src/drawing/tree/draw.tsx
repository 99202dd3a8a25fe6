import type { Model } from '../../model';
import { standalone, type Theme } from '../standalone';
import { describeTree } from './describe';
import { TreePicture } from './picture';
import { UNFOLDED } from './unfold';

/** The whole tree as an SVG file. */
export function drawTree(model: Model, { theme }: { readonly theme?: Theme } = {}): string {
  return standalone(<TreePicture tree={describeTree(model)} folding={UNFOLDED} />, theme);
}
