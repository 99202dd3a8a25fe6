/** On Windows, `env.openExternal` fails for a path that is not ASCII (microsoft/vscode#88273). */
export function canBrowserOpen(path: string, platform: NodeJS.Platform): boolean {
  return platform !== 'win32' || /^\p{ASCII}*$/u.test(path);
}
