const shared = {
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: {
    '^@partywall/(\\w+)$': '<rootDir>/libs/$1/src/index.ts',
    '^@partywall/tenancy/testing$': '<rootDir>/libs/tenancy/src/testing/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  testRunner: '<rootDir>/test/harness/warm-runner.js',
  setupFilesAfterEnv: ['<rootDir>/test/harness/seed-properties.js'],
  modulePathIgnorePatterns: ['<rootDir>/.data', '<rootDir>/dist'],
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2023',
          parser: { syntax: 'typescript', decorators: true },
          transform: {
            legacyDecorator: true,
            decoratorMetadata: true,
            useDefineForClassFields: false,
          },
        },
      },
    ],
  },
};

const project = (displayName, ...patterns) => ({
  ...shared,
  displayName,
  testMatch: patterns.map((pattern) => `<rootDir>/${pattern}/**/*.test.ts`),
});

export default {
  globalSetup: '<rootDir>/test/harness/global-setup.js',
  globalTeardown: '<rootDir>/test/harness/global-teardown.js',
  testTimeout: 90_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '1GB',
  projects: [
    project('unit', 'libs/*/test', 'apps/*/test'),
    project('integration', 'test/integration', 'test/isolation'),
    project('browser', 'test/browser'),
    project('faults', 'test/faults'),
    project('install', 'test/install'),
  ],
};
