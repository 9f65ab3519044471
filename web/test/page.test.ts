import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { test } from "node:test";
import {
  alerts, box, chooseTab, commandLine, copied, downloaded, fill, idle, mishaps, open, page, pageFile, shell, typeset,
  visit,
} from "./driver";
import { testExamples } from "./examples";

const growth = "y' = k*y\ny(0) = 1";
const tangent = "y' = 1 + y^2\ny(0) = 0";

async function shown(part?: string): Promise<string> {
  return (await typeset(part)).join("\n");
}

test("it is under 16 MB, opens on a series, and carries its notices", async () => {
  assert.ok(statSync(pageFile).size < 16e6);
  await visit({});
  assert.match(await shown(), /P\(t\) &?= 1 \+ \\frac\{9\}\{20\}/);
  await page.locator("#understood .katex").first().waitFor();
  assert.match(await shown("#understood"), /\\frac\{P\}\{K\}/);
  const notices = (await page.locator("#about").textContent()) ?? "";
  for (const holder of ["Khan Academy", "Marijn Haverbeke", "The Go Authors"]) assert.ok(notices.includes(holder));
});

test("an error is underlined at its place, and goes with its cause", async () => {
  await visit({ model: "" });
  await fill("Model", "y(0) = 1\nD^𝛼 y = y + * 2");
  assert.match(await alerts(), /^Model, line 2 /);
  assert.deepEqual(await page.locator("#model .cm-lintRange-error").allTextContents(), ["+"]);
  await fill("Model", String.raw`\frac{dy}{dt} = 1 + y^2, \quad y(0) = 0`);
  assert.equal(await alerts(), "");
  assert.equal(await page.locator(".cm-lintRange-error").count(), 0);
  assert.match(await shown(), /= t \+ \\frac\{1\}\{3\}\\,t\^\{3\}/);
});

test("controls and values become flags, and outlast a reload", async () => {
  await visit({ model: growth });
  await page.getByLabel("Method", { exact: true }).selectOption("fdtm");
  await fill("Terms", "3");
  await fill("k", "2*pi");
  const line = "fracas series model.fde --method fdtm --terms 3 --set 'k=2*pi' --format latex";
  const series = await shown();
  assert.equal(await commandLine(), line);
  assert.match(series, /1 \+ 2 \\pi t \+ 2 \\pi\^\{2\} t\^\{2\} \+ \\cdots/);
  await page.reload();
  await idle();
  assert.deepEqual([await commandLine(), await shown(), await box("k").inputValue()], [line, series, "2*pi"]);
});

test("a plot says what it assumes, and a slider redraws it", async () => {
  await visit({ example: "riccati", tab: "plot" });
  assert.equal(await shown("#remarks"), String.raw`\alpha = 0.9`);
  const before = await downloaded("Download .svg");
  await page.getByRole("slider").fill("0.5");
  await idle();
  assert.match(await commandLine(), /--set alpha=0\.5 /);
  assert.equal(await shown("#remarks"), "");
  assert.notDeepEqual(await downloaded("Download .svg"), before);
  assert.match(String(await downloaded("Download .pdf")), /^%PDF/);
  assert.match(String(await downloaded("Download .png")), /^.PNG/);
});

test("a plot runs over space, and takes its times in either way", async () => {
  await visit({ example: "fisher", tab: "plot", "value.alpha": "1" });
  assert.equal(await commandLine(), "fracas plot @fisher --to 1 --set alpha=1 -o plot.svg");
  await fill("At", "0,0.1");
  assert.equal(await commandLine(), "fracas plot @fisher --at 0,0.1 --set alpha=1 -o plot.svg");
  assert.equal(await alerts(), "");
});

test("ħ is a symbol, and an option that the method does not take is left out", async () => {
  await visit({ model: tangent, tab: "plot", "flag.method": "ham" });
  assert.equal(await shown("#remarks"), String.raw`\hbar = -1`);
  await fill("At", "0.5");
  assert.equal(await commandLine(), "fracas plot model.fde --method ham --at 0.5 -o plot.svg");
  await fill("At", "");
  await fill("hbar", "-1/2");
  assert.match(await commandLine(), / --hbar -1\/2 /);
  assert.equal(await alerts(), "");

  await visit({ model: tangent, "flag.method": "ham", "flag.hbar": "-1" });
  assert.match(await shown(".remark"), /^y = y_\{0\} \+ y_\{1\}/);
  await page.getByLabel("Method", { exact: true }).selectOption("vim");
  await idle();
  assert.equal(await commandLine(), "fracas series model.fde --method vim --format latex");
  assert.ok(await page.getByLabel("Hbar", { exact: true }).isDisabled());
});

test("a typed value brings its symbols, and a varied symbol's field is off", async () => {
  await visit({ model: growth, tab: "table" });
  await fill("k", "2*m");
  assert.match(await commandLine(), /--set 'k=2\*m' --set m=1 /);
  assert.equal(await page.evaluate(() => document.activeElement?.ariaLabel), "k");
  await fill("m", "3");
  assert.equal(await alerts(), "");
  await visit({ model: growth, tab: "table", "value.k": "2*m", "flag.vary": "k=1,2" });
  assert.deepEqual([await box("k").isDisabled(), await box("m").count(), await alerts()], [true, 0, ""]);
});

test("a table reaches the boundary, and its notes name the unknown", async () => {
  await visit({ model: "u'' = -u; u(0) = 0; u(pi/2) = 1", tab: "table" });
  assert.match(await shown(), /1\.5707963.*\|D u - f\|.*u_\{k\}/s);
  assert.match((await box("At").getAttribute("placeholder")) ?? "", /^0:pi\/2:/);
});

test("copies and downloads are the command's", async () => {
  await visit({ example: "riccati" });
  assert.equal(await copied("Copy LaTeX", "LaTeX"), shell("fracas series @riccati --format latex").output);
  const math = await copied("Copy MathML", "MathML");
  assert.match(math, /^<math xmlns="http:\/\/www.w3.org\/1998\/Math\/MathML".*<mfrac>.*Γ.*<\/math>$/s);
  await visit({ example: "riccati", tab: "table", "value.alpha": "1", "flag.digits": "4" });
  const table = shell("fracas table @riccati --set alpha=1 --at 0:1:0.2 --digits 4 --format csv").output;
  assert.equal(String(await downloaded("Download .csv")), table);
});

test("opened files go to their editors, whatever their encoding", async () => {
  await visit({ model: "" });
  const claims = "y[1] = t\ny[3] = t^3/2";
  await open({ "tan.fde": Buffer.from(`\ufeff${tangent}`, "utf16le"), "tan.claims": claims });
  assert.deepEqual(await page.locator(".verdict").allTextContents(), ["agrees line 1", "differs line 2"]);
  await page.getByRole("button", { name: "line 2" }).click();
  assert.equal(await page.locator("#claims .cm-focused").count(), 1);
  await page.goBack();
  await page.getByText("Type or paste a model").waitFor();
});

test("a manuscript is checked with its inputs, and stays out of the address", async () => {
  const paper = String.raw`\documentclass{article}
\newcommand{\G}[1]{\Gamma(#1)}
\begin{document}
\section{Example 1}
Consider the equation
\[ D^\alpha y = 1 + y^2, \quad y(0) = 1, \quad 0 < \alpha \le 1. \]
The Adomian decomposition method gives the components
\[ y_1(t) = \frac{2 t^\alpha}{\G{\alpha+1}}, \]
\input{parts/more}
\end{document}`;
  const more = String.raw`\[ y_2(t) = \frac{5 t^{2\alpha}}{\G{2\alpha+1}}. \]`;
  const verdicts = () => page.locator(".verdict").allTextContents();
  const wanted = ["agrees line 8", "differs parts/more.tex, line 1"];
  await visit({ example: "riccati" });
  await open({ "more.tex": more, "paper.tex": paper });
  assert.deepEqual(await verdicts(), wanted);
  assert.match(await shown(".differs > .display"), /y_2\s*\(t\)\s*=\s*\\frac\s*\{5/);
  assert.equal(await commandLine(), "fracas check paper.tex --format latex");
  assert.doesNotMatch(page.url(), /documentclass/);
  await page.reload();
  await idle();
  assert.deepEqual(await verdicts(), wanted);

  await page.getByRole("button", { name: "more.tex" }).click();
  await fill("Manuscript", more.replace("5", "4"));
  assert.match((await verdicts()).join(), /^agrees.*,agrees/);

  const dropped = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.tex"));
    return transfer;
  }, paper);
  await page.dispatchEvent("#result", "drop", { dataTransfer: dropped });
  await page.getByText("more.tex is left out").waitFor();
  assert.deepEqual(await verdicts(), wanted.slice(0, 1));
});

test("a manuscript's method can be overridden, and its problem made the model", async () => {
  const paper = String.raw`\begin{document}
\section{Example 1}
Consider \[ y' = y, \quad y(0) = 1. \] The Adomian decomposition method gives \[ y_1(t) = t. \]
\section{Example 2}
Consider \[ u' = u^2, \quad u(0) = 2. \] The homotopy perturbation method gives \[ u_1(t) = 4t. \]
\end{document}`;
  const origin = page.locator("#origin");
  await visit({ example: "riccati", "flag.method": "vim" });
  await open({ "paper.tex": paper });
  assert.equal(await commandLine(), "fracas check paper.tex --format latex");
  await chooseTab("Series");
  assert.match(await origin.innerText(), /not from paper\.tex/);
  await chooseTab("Check");
  await page.getByRole("button", { name: "problem 2" }).click();
  await origin.getByText("problem 2 of paper.tex.").waitFor();
  await idle();
  assert.equal(await commandLine(), "fracas series model.fde --method hpm --format latex");
  assert.match(await shown(), /u\(t\) &?= 2 \+ 4 t \+ 8 t\^\{2\}/);
  assert.match(await box("Claims").innerText(), /u\[1\]/);

  await chooseTab("Check");
  await page.getByLabel("Method", { exact: true }).selectOption("fadm");
  await idle();
  assert.match(await page.locator("#result h3").last().innerText(), /--method fadm/);
});

test("long work can be stopped, or given up by an edit", async () => {
  await visit({ example: "lorenz", "flag.free": "all" });
  const begin = async (terms: string) => {
    await box("Terms").fill(terms);
    await page.locator("#command", { hasText: `--terms ${terms}` }).waitFor();
    await page.locator("#progress[value]").waitFor({ state: "attached" });
  };
  await begin("40");
  await page.getByRole("button", { name: "Stop" }).click();
  await idle();
  assert.match(await page.locator("#result").innerText(), /^Stopped/);
  await begin("41");
  await fill("Terms", "2");
  assert.match(await shown(), /\\rho - 2/);
});

test("after a limit or a crash, the next edit works", async () => {
  await visit({ example: "seir", "flag.free": "all", "flag.terms": "30", "flag.max-size": "1" });
  assert.match(await alerts(), /--max-size/);
  await fill("Terms", "2");
  assert.equal(await alerts(), "");

  await page.workers().at(-1)?.evaluate("fracas.answer = () => { throw new Error('broken') }");
  await fill("Model", tangent);
  assert.match(await alerts(), /^The engine failed/);
  await fill("Model", growth);
  assert.match(await shown(), /1 \+ k t/);
});

test("a result too long to typeset is a download", async () => {
  await visit({ example: "seir", "flag.free": "all", "flag.terms": "7" });
  const whole = shell("fracas series @seir --free all --terms 7 --format latex --standalone | cksum").output;
  const size = (await downloaded("Download series.tex")).length;
  assert.equal(String(size), whole.trim().split(/\s+/)[1]);
});

test("what a user writes stays text", async () => {
  const markup = `<img src=x onerror="document.title='taken'"><b id="planted">`;
  for (const tab of ["series", "check"]) {
    await visit({ tab, model: `${growth}\n${markup}`, claims: markup, "flag.method": markup });
    assert.notEqual(await alerts(), "");
    await visit({ tab, model: growth, claims: markup, "flag.method": markup, "value.k": markup });
    assert.notEqual(await alerts(), "");
    assert.ok((await commandLine()).includes("<img"));
    assert.equal(await page.locator("#planted, img[onerror]").count(), 0);
  }
  assert.equal(await page.title(), "fracas");
});

test("it works by keyboard, and at a phone's width", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await visit({ example: "seir" });
  await box("Model").press("Tab");
  assert.equal(await page.locator(".cm-focused").count(), 0);
  await page.getByRole("tab", { name: "Series" }).focus();
  for (const name of ["Derivation", "Recurrence", "Check", "Table", "Plot", "Series"]) {
    await page.keyboard.press("ArrowRight");
    await idle();
    assert.equal(await page.getByRole("tab", { selected: true }).innerText(), name);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, name);
  }
  await page.setViewportSize({ width: 1280, height: 720 });
  await chooseTab("Series");
});

testExamples();

test("it has made no request, and let no error through", () => {
  assert.deepEqual(mishaps, []);
});
