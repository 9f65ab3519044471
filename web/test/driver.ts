// Drives the page in Chromium, from a file address with the network off, and runs the command beside it.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium, type Locator } from "playwright-core";

function variable(name: string): string {
  return process.env[name] ?? assert.fail(`${name} is not set: run these tests with go test ./web`);
}

export const pageFile = variable("FRACAS_PAGE");
const address = pathToFileURL(pageFile).href;

const browser = await chromium.launch({ executablePath: variable("CHROMIUM"), args: ["--disable-gpu"] });
const context = await browser.newContext({ offline: true, permissions: ["clipboard-read", "clipboard-write"] });
export const page = await context.newPage();
page.setDefaultTimeout(60_000);
after(() => browser.close());

/** Anything that the page tried to fetch, and any error that it let through. */
export const mishaps: string[] = [];
context.on("request", (request) => {
  if (!/^(blob|data):/.test(request.url()) && !request.url().startsWith(address)) mishaps.push(request.url());
});
page.on("pageerror", (error) => mishaps.push(error.message));
page.on("console", (message) => {
  if (message.type() === "error") mishaps.push(message.text());
});

export async function idle(): Promise<void> {
  await page.locator("[role=tabpanel][aria-busy=false]").waitFor();
}

/** Goes to a link to the page. That loads the file only the first time. */
export async function visit(fields: Record<string, string>): Promise<void> {
  await page.goto(`${address}#${new URLSearchParams(fields).toString()}`);
  await idle();
}

export async function chooseTab(name: string): Promise<void> {
  await page.getByRole("tab", { name }).click();
  await idle();
}

export function box(name: string): Locator {
  return page.getByRole("textbox", { name, exact: true });
}

export async function fill(name: string, text: string): Promise<void> {
  await box(name).fill(text);
  await idle();
}

export async function open(files: Record<string, string | Buffer>): Promise<void> {
  const given = Object.entries(files).map(([name, content]) => ({ name, mimeType: "", buffer: Buffer.from(content) }));
  await Promise.all([page.waitForEvent("framenavigated"), page.getByLabel("Open").setInputFiles(given)]);
  await idle();
}

/** The LaTeX of each formula that is typeset in a part of the page. */
export function typeset(part = "#result"): Promise<string[]> {
  return page.locator(`${part} annotation`).allTextContents();
}

export async function alerts(): Promise<string> {
  return (await page.locator("[role=alert]").allTextContents()).join("\n");
}

export async function downloaded(name: string): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
  return readFileSync(await download.path());
}

export async function copied(name: string, what: string): Promise<string> {
  await page.getByRole("button", { name }).click();
  await page.getByText(`Copied the ${what}.`).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

export function commandLine(): Promise<string> {
  return page.locator("#command").innerText();
}

/** Runs a line of the shell, in which fracas is the command under test. */
export function shell(line: string, cwd?: string): { output: string; errors: string; failed: boolean } {
  const ran = spawnSync("sh", ["-c", `fracas() { "$FRACAS" "$@"; }; ${line}`], { cwd, encoding: "utf8" });
  return { output: ran.stdout, errors: ran.stderr, failed: ran.status !== 0 && ran.status !== 1 };
}
