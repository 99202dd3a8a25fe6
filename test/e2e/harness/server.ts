import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeServerEntry } from './code-server';
import { packageExtension } from './package';

export interface ServerOptions {
  /** The workspace, by file name. */
  readonly files?: Record<string, string | Uint8Array>;
  readonly settings?: Record<string, unknown>;
  /** By default `AFTERMATH_VSIX`, or else a new package. */
  readonly vsix?: string;
  /** Leaves workspace trust on, so that the folder opens in Restricted Mode. */
  readonly untrusted?: boolean;
}

const QUIET = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.hover.delay': 1_000_000,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  // A page that finishes loading takes the focus.
  'workbench.quickOpen.closeOnFocusLost': false,
  'workbench.colorTheme': 'Default Dark Modern',
  'security.workspace.trust.startupPrompt': 'never',
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  'extensions.autoCheckUpdates': false,
  'git.enabled': false,
  'chat.commandCenter.enabled': false,
};

/** A code-server with a clean profile that holds only our extension, on a free loopback port. */
export class Server {
  private constructor(
    private readonly process: ChildProcess,
    private readonly home: string,
    readonly host: string,
  ) {}

  get workspace(): string {
    return join(this.home, 'models');
  }

  static async start({ files = {}, settings, vsix, untrusted }: ServerOptions): Promise<Server> {
    const home = mkdtempSync(join(tmpdir(), 'aftermath-editor-'));
    mkdirSync(join(home, 'models'));
    mkdirSync(join(home, 'data/User'), { recursive: true });
    for (const [name, content] of Object.entries(files)) writeFileSync(join(home, 'models', name), content);
    writeFileSync(join(home, 'data/User/settings.json'), JSON.stringify({ ...QUIET, ...settings }));
    writeFileSync(join(home, 'config.yaml'), 'auth: none\n');

    const env = {
      ...process.env,
      EXTENSIONS_GALLERY: '{}',
      XDG_DATA_HOME: join(home, 'xdg'),
      // Inside a terminal of VS Code, these would hand our commands to that VS Code.
      VSCODE_IPC_HOOK_CLI: undefined,
      CODE_SERVER_PARENT_PID: undefined,
    };
    const profile = [
      codeServerEntry(),
      `--config=${join(home, 'config.yaml')}`,
      `--user-data-dir=${join(home, 'data')}`,
      `--extensions-dir=${join(home, 'extensions')}`,
    ];
    const extension = vsix ?? process.env.AFTERMATH_VSIX ?? packageExtension(home);
    execFileSync(process.execPath, [...profile, '--install-extension', extension], { env, stdio: 'pipe' });

    const flags = [
      '--bind-addr=127.0.0.1:0',
      '--disable-telemetry',
      '--disable-update-check',
      '--disable-proxy',
    ];
    if (!untrusted) flags.push('--disable-workspace-trust');
    // Extension hosts outlive the browser, so the server leads a process group that can be ended whole.
    const child = spawn(process.execPath, [...profile, ...flags], { env, detached: true });
    process.once('exit', () => endGroup(child));
    return new Server(child, home, await hostOf(child));
  }

  async stop(): Promise<void> {
    if (endGroup(this.process)) await once(this.process, 'exit');
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Says whether there was anything to end. Once the leader has gone, its id may be another's. */
function endGroup({ pid, exitCode, signalCode }: ChildProcess): boolean {
  if (pid === undefined || exitCode !== null || signalCode !== null) return false;
  return process.kill(-pid, 'SIGKILL');
}

function hostOf(child: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer) => {
      output += chunk.toString();
      const host = /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec(output)?.[1];
      if (host) resolve(host);
    };
    child.stdout?.on('data', read);
    child.stderr?.on('data', read);
    child.once('exit', () => reject(new Error(`code-server did not start:\n${output}`)));
  });
}
