// Files that are opened or dropped. They are read here, and go nowhere.
import { byId, messageOf } from "./dom";
import { announce } from "./export";
import { manuscriptPrefix } from "./request";
import { stateOf, type State } from "./state";
import { check } from "./tabs";

/** Far more than the engine reads, so that its own message tells the limit, yet too little to hang the editor. */
const largestFile = 8 << 20;

/** Passes on the state that follows from each opening of files. */
export function watchFiles(current: () => State, opened: (state: State) => void): void {
  const take = async (files: File[]) => {
    try {
      const texts = await Promise.all(files.map(async (file) => [file.name, await read(file)] as const));
      if (texts.length > 0) opened(withFiles(current(), new Map(texts)));
    } catch (error) {
      announce(messageOf(error));
    }
  };
  const input = byId("open", HTMLInputElement);
  input.onchange = () => {
    void take([...(input.files ?? [])]);
    input.value = "";
  };
  for (const kind of ["dragover", "dragleave", "drop"] as const) {
    const handle = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation(); // or an editor would paste the file in
      document.body.classList.toggle("dropping", kind === "dragover");
      if (kind === "drop") void take([...event.dataTransfer.files]);
    };
    addEventListener(kind, handle, { capture: true });
  }
}

function withFiles(state: State, files: Map<string, string>): State {
  const names = [...files.keys()];
  const texs = names.filter((name) => /\.(tex|md)$/i.test(name));
  const main = texs.find((name) => files.get(name)?.includes("\\begin{document}")) ?? texs[0];
  const flags = new Map([...state.flags].filter(([key]) => !key.startsWith(manuscriptPrefix)));
  if (main) return { ...state, flags, tab: check, manuscript: { name: main, files: Object.fromEntries(files) } };

  const [claims, ...moreClaims] = [...files].filter(([name]) => /\.claims$/i.test(name));
  const [model, ...moreModels] = [...files].filter(([name]) => !/\.claims$/i.test(name));
  if (moreClaims.length + moreModels.length > 0) throw new Error("Open one model and one claims file at a time.");
  const next = model ? stateOf({ model: model[1], claims: "" }, state.tab) : { ...state, manuscript: undefined };
  return claims ? { ...next, tab: check, claims: claims[1] } : next;
}

async function read(file: File): Promise<string> {
  if (file.size > largestFile) throw new Error(`${file.name} is too large to be a model or a manuscript.`);
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0")) throw new Error(`${file.name} is not text. Open a model, a claims file or a .tex file.`);
  return text;
}

function decode(bytes: Uint8Array): string {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
