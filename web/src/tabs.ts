// Each tab is a command of fracas.
import { element, region } from "./dom";
import type { Times } from "./protocol";

export interface Tab {
  title: string;
  command: string;
  /** The flags of which the command needs one, with their values while none of them is given. */
  times?: (usual: Times) => Record<string, string>;
  /** It evaluates the series, so every symbol needs a number. */
  numeric?: boolean;
  /** The endings of the files that it offers. */
  downloads: string[];
}

export const usualTimes: Times = { at: "0:1:0.2", to: "1" };

export const series: Tab = { title: "Series", command: "series", downloads: ["tex"] };
export const check: Tab = { title: "Check", command: "check", downloads: ["tex"] };
export const plot: Tab = {
  title: "Plot",
  command: "plot",
  times: ({ to }) => ({ to, at: "" }),
  numeric: true,
  downloads: ["pdf", "svg", "png", "tex"],
};

export const tabs: Tab[] = [
  series,
  { title: "Derivation", command: "derive", downloads: ["tex"] },
  { title: "Recurrence", command: "recurrence", downloads: ["tex"] },
  check,
  { title: "Table", command: "table", times: ({ at }) => ({ at }), numeric: true, downloads: ["tex", "csv"] },
  plot,
];

/** Draws the tabs, and returns a function that marks one of them as chosen. */
export function drawTabs(choose: (tab: Tab) => void): (chosen: Tab) => void {
  const buttons = tabs.map((tab, at) => {
    const made = element("button", { type: "button", role: "tab", id: `tab-${tab.command}` }, tab.title);
    made.setAttribute("aria-controls", "panel");
    made.onclick = () => choose(tab);
    made.onkeydown = (event) => {
      const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
      if (to === undefined) return;
      event.preventDefault();
      buttons.at(to)?.focus();
      buttons.at(to)?.click();
    };
    return made;
  });
  region("tabs").replaceChildren(...buttons);
  return (chosen) => {
    for (const [at, each] of buttons.entries()) {
      each.ariaSelected = String(tabs[at] === chosen);
      each.tabIndex = tabs[at] === chosen ? 0 : -1;
    }
    region("panel").setAttribute("aria-labelledby", `tab-${chosen.command}`);
    document.body.dataset.tab = chosen.command;
  };
}
