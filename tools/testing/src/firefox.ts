import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

const COMMANDS = ["firefox-esr", "firefox"];

/** Keeps the browser from reaching for anything but the page under test. No name is resolved: pages are on 127.0.0.1. */
const QUIET_PREFERENCES = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "browser.aboutwelcome.enabled": false,
  "browser.shell.checkDefaultBrowser": false,
  "browser.startup.homepage_override.mstone": "ignore",
  "datareporting.policy.dataSubmissionEnabled": false,
  "app.normandy.enabled": false,
  "extensions.update.enabled": false,
};

function findFirefox(): string {
  const { FIREFOX, PATH = "" } = process.env;
  if (FIREFOX) return FIREFOX;
  const candidates = COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)));
  const found = candidates.find((file) => existsSync(file));
  if (found === undefined) throw new Error("Firefox is not on PATH. Install it, or set FIREFOX to its executable.");
  return found;
}

/**
 * Opens a page in the system's Firefox, headless and with an empty profile, and returns what closes it. Playwright drives
 * only its own build of Firefox, so the page must report to its server.
 */
export function openInFirefox(url: string): () => Promise<void> {
  const executable = findFirefox();
  const profile = mkdtempSync(join(tmpdir(), "zerogap-firefox-"));
  const lines = Object.entries(QUIET_PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
  );
  writeFileSync(join(profile, "user.js"), lines.join("\n"));
  const options = { stdio: "ignore", env: { ...process.env, HOME: profile } } as const;
  const firefox = spawn(executable, ["--headless", "--no-remote", "--profile", profile, url], options);
  const exited = once(firefox, "exit");
  return async () => {
    firefox.kill();
    await exited;
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  };
}
