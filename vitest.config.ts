import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Many suites wait on a server or a child process, so every core gets a worker.
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // A zone far from UTC shows any date that is read as local time.
    env: { TZ: "Pacific/Chatham" },
  },
});
