// Runs in the browser, under `npm run watch` only. Its URL names the build that the page is from.
/* global location */
const own = new URL(import.meta.url).search.slice(1);

setInterval(async () => {
  // Nothing answers while the server restarts.
  const answer = await fetch('/assets/build.txt', { cache: 'no-store' }).catch(() => undefined);

  if (answer?.ok && (await answer.text()) !== own) {
    location.reload();
  }
}, 1000);
