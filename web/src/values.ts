// A field for the value of each symbol, and a slider for each order.
import { element, region } from "./dom";
import type { ModelSymbol } from "./protocol";
import { standIn } from "./request";
import type { State } from "./state";
import { inline } from "./typeset";

const sliderSteps = 100;

/** Returns a function that draws the fields. It leaves them alone while the symbols are the same, to keep the focus. */
export function valueFields(changed: () => void): (symbols: ModelSymbol[], state: State) => void {
  let drawn: { key: string; values: State["values"] } | undefined;
  return (symbols, state) => {
    const key = JSON.stringify([symbols, state.tab.numeric]);
    if (drawn?.key === key && drawn.values === state.values) return;
    drawn = { key, values: state.values };
    region("values").replaceChildren(...symbols.map((symbol) => row(symbol, state, changed)));
    region("values-section").hidden = symbols.length === 0;
  };
}

function row(symbol: ModelSymbol, state: State, changed: () => void): HTMLElement {
  const field = element("input", {
    ariaLabel: symbol.name,
    value: state.values.get(symbol.name) ?? "",
    placeholder: symbol.given || (state.tab.numeric ? standIn(symbol) : "symbol"),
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
