import type { VNode } from 'preact';
import type { PageProps } from '../store';
import { TextField } from './fields';

/** The field for what the defender may spend. */
export function Purse({ session, actions }: PageProps): VNode {
  return (
    <label>
      Budget for defenses
      <TextField
        label="Budget for defenses"
        hint="any"
        value={session.choices.question.maxPrice}
        onChange={(maxPrice) => actions.amend({ maxPrice })}
      />
    </label>
  );
}
