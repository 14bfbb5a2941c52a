import { availableParallelism } from "node:os";

const swc = {
  jsc: {
    parser: { syntax: "typescript", decorators: true },
    transform: { legacyDecorator: true, useDefineForClassFields: false, verbatimModuleSyntax: true },
    target: "es2023",
  },
  module: { type: "es6" },
};

// These need more than Node and npm, or take long, so they run only when asked for.
const OPTIONAL_SUITES = ["corpus", "browser", "services", "install", "faults"];
const suite = process.env.MERCHGATE_TEST_SUITE;

export default {
  roots: [suite ? `<rootDir>/test/${suite}` : "<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  testPathIgnorePatterns: suite ? [] : OPTIONAL_SUITES.map((name) => `<rootDir>/test/${name}/`),
  extensionsToTreatAsEsm: [".ts"],
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  resolver: "<rootDir>/test/support/resolver.cjs",
  transform: { "\\.ts$": ["@swc/jest", swc] },
  globalSetup: "<rootDir>/test/support/global-setup.mjs",
  globalTeardown: "<rootDir>/test/support/global-teardown.mjs",
  testTimeout: 120_000,
  // The tests share one Postgres, and its connections.
  maxWorkers: Math.min(4, availableParallelism()),
  // Node never frees the modules of a test file, so a worker that has run many is replaced.
  workerIdleMemoryLimit: "1GB",
};
