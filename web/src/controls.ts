// A control for each flag of a tab's command, made from the command's own table of flags.
import { byId, element, region } from "./dom";
import type { Catalog, Flag, Times } from "./protocol";
import { flagKey, flagsOf, flagValue, isRefused, manuscriptOf } from "./request";
import type { State } from "./state";
import { usualTimes, type Tab } from "./tabs";

/** These stay in view, in this order, and read as given here while they are not set. The others unfold. */
const foremost: Record<string, string> = {
  method: "",
  derivative: "the model's",
  terms: "4",
  form: "default",
  digits: "default",
};

/** The same for a manuscript, whose text says what is not set. */
const asRead: Record<string, string> = { method: "as read", derivative: "as read" };

type Control = HTMLInputElement | HTMLSelectElement;

export function drawControls(catalog: Catalog, state: State, changed: () => void): void {
  const manuscript = manuscriptOf(state);
  const flags = flagsOf(catalog, state.tab.command).map((flag) => (manuscript ? { ...flag, default: "" } : flag));
  const hints = manuscript ? asRead : { ...state.tab.times?.(usualTimes), ...foremost };
  const inView = Object.keys(hints).flatMap((name) => flags.filter((flag) => flag.name === name));
  const others = flags.filter((flag) => !inView.includes(flag));
  const controls = new Map<Flag, Control>();
  const update = (): void => {
    for (const [flag, each] of controls) each.disabled = isRefused(catalog, state, flag);
    const sent = others.filter((flag) => flagValue(state, flag) && !isRefused(catalog, state, flag));
    region("more-count").textContent = String(sent.length || "");
  };
  const control = (flag: Flag): Control => {
    const made = input(flag, flagValue(state, flag), hints[flag.name], (value) => {
      state.flags.set(flagKey(state, flag), value);
      update();
      changed();
    });
    controls.set(flag, Object.assign(made, { id: `flag-${flag.name}` }));
    return made;
  };
  const label = (flag: Flag) =>
    element("label", { className: "control", title: flag.help }, element("span", {}, title(flag)), control(flag));
  const explained = (flag: Flag) => {
    const help = flag.repeats ? `${flag.help} Here, part several with semicolons.` : flag.help;
    return element("div", {}, label(flag), element("small", {}, help));
  };
  region("controls").replaceChildren(...inView.map(label));
  region("more-controls").replaceChildren(...others.map(explained));
  update();
}

/** Shows the times that a model gets while none are given. */
export function hintTimes(tab: Tab, times: Times): void {
  for (const [name, hint] of Object.entries(tab.times?.(times) ?? {})) {
    byId(`flag-${name}`, HTMLInputElement).placeholder = hint;
  }
}

function title(flag: Flag): string {
  return flag.name.charAt(0).toUpperCase() + flag.name.slice(1).replaceAll("-", " ");
}

function input(flag: Flag, value: string, hint: string | undefined, set: (value: string) => void): Control {
  const ariaLabel = title(flag);
  if (flag.switch) {
    const box = element("input", { type: "checkbox", ariaLabel, checked: value !== "" });
    box.onchange = () => set(box.checked ? "on" : "");
    return box;
  }
  if (flag.choices.length > 0) {
    // A value from the address or another tab is listed even if this command refuses it, so that it can be undone.
    const values = new Set([flag.default, ...flag.choices, value || flag.default]);
    const text = (each: string) => (flag.titles?.[each] ? `${each}: ${flag.titles[each]}` : each || hint || "default");
    const menu = element("select", { ariaLabel }, ...[...values].map((each) => new Option(text(each), each)));
    menu.value = value || flag.default;
    menu.onchange = () => set(menu.value === flag.default ? "" : menu.value);
    return menu;
  }
  const placeholder = hint ?? flag.placeholder;
  const field = element("input", { ariaLabel, value, placeholder, spellcheck: false, autocapitalize: "off" });
  field.oninput = () => set(field.value);
  return field;
}
