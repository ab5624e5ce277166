import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // A zone far from UTC shows any date that is read as local time.
    env: { TZ: "Pacific/Chatham" },
  },
});
