// A field for the value of each symbol, and a slider for each order.
import { element, region } from "./dom";
import type { ModelSymbol } from "./protocol";
import type { Request } from "./request";
import type { State } from "./state";
import { inline } from "./typeset";

const sliderSteps = 100;

export type DrawValues = (symbols: ModelSymbol[], state: State, request: Request) => void;

/** Returns a function that draws the fields. It leaves a row in place while its symbol stays, to keep the focus. */
export function valueFields(changed: () => void): DrawValues {
  let drawn = new Map<string, Row>();
  let values: State["values"] | undefined;
  return (symbols, state, request) => {
    const kept = values === state.values ? drawn : undefined;
    drawn = new Map();
    values = state.values;
    for (const symbol of symbols) {
      const key = JSON.stringify([symbol.name, symbol.order]);
      const each = kept?.get(key) ?? row(symbol, state, changed);
      drawn.set(key, each);
      each.update(symbol, request);
    }
    const place = region("values");
    const rows = [...drawn.values()].map((each): Element => each.made);
    for (const old of [...place.children]) if (!rows.includes(old)) old.remove();
    for (const [at, each] of rows.entries()) {
      if (place.children[at] !== each) place.insertBefore(each, place.children[at] ?? null);
    }
    region("values-section").hidden = symbols.length === 0;
  };
}

interface Row {
  made: HTMLElement;
  update: (symbol: ModelSymbol, request: Request) => void;
}

function row({ name, latex, order }: ModelSymbol, state: State, changed: () => void): Row {
  const field = element("input", { ariaLabel: name, spellcheck: false, autocapitalize: "off" });
  const slider = element("input", { type: "range", ariaLabel: `Order ${name}` });
  const made = element("div", { className: "value" }, inline(`${latex} =`), field);
  const set = (value: string): void => {
    field.value = value;
    state.values.set(name, value);
    changed();
  };
  field.oninput = () => set(field.value);
  slider.oninput = () => set(slider.value);
  if (order) {
    const step = Number(((order.high - order.low) / sliderSteps).toPrecision(1));
    Object.assign(slider, { min: (order.low + step).toFixed(6), max: order.high, step });
    made.classList.add("order");
    made.append(slider);
  }

  const update = (symbol: ModelSymbol, request: Request): void => {
    const varied = request.varied.includes(symbol);
    const hint = symbol.given || (request.assumed.includes(symbol) ? symbol.standIn : "symbol");
    field.disabled = slider.disabled = varied;
    field.placeholder = varied ? "varied" : hint;
    field.value = varied ? "" : (state.values.get(name) ?? "");
    const [above = NaN, below = 1] = (field.value || symbol.given || symbol.standIn).split("/").map(Number);
    if (Number.isFinite(above / below)) slider.valueAsNumber = above / below;
  };
  return { made, update };
}
