import { describeNode, forces, printable, refers } from '../drawing';
import type { Tree, TreeNode } from '../presentation/pictures';

/** Graphviz refuses a quoted string of more than 16,384 bytes, but joins pieces with `+`. */
const PIECE = /[^]{1,1000}/gu;
/** It also fails to lay out a very wide node, so a long line is broken, at a space if it has one. */
const LINE = /[^]{1,80}(?: |$)|[^]{1,80}/gu;

/** The tree for Graphviz. Nodes go by number, so that a name is only ever a label. */
export function toDot({ nodes, roots, caption }: Tree): string {
  return [
    'digraph tree {',
    '  ordering=out;',
    ...(caption ? [`  label=${quoted(caption)};`] : []),
    '  node [fontname="Helvetica", fontsize=11];',
    '  edge [arrowhead=none];',
    ...nodes.map((node, id) => `  n${id} [${attributesOf(node, id === roots[0]).join(', ')}];`),
    ...nodes.flatMap((node, id) =>
      node.inputs.map((input) => `  n${id} -> n${input}${edgeStyle(node, input)};`),
    ),
    '}\n',
  ].join('\n');
}

function attributesOf(node: TreeNode, isTop: boolean): string[] {
  const lines = describeNode(node).flatMap((line) => printable(line).match(LINE) ?? []);
  return [
    `label=${quoted(lines.join('\n'))}`,
    `shape=${node.symbol === 'leaf' ? 'ellipse' : 'box'}`,
    ...(node.symbol === 'annotation' ? ['style=dashed'] : []),
    ...(isTop ? ['peripheries=2'] : []),
  ];
}

function edgeStyle(node: TreeNode, input: number): string {
  if (refers(node)) return ' [style=dotted]';
  return forces(node, input) ? ' [style=dashed, arrowhead=open]' : '';
}

/** In a label, a backslash starts an escape such as `\N`, and an ampersand starts an entity. */
function quoted(text: string): string {
  const escape = (piece: string): string =>
    piece.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;').replaceAll('\n', '\\n');
  return (text.match(PIECE) ?? ['']).map((piece) => `"${escape(piece)}"`).join(' + ');
}
