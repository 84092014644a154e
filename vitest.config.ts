import { defineConfig } from 'vitest/config';

const SPARK_TESTS = 'test/**/*.spark.test.ts';

export default defineConfig({
  test: {
    projects: [
      { test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [SPARK_TESTS], testTimeout: 120_000 } },
      {
        test: {
          name: 'spark',
          include: [SPARK_TESTS],
          // One JVM at a time, and only once the quick tests are done.
          poolOptions: { forks: { singleFork: true } },
          sequence: { groupOrder: 1 },
          // The first of them may have to install Spark.
          testTimeout: 900_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
