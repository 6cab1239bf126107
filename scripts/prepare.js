// npm runs "prepare" before it packs, which is also how it installs from a git URL: then we must be built.
// It also runs it after an install in the checkout, where a build would be wasted or lack its tools.
const { npm_command: command, npm_package_resolved: folderBeingPacked } = process.env;

if (folderBeingPacked || !['ci', 'install'].includes(command)) {
  process.argv.push('--if-stale');
  await import('./build.js');
}
