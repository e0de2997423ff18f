import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests/e2e",
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  // Generous, because they only bound a failure: no test measures time.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    // Requests that a service worker answers cannot be intercepted. offline.spec.js turns it on.
    serviceWorkers: "block",
    screenshot: "only-on-failure",
    // scripts/test finds or installs the system's Chromium.
    launchOptions: { executablePath: process.env.CHROMIUM, args: ["--disable-quic"] },
  },
});
