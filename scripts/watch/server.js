import { globSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';

/** TypeScript's "Found 0 errors. Watching for file changes." and its kin with any other number. */
const FOUND_ERRORS = 6194;

/** Compiles the server and the libraries into `folder` at each change, and says when that went well. */
export function watchServer(folder, onCompiled) {
  linkLibraries(folder);

  const host = ts.createWatchCompilerHost(
    resolve('tsconfig.json'),
    { noEmit: false, noEmitOnError: true, rootDir: resolve('.'), outDir: folder },
    ts.sys,
    ts.createEmitAndSemanticDiagnosticsBuilderProgram,
    undefined,
    ({ code, messageText }, _newLine, _options, errorCount) => {
      console.log(messageText);
      if (code === FOUND_ERRORS && errorCount === 0) {
        onCompiled();
      }
    },
  );
  ts.createWatchProgram(host);
}

/** Has `@partywall/*` mean the libraries that are compiled here, and not those of the last build. */
function linkLibraries(folder) {
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module' }));

  for (const file of globSync('libs/*/package.json')) {
    const manifest = readFileSync(file, 'utf8');
    const home = join(folder, dirname(file));
    const link = join(folder, 'node_modules', JSON.parse(manifest).name);

    mkdirSync(home, { recursive: true });
    mkdirSync(dirname(link), { recursive: true });
    writeFileSync(join(folder, file), manifest.replaceAll('./dist/', './src/'));
    symlinkSync(home, link);
  }
}
