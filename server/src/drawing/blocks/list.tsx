import type { ComponentChildren, VNode } from 'preact';
import { useContext, useId } from 'preact/hooks';
import type { Item } from '../../presentation/blocks';
import { Spans, tellingAmong } from './line';
import { MediumContext } from './medium';
import { TableBlock } from './table';

const NAMES_SHOWN = { closed: 5, alone: 12, lit: 300 };

interface ListProps {
  readonly items: readonly Item[];
  readonly detailsOf: (item: Item) => ComponentChildren;
}

/** Where the user can choose, a click on a numbered item selects it. The lit item is open. */
export function ItemList({ items, detailsOf }: ListProps): VNode {
  const { lit, controls } = useContext(MediumContext);
  const id = useId();
  const telling = tellingAmong(items.flatMap(({ lines }) => lines));
  const litAt = items.findIndex(({ scenario }) => scenario.identity === lit?.identity);
  return (
    <ol class="items">
      {items.map((item, at) => {
        const { number, figures, lines, details, properties, scenario } = item;
        const isLit = at === litAt && number !== undefined;
        const select = number === undefined ? undefined : controls?.select;
        const limit = NAMES_SHOWN[isLit ? 'lit' : number === undefined ? 'alone' : 'closed'];
        return (
          <li class={isLit ? 'lit' : number === undefined ? 'alone' : undefined} data-testid="scenario">
            <div class="row" onClick={select && (() => select(isLit ? null : scenario.identity))}>
              {select ? (
                <button
                  class="plain rank"
                  aria-label={`Scenario ${number}`}
                  aria-describedby={`${id}-${at}`}
                  aria-pressed={isLit}
                  tabIndex={at === Math.max(litAt, 0) ? 0 : -1}
                >
                  {number}
                </button>
              ) : (
                number && <span class="rank">{number}</span>
              )}
              <div id={`${id}-${at}`}>
                <div class="totals">
                  {figures.map((line) => (
                    <>
                      <span class="total">
                        <Spans line={line} />
                      </span>{' '}
                    </>
                  ))}
                </div>
                {lines.map((line) => (
                  <div>
                    <Spans line={line} limit={limit} telling={items.length > 1 ? telling : undefined} />
                  </div>
                ))}
              </div>
            </div>
            {properties && (isLit || !select) && (
              <details class="opened" open={isLit}>
                <summary>About its steps</summary>
                <TableBlock table={{ ...properties, heads: [] }} />
              </details>
            )}
            {controls
              ? isLit && <div class="opened">{controls.opened}</div>
              : details.length > 0 && (
                  <details class="opened" open={at === litAt}>
                    <summary>Timeline</summary>
                    {detailsOf(item)}
                  </details>
                )}
          </li>
        );
      })}
    </ol>
  );
}
