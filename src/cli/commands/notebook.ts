import { randomBytes } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import { InvalidArgumentError } from 'commander';
import type { Subcommand } from '../command.js';
import { EXIT } from '../exit.js';
import { note, print } from '../io.js';
import { workspaceApi } from '../notebook/api.js';
import { Workspace } from '../notebook/workspace.js';
import { onFile } from '../repl/host.js';
import { LOOPBACK, PAGE, servePage } from '../server.js';

/** A browser keeps notebooks by address, so the port should be the same each time. */
const DEFAULT_PORT = 7413;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('Expected a whole number from 0 to 65535.');
}

export default {
  declare: (command) =>
    command
      .description('Serve the notebook to a browser on this machine, until Ctrl-C.')
      .argument('[path]', 'a .dsg file or a folder; without it, the browser keeps the notebooks')
      .option(
        '--port <number>',
        `the port, or 0 for any free one (default: ${DEFAULT_PORT})`,
        parsePort,
      ),
  run: async ([path], flags, io) => {
    const token = randomBytes(24).toString('hex');
    const api =
      path === undefined
        ? undefined
        : workspaceApi(
            onFile(`open ${path}`, () => new Workspace(path)),
            token,
          );
    const server = await servePage(PAGE, flags.port ?? DEFAULT_PORT, flags.port === undefined, api);
    const { port } = server.address() as AddressInfo;
    print(io, `http://${LOOPBACK}:${port}/${api ? `?token=${token}` : ''}`);
    if (flags.port === undefined && port !== DEFAULT_PORT)
      note(
        io,
        `port ${DEFAULT_PORT} is taken; what the browser keeps under it does not show on this one`,
      );
    if (!api)
      note(io, 'the browser keeps the notebooks; `designant notebook .` keeps them as files');
    note(io, 'open this address in a browser; Ctrl-C ends the server');
    // The server keeps the process alive.
    return EXIT.done;
  },
} satisfies Subcommand<{ readonly port?: number }>;
