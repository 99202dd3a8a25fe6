import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium, type FrameLocator, type Locator, type Page } from 'playwright-core';
import { PROJECT } from './package';
import { Server, type ServerOptions } from './server';

export { PROJECT } from './package';

export interface Options extends ServerOptions {
  readonly viewport?: { width: number; height: number };
}

/** How long one try may wait. */
interface Patience {
  readonly timeout: number;
}

const PATIENCE_MILLISECONDS = 90_000;
const OFFLINE = [
  '--disable-background-networking',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
const FIRST_TRY_MILLISECONDS = 2000;

/** A real VS Code with the packaged extension, driven as a user would. */
export class VsCode {
  private constructor(
    private readonly server: Server,
    private readonly browser: Browser,
    readonly page: Page,
  ) {}

  static async start(options: Options = {}): Promise<VsCode> {
    const executablePath = findChromium();
    const server = await Server.start(options);
    let browser;
    try {
      browser = await chromium.launch({ executablePath, args: OFFLINE });
      const page = await browser.newPage({ viewport: options.viewport ?? { width: 1600, height: 950 } });
      page.setDefaultTimeout(PATIENCE_MILLISECONDS);
      await page.goto(`http://${server.host}/?folder=${encodeURIComponent(server.workspace)}`);
      await page.locator('.explorer-folders-view').waitFor();
      return new VsCode(server, browser, page);
    } catch (error) {
      await browser?.close();
      await server.stop();
      throw error;
    }
  }

  async stop(): Promise<void> {
    await this.browser.close().finally(() => this.server.stop());
  }

  /** Where a file of the workspace is on disk. */
  path(name: string): string {
    return join(this.server.workspace, name);
  }

  /** The scenario view. */
  get view(): FrameLocator {
    return this.webview(0);
  }

  /** The extension's pages, in the order in which they were opened. */
  webview(index: number): FrameLocator {
    const frames = this.page.locator('iframe.webview.ready[src*="extensionId=aftermath"]');
    return frames.nth(index).contentFrame().frameLocator('#active-frame');
  }

  /** A page of the browser, outside the editor. */
  async browse(html: string, colorScheme: 'light' | 'dark'): Promise<Page> {
    const page = await this.browser.newPage({ colorScheme });
    await page.setContent(html);
    return page;
  }

  /** The text editor of the first group. */
  get editor(): Locator {
    return this.page.locator('.editor-group-container').first().locator('.editor-instance .monaco-editor');
  }

  /** Opens a file of the workspace in the first group. */
  async open(name: string): Promise<void> {
    await this.focusFirstGroup();
    await this.quickOpen(this.path(name), name);
    await this.editor.and(this.page.locator(`[data-uri$="/${name}"]`)).waitFor();
  }

  /** Runs a command from the palette. */
  async run(title: string): Promise<void> {
    await this.quickOpen(`>${title}`, title);
  }

  /** Picks an item of the list that is open. */
  async pick(label: string): Promise<void> {
    await this.item(label).click();
  }

  /** Picks an item of the context menu that is open. */
  async pickInMenu(label: string): Promise<void> {
    const item = this.page.getByRole('menuitem', { name: label });
    await item.waitFor();
    // A menu ignores the mouse for a moment after it opens.
    await this.retry(async (patience) => {
      if (await item.isVisible()) await item.click(patience);
      await item.waitFor({ ...patience, state: 'hidden' });
    });
  }

  /** Answers the file dialog that is open with a file of the workspace. */
  async choose(name: string): Promise<void> {
    const dialog = this.page.locator('.quick-input-widget');
    const button = dialog.getByRole('button', { name: /^(OK|Import)$/ });
    await button.waitFor();
    // The dialog overwrites its field until it has listed its first folder, and may drop a click while it is busy.
    await dialog.getByText('..', { exact: true }).waitFor();
    await this.retry(async (patience) => {
      if (!(await button.isVisible())) return;
      await dialog.locator('.quick-input-box input').fill(this.path(name), patience);
      await button.click(patience);
      await button.waitFor({ ...patience, state: 'hidden' });
    });
  }

  /** The lines in sight, with their hints and marks. */
  async lines(): Promise<string[]> {
    const lines = await this.editor
      .locator('.view-lines .view-line')
      .evaluateAll((all) => all.map((line) => [(line as HTMLElement).offsetTop, line.textContent] as const));
    return lines.sort(([a], [b]) => a - b).map(([, text]) => text.replace(/\s/g, ' '));
  }

  /** Puts the cursor at a line and a column, counted from 1. */
  async goTo(line: number, column: number): Promise<void> {
    await this.focusFirstGroup();
    await this.quickOpen(`:${line}:${column}`, `Go to line ${line}`);
    await this.editor.and(this.page.locator('.focused')).waitFor();
  }

  /** Inserts text at the start of a line, as a paste would. */
  async insert(line: number, text: string): Promise<void> {
    await this.goTo(line, 1);
    await this.page.keyboard.insertText(text);
  }

  /** Rests the pointer on a text in the editor, until a hover has a picture and passes the check. */
  async hoverPicture(
    text: string,
    check: (hover: Locator, patience: Patience) => Promise<void>,
  ): Promise<void> {
    const hover = this.page.locator('.monaco-hover:not(.hidden)').filter({ has: this.page.locator('img') });
    // A hover closes when the text under it is drawn again, as it is for new hints and colours.
    await this.retry(async (patience) => {
      await this.page.mouse.move(0, 0);
      await hover.waitFor({ ...patience, state: 'hidden' });
      await this.editor.locator('.view-line').getByText(text).first().hover(patience);
      await hover.waitFor(patience);
      await check(hover, patience);
    });
  }

  /** Loads the window again as `--extensionTestsPath` would, and waits for the exit status of the tests. */
  async runExtensionTests(extension: string, tests: string): Promise<{ status: number; log: string }> {
    let log = '';
    let exit: (status: number) => void;
    const status = new Promise<number>((resolve) => (exit = resolve));
    await this.page.exposeFunction('codeAutomationExit', (status: number) => exit(status));
    await this.page.exposeFunction(
      'codeAutomationLog',
      (...parts: unknown[]) => (log += `${parts.join(' ')}\n`),
    );
    const payload = Object.entries({ extensionDevelopmentPath: extension, extensionTestsPath: tests }).map(
      ([key, path]) => [key, `vscode-remote://${this.server.host}${path}`],
    );
    await this.page.goto(`${this.page.url()}&payload=${encodeURIComponent(JSON.stringify(payload))}`);
    return { status: await status, log };
  }

  /** Writes test-results/NAME.png. */
  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({
      path: join(PROJECT, 'test-results', `${name}.png`),
      animations: 'disabled',
    });
  }

  /** For what VS Code may drop. Each try may wait twice as long as the last, so that a slow machine gets there too. */
  async retry<Result>(attempt: (patience: Patience) => Promise<Result>): Promise<Result> {
    const deadline = Date.now() + PATIENCE_MILLISECONDS;
    for (let timeout = FIRST_TRY_MILLISECONDS; ; timeout = Math.min(2 * timeout, PATIENCE_MILLISECONDS / 3)) {
      try {
        return await attempt({ timeout });
      } catch (error) {
        if (Date.now() > deadline) throw error;
      }
    }
  }

  private async focusFirstGroup(): Promise<void> {
    const hasFocus = (await this.editor.locator(':focus').count()) > 0;
    if (!hasFocus) await this.run('View: Focus First Editor Group');
  }

  private item(label: string): Locator {
    return this.page.locator('.quick-input-list .monaco-list-row:visible').filter({ hasText: label }).first();
  }

  /** Tries again until the item is there, as the box lists the commands only once. */
  private async quickOpen(text: string, label: string): Promise<void> {
    const input = this.page.locator('.quick-input-box input');
    await this.retry(async (patience) => {
      if (await input.isVisible()) await input.press('Escape', patience);
      await this.page.locator('.command-center-center').click(patience);
      await input.fill(text, patience);
      await this.item(label).waitFor(patience);
    });
    await this.pick(label);
  }
}

function findChromium(): string {
  for (const name of ['chromium', 'chromium-browser', 'google-chrome']) {
    for (const folder of (process.env.PATH ?? '').split(delimiter)) {
      try {
        accessSync(join(folder, name), constants.X_OK);
        return join(folder, name);
      } catch {
        continue;
      }
    }
  }
  throw new Error('The editor tests need chromium on PATH.');
}
