import { defineConfig } from "@playwright/test";

// Chromium heeds only the last --disable-features, so this repeats what matters of Playwright's own list.
const PLAYWRIGHT_DISABLES = [
  "AimEnabled",
  "AvoidCorsURLLoaderRestartOnRedirect",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsFirstBalancedModeAutoEnable",
  "HttpsUpgrades",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
  "SuppressFullscreenFromUnfocusedView",
  "ThirdPartyStoragePartitioning",
];
// Every test has a new window, whose address bar would load two pages that cost nearly as much as ours.
const ADDRESS_BAR_PAGES = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"];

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
    launchOptions: {
      executablePath: process.env.CHROMIUM,
      args: ["--disable-quic", `--disable-features=${[...PLAYWRIGHT_DISABLES, ...ADDRESS_BAR_PAGES].join(",")}`],
    },
  },
});
