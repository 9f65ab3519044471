// On every built-in example, each tab shows what the command prints.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { alerts, chooseTab, commandLine, downloaded, idle, page, shell, typeset, visit } from "./driver";

const folder = mkdtempSync(join(tmpdir(), "fracas-page"));
after(() => rmSync(folder, { recursive: true }));

/** Leaves out what only lays LaTeX out: spaces, alignment and the sizes of brackets. */
function bare(latex: string): string {
  const alignment = /\\(begin|end)\{\w+\*?\}|\\\\(\[\d+pt\])?|[\s&]/g;
  return latex.replace(alignment, "").replace(/\\(displaystyle|notag|left|right|[bB]igg?[lr])/g, "");
}

async function assertAllIsTypeset(): Promise<void> {
  assert.deepEqual(await page.locator(".katex-error, [mathcolor]").allTextContents(), []);
}

/** Each formula on the page must stand in the command's LaTeX, in the same order. */
async function assertShows(latex: string): Promise<void> {
  const typesetInLaTeX = await typeset("#result > :not(.remark)"); // a remark is a comment there
  const formulas = typesetInLaTeX.filter((formula) => !formula.startsWith("\\text{"));
  assert.notEqual(formulas.length, 0);
  let rest = bare(latex);
  for (const formula of formulas.map(bare)) {
    assert.ok(rest.includes(formula), `the command lacks ${formula} in\n${rest}`);
    rest = rest.slice(rest.indexOf(formula) + formula.length);
  }
}

async function assertVerdicts(json: string): Promise<void> {
  const { claims } = JSON.parse(json) as { claims: { line: number; verdict: string }[] };
  const findings = page.locator(".finding:has(> .display .katex) .verdict");
  const wanted = claims.map(({ verdict, line }) => `${verdict} line ${line}`);
  assert.deepEqual(await findings.allTextContents(), wanted);
}

async function isRefusedAlike(line: string): Promise<boolean> {
  const message = await page.locator("[role=alert] p").evaluate((problem) => problem.lastChild?.textContent);
  return shell(line, folder).errors.includes(message ?? "no message");
}

const comparisons: Record<string, (line: string) => Promise<void>> = {
  async Series(line) {
    await assertShows(shell(`${line} --width 1200pt`).output);
    assert.equal(String(await downloaded("Download .tex")), shell(`${line} --standalone`).output);
  },
  Derivation: (line) => assertShows(shell(`${line} --width 1200pt`).output),
  Recurrence: (line) => assertShows(shell(`${line} --width 1200pt`).output),
  Check: (line) => assertVerdicts(shell(`${line} --format json`).output),
  Table: (line) => assertShows(shell(line).output),
  async Plot(line) {
    // The last bits of a float64 depend on the processor.
    const labels = (svg: string) => [...svg.matchAll(/>([^<]+)<\/text>/g)].map((found) => found[1]);
    const drawn = shell(`${line} >/dev/null && cat plot.svg`, folder).output;
    assert.deepEqual(labels(String(await downloaded("Download .svg"))), labels(drawn));
    assert.ok(await page.getByRole("img", { name: "Plot" }).isVisible());
  },
};

export function testExamples(): void {
  const names = [...shell("fracas examples").output.matchAll(/^@(\S+)/gm)].map(([, name = ""]) => name);
  test("every example", async (t) => {
    assert.ok(names.includes("seir"));
    await visit({ model: "" });
    const widest = await page.addStyleTag({ content: "#result { width: 2400px }" }); // so that its width is known
    for (const name of names) {
      await t.test(name, async () => {
        await page.getByLabel("Examples").selectOption(name);
        await idle();
        for (const [tab, compare] of Object.entries(comparisons)) {
          if (tab === "Check" && shell(`fracas examples ${name} --claims`).failed) continue;
          await chooseTab(tab);
          const [line, alert] = [await commandLine(), await alerts()];
          assert.match(line, new RegExp(`^fracas \\w+ @${name} `));
          await assertAllIsTypeset();
          if (!alert) await compare(line);
          else assert.ok(tab !== "Series" && (await isRefusedAlike(line)), `${line}: ${alert}`);
          if (alert) t.diagnostic(`both refuse ${line}: ${alert}`);
        }
        await chooseTab("Series");
      });
    }
    await widest.evaluate((style) => style.parentNode?.removeChild(style));
  });

  test("every method and transform", async () => {
    for (const name of ["Method", "Transform"]) {
      await visit({ example: "riccati", tab: "derive", "flag.method": "ladm", "flag.terms": "2" });
      const menu = page.getByLabel(name, { exact: true });
      for (let index = 0; index < (await menu.locator("option").count()); index++) {
        await menu.selectOption({ index }, { force: true }); // it may be folded away
        await idle();
        assert.equal(await alerts(), "", await commandLine());
        await assertAllIsTypeset();
      }
    }
  });
}
