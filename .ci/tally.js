// Adds up jest's reports. In CI, a skipped test, a suite that did not load or left no report, and a
// check that did not pass all count as failed.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const [folder, ...steps] = process.argv.slice(2);
let passed = 0;
let failed = 0;

function read(name) {
  const path = join(folder, name);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}

for (const step of steps) {
  const report = read(`${step}.json`);
  const isSuite = step.startsWith('test');
  const endedWell = read(`${step}.status`) === 0 && (!isSuite || report?.success);
  const bad = report
    ? report.numTotalTests - report.numPassedTests + report.numRuntimeErrorTestSuites
    : 0;

  if (bad > 0 || !endedWell) {
    console.log(`npm run ${step} failed`);
  }
  passed += report?.numPassedTests ?? 0;
  failed += Math.max(bad, endedWell ? 0 : 1);
}

console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
