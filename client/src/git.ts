// A model's files as they were at the last commit, from VS Code's Git extension.
import { type Event, extensions, Uri } from 'vscode';
import { nameOf } from './documents';

/** As much of that extension's API as is used. */
interface GitExtension {
  readonly enabled: boolean;
  getAPI(version: 1): Git;
}

interface Git {
  readonly state: 'uninitialized' | 'initialized';
  readonly onDidChangeState: Event<unknown>;
  getRepository(uri: Uri): Repository | null;
}

interface Repository {
  readonly rootUri: Uri;
  getCommit(ref: string): Promise<{ readonly hash: string; readonly message: string }>;
  getObjectDetails(ref: string, path: string): Promise<unknown>;
  buffer(ref: string, path: string): Promise<Buffer>;
}

export class LastCommit {
  private constructor(
    private readonly git: Git,
    private readonly repository: Repository,
    private readonly hash: string,
    readonly label: string,
  ) {}

  /** Throws a sentence on why there is none. */
  static async of(uri: Uri): Promise<LastCommit> {
    const git = await startedGit();
    const repository = uri.scheme === 'file' ? git.getRepository(uri) : null;
    if (!repository)
      throw new Error(
        `${nameOf(uri)} is in no Git repository that is open, so there is no commit to compare with.`,
      );
    const { hash, message } = await repository.getCommit('HEAD').catch(() => {
      throw new Error('The repository has no commit yet, so there is no earlier version to compare with.');
    });
    return new LastCommit(git, repository, hash, `${hash.slice(0, 7)} (${message.split('\n')[0]})`);
  }

  /** The file's bytes in base64, or null where the commit does not have it. */
  async read(path: string): Promise<string | null> {
    const { git, repository, hash } = this;
    if (git.getRepository(Uri.file(path))?.rootUri.path !== repository.rootUri.path) return null;
    try {
      await repository.getObjectDetails(hash, path);
    } catch (error) {
      if ((error as { gitErrorCode?: string }).gitErrorCode === 'UnknownPath') return null;
      throw error;
    }
    return (await repository.buffer(hash, path)).toString('base64');
  }
}

async function startedGit(): Promise<Git> {
  const extension = await extensions.getExtension<GitExtension>('vscode.git')?.activate();
  if (!extension?.enabled)
    throw new Error(
      'Comparing needs the Git extension of VS Code, which is off. It needs Git, `git.enabled` and a trusted workspace.',
    );
  const git = extension.getAPI(1);
  if (git.state !== 'initialized')
    await new Promise<void>((resolve) => {
      const listener = git.onDidChangeState(() => {
        listener.dispose();
        resolve();
      });
    });
  return git;
}
