import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { Sentence } from '../../presentation/blocks';
import { Spans } from './line';
import { MediumContext } from './medium';

interface SentencesProps {
  /** All of one tone. */
  readonly sentences: readonly Sentence[];
}

export function Paragraph({ sentences }: SentencesProps): VNode {
  const { controls } = useContext(MediumContext);
  const [{ tone, option }] = sentences;
  return (
    <p class={tone}>
      <Spans line={sentences.flatMap(({ line }, at) => (at > 0 ? [' ', ...line] : line))} />
      {option && controls && <> {controls.buttonFor(option)}</>}
    </p>
  );
}

export function Bullets({ sentences }: SentencesProps): VNode {
  return (
    <ul class="bullets">
      {sentences.map(({ line }) => (
        <li>
          <Spans line={line} />
        </li>
      ))}
    </ul>
  );
}
