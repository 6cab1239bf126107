// What suites get for '@jest/globals'. See warm-runner.js.
export const { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, jest, test } =
  globalThis.jestGlobals;
