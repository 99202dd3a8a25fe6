import { readFileSync } from 'node:fs';
import { h } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { onTestFinished, vi } from 'vitest';
import { App } from '../../client/webview/app';
import { Store, type ViewProps } from '../../client/webview/store';
import { readModel } from '../../server/src/language';
import { modelFor, orRefusal } from '../../server/src/questions';
import type { Renaming, ViewMessage } from '../../server/src/lsp/protocol';
import { viewParts } from '../../server/src/lsp/view';
import type { Limits } from '../../server/src/model';
import { scenariosIn } from '../../server/src/presentation/blocks';
import { having, htmlElementsOf } from '../drawing/markup';

/** The view, with a host that does what the protocol says, one step at a time. */
export class Stage {
  readonly sent: ViewMessage[] = [];
  readonly store: Store;
  props!: ViewProps;
  limits: Limits = {};
  private readonly texts = new Map<string, string>();
  private version = 0;
  private answered = 0;

  /** @param kept The host's store of choices, by URI. */
  constructor(readonly kept = new Map<string, unknown>()) {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const postMessage = (message: ViewMessage) => {
      this.sent.push(message);
      if (message.type === 'keep') kept.set(message.uri, JSON.parse(JSON.stringify(message.choices)));
    };
    this.store = new Store({ postMessage }, (props) => (this.props = props));
  }

  last<Type extends ViewMessage['type']>(type: Type) {
    return this.all(type).at(-1)!;
  }

  all<Type extends ViewMessage['type']>(type: Type) {
    return this.sent.filter(
      (message): message is Extract<ViewMessage, { type: Type }> => message.type === type,
    );
  }

  /** Opens or edits a file. */
  show(text: string, uri = 'file:///a.dft', renaming?: Renaming): this {
    this.texts.set(uri, text);
    this.store.receive({
      type: 'file',
      uri,
      name: uri.slice(8),
      version: ++this.version,
      choices: this.kept.get(uri),
      renaming,
    });
    return this;
  }

  /** Answers until the view asks no more. */
  answer(): this {
    do this.answerOnce();
    while (this.last('ask').id !== this.answered);
    return this;
  }

  /** Answers the latest `ask`, or only its first few parts. */
  answerOnce(count = Infinity): this {
    vi.runAllTimers();
    const { id, uri, request } = this.last('ask');
    if (id === this.answered) return this;
    this.answered = id;
    const { model: written, problems } = readModel(this.texts.get(uri)!);
    const found = written && orRefusal(() => modelFor(written, request.question.top ?? undefined));
    const model = found instanceof Error ? undefined : found;
    const parts = model ? [...viewParts(model, request, this.limits)] : [];
    const messages = [
      ...parts.map((part) => ({ type: 'part', id, part })),
      model
        ? { type: 'done', id }
        : {
            type: written ? 'noGoal' : 'errors',
            id,
            errors: problems.filter(({ severity }) => severity === 'error'),
          },
    ];
    for (const message of messages.slice(0, count)) this.store.receive(JSON.parse(JSON.stringify(message)));
    vi.runAllTimers();
    return this;
  }

  amend(change: Parameters<Store['actions']['amend']>[0]): this {
    this.store.actions.amend(change);
    return this.answer();
  }

  /** Opens "What if". */
  unfold(): this {
    this.store.actions.choose({ isWhatIfOpen: true });
    return this;
  }

  open(page: string): this {
    this.store.actions.choose({ page });
    return this.answer();
  }

  /** Selects a row on the page of scenarios, and stays there. */
  select(index: number): this {
    this.open('scenarios');
    return this.amend({ selected: scenariosIn(this.props.session.parts.scenarios!.blocks)[index].identity });
  }

  /** The parts of the latest `ask`. */
  get asked() {
    return this.last('ask').request.parts;
  }

  get tabs() {
    return having(this.page, 'role', 'tab').map(({ text }) => text);
  }

  get page() {
    return htmlElementsOf(renderToString(h(App, this.props)));
  }

  /** The text of each element with this test id. */
  textOf(id: string): string[] {
    return having(this.page, 'data-testid', id).map(({ text }) => text.replace(/\s+/g, ' ').trim());
  }
}

export const example = (name) => readFileSync(`test/fixtures/bare/${name}.dft`, 'utf8');

/** With the controls of "What if" in sight. */
export function opened(text, page?: string) {
  const stage = new Stage().show(text).unfold();
  return page ? stage.open(page) : stage.answer();
}
