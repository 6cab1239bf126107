import { createRequire } from 'node:module';
import { hookModules } from './module-hooks.js';

const require = createRequire(import.meta.resolve('jest'));
const { default: circus } = require('jest-circus/runner');

/** Node's own, which knows the source maps of what Node loads. jest replaces it for each suite. */
const { prepareStackTrace } = Error;
let importAnew;
let suites = 0;

/**
 * Runs a suite with jest-circus, but outside jest's sandbox. There, each suite would load Nest, MikroORM
 * and the product again, and run them unoptimised, which takes longer than most suites' tests.
 * The price: no module mocks, fake timers or `--coverage`, and a worker's suites share module state.
 */
export default async function runWarm(globalConfig, config, { moduleMocker }, _runtime, ...rest) {
  importAnew ??= hookModules(config);
  Error.prepareStackTrace = prepareStackTrace;
  const suite = ++suites;
  const settings = { ...process.env };

  const jest = Object.fromEntries(
    ['fn', 'spyOn', 'restoreAllMocks'].map((name) => [name, moduleMocker[name].bind(moduleMocker)]),
  );
  const runtime = {
    requireInternalModule: freshCircus,
    requireModule: require,
    setGlobalsForRuntime: (globals) => (globalThis.jestGlobals = { ...globals, jest }),
    unstable_shouldLoadAsEsm: () => true,
    unstable_importModule: (path) => importAnew(path, suite),
    enterTestCode: () => undefined,
    leaveTestCode: () => undefined,
  };

  try {
    return await circus(globalConfig, config, { global: {} }, runtime, ...rest);
  } finally {
    jest.restoreAllMocks();
    Object.keys(process.env).forEach((name) => name in settings || delete process.env[name]);
    Object.assign(process.env, settings);
  }
}

/** jest-circus keeps a suite's tests in its module, and its listeners in a global. */
function freshCircus(path) {
  delete globalThis[Symbol.for('EVENT_HANDLERS')];
  delete require.cache[path];
  return require(path);
}
