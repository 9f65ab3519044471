// A field for the value of each symbol, and a slider for each order.
import { element, region } from "./dom";
import type { ModelSymbol } from "./protocol";
import { needsNumber, standIn } from "./request";
import type { State } from "./state";
import { inline } from "./typeset";

const sliderSteps = 100;

/** Returns a function that draws the fields. It leaves them alone while the symbols are the same, to keep the focus. */
export function valueFields(changed: () => void): (symbols: ModelSymbol[], state: State) => void {
  let drawn: { key: string; values: State["values"] } | undefined;
  return (symbols, state) => {
    const key = JSON.stringify([symbols, state.tab.command]);
    if (drawn?.key === key && drawn.values === state.values) return;
    drawn = { key, values: state.values };
    const hint = (symbol: ModelSymbol) => (needsNumber(symbol, symbols, state.tab) ? standIn(symbol) : "symbol");
    region("values").replaceChildren(...symbols.map((symbol) => row(symbol, hint(symbol), state, changed)));
    region("values-section").hidden = symbols.length === 0;
  };
}

function row(symbol: ModelSymbol, hint: string, state: State, changed: () => void): HTMLElement {
  const field = element("input", {
    ariaLabel: symbol.name,
    value: state.values.get(symbol.name) ?? "",
    placeholder: symbol.given || hint,
    spellcheck: false,
    autocapitalize: "off",
  });
  const set = () => {
    state.values.set(symbol.name, field.value);
    changed();
  };
  field.addEventListener("input", set);
  const made = element("div", { className: "value" }, inline(`${symbol.latex} =`), field);
  if (!symbol.order) return made;

  const { low, high } = symbol.order;
  const step = Number(((high - low) / sliderSteps).toPrecision(1));
  const slider = element("input", { type: "range", ariaLabel: `Order ${symbol.name}` });
  Object.assign(slider, { min: (low + step).toFixed(6), max: high, step });
  const follow = () => {
    const [above = NaN, below = 1] = (field.value || symbol.given || standIn(symbol)).split("/").map(Number);
    if (Number.isFinite(above / below)) slider.valueAsNumber = above / below;
  };
  follow();
  field.addEventListener("input", follow);
  slider.oninput = () => {
    field.value = slider.value;
    set();
  };
  made.classList.add("order");
  made.append(slider);
  return made;
}
