// Compiles the library into dist/, and bundles the command and the notebook beside it.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'vite';

rmSync('dist', { recursive: true, force: true });

const compiler = 'node_modules/typescript/bin/tsc';
execFileSync(process.execPath, [compiler, '-p', 'tsconfig.dist.json', '--noCheck'], {
  stdio: 'inherit',
});

// Node takes longer to load hundreds of small modules than most commands take to run.
// The chunks stay as deep in the package as src/cli/, so that relative paths hold in both.
await build({
  configFile: false,
  logLevel: 'warn',
  build: {
    ssr: 'src/cli/bin.ts',
    outDir: 'dist/cli',
    emptyOutDir: false,
    target: 'node20',
    rolldownOptions: { output: { chunkFileNames: 'chunk-[name].js' } },
  },
});
chmodSync('dist/cli/bin.js', 0o755);

await build({ configFile: 'vite.config.ts' });
