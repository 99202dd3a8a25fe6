import { Console } from 'node:console';
import { setFlagsFromString } from 'node:v8';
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
// With its default of 460, V8's optimiser takes more of the cores during the first edits than reading and solving do.
setFlagsFromString('--max-inlined-bytecode-size=100');

startServer(
  process.argv.includes('--node-ipc')
    ? { reader: new IPCMessageReader(process), writer: new IPCMessageWriter(process) }
    : { reader: new StreamMessageReader(process.stdin), writer: new StreamMessageWriter(process.stdout) },
);
