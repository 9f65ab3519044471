// Joins the parts of the page.
import "katex/dist/katex.min.css";
import "./style/layout.css";
import "./style/controls.css";
import "./style/document.css";
import { drawControls } from "./controls";
import { byId, element, messageOf, region } from "./dom";
import { Engine } from "./engine";
import { copy } from "./export";
import { watchFiles } from "./open";
import { Panel } from "./panel";
import { withProblem } from "./problems";
import { valueOf, type Catalog, type PaperProblem } from "./protocol";
import { Refresher } from "./refresher";
import { manuscriptOf } from "./request";
import { Sources } from "./sources";
import { loadState, saveState, stateOf, type State } from "./state";
import { drawTabs } from "./tabs";
import { widthOf } from "./typeset";
import { valueFields } from "./values";

const openingExample = "logistic";

async function start(): Promise<void> {
  const engine = new Engine();
  const catalog = valueOf(await engine.ask({ kind: "catalog", args: [], inputs: {} })) as Catalog;
  let state = loadState(catalog.examples, openingExample);

  const changed = () => refresher.request();
  const sources = new Sources(() => state, changed);
  const isOutdated = () => refresher.outdated;
  const choose = (problem: PaperProblem): void => step(withProblem(state, problem));
  const panel = new Panel({ engine, catalog, sources, drawValues: valueFields(changed), choose, isOutdated });
  const menu = byId("examples", HTMLSelectElement);
  const refresher: Refresher = new Refresher(engine, async () => {
    saveState(state);
    const example = catalog.examples.find(({ model }) => model === state.model && !manuscriptOf(state));
    menu.value = example?.name ?? "";
    await panel.refresh(state);
  });
  const markTab = drawTabs((tab) => adopt({ ...state, tab }));

  function adopt(next: State): void {
    state = next;
    markTab(state.tab);
    sources.load();
    drawControls(catalog, state, changed);
    panel.clear();
    changed();
  }

  function step(next: State): void {
    saveState(state);
    saveState(next, { asNewStep: true });
    adopt(next);
  }

  menu.append(...catalog.examples.map(({ name, title }) => new Option(`${name}: ${title}`, name)));
  menu.onchange = () => {
    const example = catalog.examples.find(({ name }) => name === menu.value);
    if (example) step(stateOf(example, state.tab));
  };
  watchFiles(() => state, step);
  region("close-manuscript").onclick = () => step({ ...state, manuscript: undefined });
  region("copy-link").onclick = () => {
    saveState(state);
    void copy("link", () => location.href);
  };
  region("copy-command").onclick = () => void copy("command", () => region("command").textContent);
  addEventListener("popstate", () => adopt(loadState(catalog.examples, openingExample)));
  addEventListener("beforeunload", () => saveState(state));
  adopt(state);

  let width = widthOf(region("result"));
  addEventListener("resize", () => {
    if (width !== widthOf(region("result"))) changed();
    width = widthOf(region("result"));
  });
}

// The engine stands at the end of the file, so that the page is drawn while it is read.
addEventListener("DOMContentLoaded", () => {
  start().catch((error: unknown) => {
    const advice = "It needs a recent Chrome, Edge, Firefox or Safari.";
    region("problems").append(element("p", { role: "alert" }, `fracas cannot start. ${advice} ${messageOf(error)}`));
    region("panel").ariaBusy = "false";
  });
});
