import { Console } from 'node:console';
import {
  IPCMessageReader,
  IPCMessageWriter,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { startServer } from './server';

// Standard output may be the connection to the client, and Langium logs to the console.
globalThis.console = new Console(process.stderr);
// Input from a file ends without closing.
process.stdin.once('end', () => process.stdin.destroy());

startServer(
  process.argv.includes('--node-ipc')
    ? { reader: new IPCMessageReader(process), writer: new IPCMessageWriter(process) }
    : { reader: new StreamMessageReader(process.stdin), writer: new StreamMessageWriter(process.stdout) },
);
