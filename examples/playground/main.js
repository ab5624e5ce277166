import * as activitygraph from "activitygraph";
import Writer from "n3/src/N3Writer.js";
// The tree that `activitygraph inspect` prints. It is not part of the public API.
import { describeDocument } from "../../dist/cli/tree.js";
import { element, note, renderProblem, renderValue } from "./render.js";
import { SAMPLES } from "./samples.js";

// For experiments in the browser's console.
window.activitygraph = activitygraph;

const [input, ontology, own, sample, tabs, panel, verdict] = [
  "document",
  "ontology",
  "own",
  "sample",
  "tabs",
  "panel",
  "verdict",
].map((id) => document.getElementById(id));

const output = (form, description) => async (parsed) => [
  note(description),
  element("pre", {}, JSON.stringify(await activitygraph.serialize(parsed, { form }), null, 2)),
];

const PANELS = {
  Tree: (parsed) => [
    note("Dashed types are inferred from the ontology. Point at a name to see its IRI."),
    describeDocument(parsed).roots.map(renderValue),
  ],
  Diagnostics: ({ diagnostics }) => [
    note(diagnostics.length === 0 ? "Nothing needed repair." : "What was repaired in reading the document."),
    diagnostics.map(renderProblem),
  ],
  Validation: (_, { problems }) => [
    note(problems.length === 0 ? "No problems." : "What the sender should mend."),
    problems.map(renderProblem),
  ],
  Quads: (parsed) => [
    note("The document as RDF, in N-Quads."),
    element("pre", {}, new Writer({ format: "N-Quads" }).quadsToString(parsed.quads())),
  ],
  Original: output("original", "The sender's context and keys, with any missing definitions added."),
  AS2: output("as2", "The AS2 context, with the usual names for extensions."),
  IRI: output("iri", "The AS2 context alone, with extensions as full IRIs."),
};

let selected = "Tree";
let latest = 0;

async function read() {
  try {
    const turtle = ontology.value.trim();
    const processor = turtle === "" ? activitygraph : await activitygraph.createProcessor({ ontologies: [turtle] });
    const [parsed, result] = await Promise.all([processor.parse(input.value), processor.validate(input.value)]);
    const content = await PANELS[selected](parsed, result);
    if (!result.valid) return { content, status: "invalid", kind: "error" };
    if (result.problems.length > 0) return { content, status: "valid, with warnings", kind: "warning" };
    return { content, status: "valid", kind: "good" };
  } catch (error) {
    const { code, path, message } = error;
    return { content: renderProblem({ severity: "error", code, path, message }), status: "unreadable", kind: "error" };
  }
}

async function update() {
  const run = ++latest;
  panel.ariaBusy = "true";
  for (const tab of tabs.children) tab.ariaSelected = String(tab.textContent === selected);
  const { content, status, kind } = await read();
  // A later keystroke has overtaken this run.
  if (run !== latest) return;
  panel.replaceChildren(element("div", {}, content));
  Object.assign(verdict, { value: status, className: `badge ${kind}` });
  panel.ariaBusy = "false";
}

function loadSample() {
  const chosen = SAMPLES[sample.value];
  input.value = JSON.stringify(chosen.document, null, 2);
  ontology.value = chosen.ontology ?? "";
  own.open = chosen.ontology !== undefined;
  update();
}

for (const name of Object.keys(PANELS)) {
  const onclick = () => {
    selected = name;
    update();
  };
  tabs.append(element("button", { type: "button", role: "tab", onclick }, name));
}
sample.append(...Object.keys(SAMPLES).map((name) => new Option(name)));
sample.addEventListener("change", loadSample);
input.addEventListener("input", update);
ontology.addEventListener("input", update);
loadSample();
