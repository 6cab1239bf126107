import module from 'node:module';

const LIBRARIES = new URL('../libs/', import.meta.url).href;

/**
 * In the checkout, npm links the libraries into node_modules. Installed, they are only files in `libs`.
 * They are not `bundleDependencies`, as npm then takes their peers to be bundled too and leaves those out
 * wherever it cannot hoist them: in a global install, or beside another version of NestJS.
 */
export function findLibraries() {
  if (areLinked()) {
    return;
  }

  module.registerHooks({
    resolve(specifier, context, nextResolve) {
      const name = /^@partywall\/([^/]+)/.exec(specifier)?.[1];

      // From inside a package, its own name leads to its `exports`.
      const parentURL = `${LIBRARIES}${name}/package.json`;
      return nextResolve(specifier, name ? { ...context, parentURL } : context);
    },
  });
}

function areLinked() {
  try {
    return import.meta.resolve('@partywall/domain').startsWith(LIBRARIES);
  } catch {
    return false;
  }
}
