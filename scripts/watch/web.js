import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';

/**
 * Builds the web application into `folder` at each change. The API serves it as it would a release,
 * so tenants' addresses, sessions and the content security policy are the real ones.
 */
export async function watchWeb(folder) {
  const watcher = await build({
    root: 'apps/web',
    logLevel: 'warn',
    plugins: [reloadOpenPages(folder)],
    build: {
      outDir: folder,
      // Open pages may still ask for the files of the build before.
      emptyOutDir: false,
      minify: false,
      sourcemap: true,
      chunkSizeWarningLimit: Infinity,
      watch: {},
    },
  });

  // The server needs a first build to serve.
  await new Promise((resolve) => {
    watcher.on('event', ({ code }) => ['END', 'ERROR'].includes(code) && resolve());
  });
  return watcher;
}

function reloadOpenPages(folder) {
  const script = readFileSync(new URL('reload.js', import.meta.url));
  let id;

  return {
    name: 'reload-open-pages',
    buildStart() {
      id = crypto.randomUUID();
    },
    transformIndexHtml: () => [
      {
        tag: 'script',
        attrs: { type: 'module', src: `/assets/reload.js?${id}` },
        injectTo: 'head',
      },
    ],
    writeBundle() {
      writeFileSync(join(folder, 'assets/reload.js'), script);
      writeFileSync(join(folder, 'assets/build.txt'), id);
      console.log('The web application is built.');
    },
  };
}
