import type { Subcommand } from '../command.js';
import { EXIT } from '../exit.js';
import { standardLines } from '../serve/lines.js';
import { serve } from '../serve/serve.js';
import { endWithParent } from '../watchdog.js';

export default {
  declare: (command) =>
    command.description(
      'Answers requests, a line of JSON each, until its input ends. See docs/reference/protocol.md.',
    ),
  run: async () => {
    // SIGINT stops a computation; between computations it must do nothing.
    process.on('SIGINT', () => undefined);
    endWithParent();
    await serve(standardLines());
    return EXIT.done;
  },
} satisfies Subcommand<object>;
