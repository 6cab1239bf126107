import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix, resolve } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import ts from 'typescript';

/** For each entry of the libraries' `exports`, API Extractor's report of its built declarations. */
export function reportLibraries(folders) {
  const scratch = mkdtempSync(join(tmpdir(), 'partywall-api-'));

  try {
    const entries = folders.flatMap(entriesOf);
    const files = entries.map(({ types }) => types);
    const configs = entries.map((entry) => configOf(entry, files, scratch));
    const compilerState = CompilerState.create(configs[0], { additionalEntryPoints: files });

    return entries.map(({ specifier }, index) => ({
      file: configs[index].reportConfigs[0].fileName,
      text: extract(configs[index], compilerState).replace(/^.*/, `# ${specifier}`),
    }));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function entriesOf(folder) {
  const manifest = resolve(folder, 'package.json');
  const { name, exports } = JSON.parse(readFileSync(manifest, 'utf8'));

  return Object.entries(exports)
    .filter(([subpath]) => subpath !== './package.json')
    .map(([subpath, { types }]) => ({
      manifest,
      specifier: posix.join(name, subpath),
      types: resolve(folder, types),
    }));
}

function configOf({ manifest, specifier, types }, files, scratch) {
  const compilerOptions = { module: 'nodenext', target: 'es2024', strict: true, types: ['node'] };

  return ExtractorConfig.prepare({
    packageJsonFullPath: manifest,
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: { compilerOptions: { ...compilerOptions, skipLibCheck: true }, files },
      },
      apiReport: {
        enabled: true,
        reportFileName: specifier.replace('@partywall/', '').replaceAll('/', '-'),
        reportFolder: scratch,
        reportTempFolder: scratch,
        // A type that is not exported, but that an export mentions, can break a caller too.
        includeForgottenExports: true,
      },
      messages: { compilerMessageReporting: { default: { logLevel: 'error' } } },
    },
  });
}

function extract(config, compilerState) {
  const errors = [];

  Extractor.invoke(config, {
    compilerState,
    localBuild: true,
    messageCallback(message) {
      message.handled = true;
      if (message.logLevel === 'error') {
        errors.push(message.formatMessageWithLocation(resolve('.')));
      }
    },
  });
  if (errors.length > 0) {
    throw new Error(errors.join('\n'));
  }

  // Its remarks on release tags and missing comments are no part of what callers rely on.
  return readFileSync(config.reportFilePath, 'utf8').replace(
    /^ *\/\/ (@public|\(undocumented\)|\(No @packageDocumentation).*\n/gm,
    '',
  );
}

/** What a report promises, by name: its exports, and the types that those mention. */
export function exportsIn(report) {
  const [, code] = /^```ts$(.*)^```$/ms.exec(report);
  const source = ts.createSourceFile('report.d.ts', code, ts.ScriptTarget.Latest, true);
  const promised = new Map();

  for (const statement of source.statements) {
    const text = statement.getText();
    const declared = statement.declarationList?.declarations ??
      statement.exportClause?.elements ?? [statement];

    for (const { name } of declared.filter((one) => one.name)) {
      const key = `${text.startsWith('export ') ? 'export' : 'type'} ${name.getText()}`;
      // Overloads share a name.
      promised.set(key, (promised.get(key) ?? '') + text);
    }
  }
  return promised;
}
