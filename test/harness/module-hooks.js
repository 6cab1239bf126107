import { existsSync, readFileSync } from 'node:fs';
import { registerHooks, setSourceMapsSupport } from 'node:module';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createTransformer } from '@swc/jest';

const GLOBALS = new URL('jest-globals.js', import.meta.url).href;

/**
 * Teaches Node's own loader jest's `moduleNameMapper` and `transform`. Answers an `import` that loads
 * whatever is in a test folder anew, and all else only once.
 */
export function hookModules({ rootDir, moduleNameMapper, transform }) {
  const [[, , swcOptions]] = transform;
  const swc = createTransformer(swcOptions);
  const foldersOf = (url) =>
    url?.startsWith('file:') ? relative(rootDir, fileURLToPath(url)).split('/') : ['..'];
  const isSource = (url) =>
    !foldersOf(url).some((folder) => ['..', 'node_modules', 'dist'].includes(folder));

  function mapped(specifier, parentURL) {
    const rule = moduleNameMapper.find(([pattern]) => new RegExp(pattern).test(specifier));
    if (!rule) {
      return specifier;
    }
    const target = specifier.replace(new RegExp(rule[0]), rule[1]);
    const url = target.startsWith('.') ? new URL(target, parentURL) : pathToFileURL(target);
    return [`${url}.js`, `${url}.ts`].find((file) => existsSync(new URL(file))) ?? url.href;
  }

  setSourceMapsSupport(true, { nodeModules: false });
  registerHooks({
    resolve(specifier, context, next) {
      const { parentURL } = context;
      if (!isSource(parentURL)) {
        return next(specifier, context);
      }

      const target = specifier === '@jest/globals' ? GLOBALS : mapped(specifier, parentURL);
      const resolved = next(target, context);
      const isTest = isSource(resolved.url) && foldersOf(resolved.url).includes('test');
      return isTest ? { ...resolved, url: resolved.url + new URL(parentURL).search } : resolved;
    },

    load(url, context, next) {
      if (!isSource(url) || !new URL(url).pathname.endsWith('.ts')) {
        return next(url, context);
      }
      const path = fileURLToPath(url);
      const { code } = swc.process(readFileSync(path, 'utf8'), path, { supportsStaticESM: true });
      return { format: 'module', source: code, shortCircuit: true };
    },
  });

  // Node keeps one module for each URL, and a test module hands its query on to those that it imports.
  return (path, suite) => import(`${pathToFileURL(path)}?suite=${suite}`);
}
