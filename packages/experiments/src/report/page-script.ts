/**
 * The script of the table of problems. It reads `TableData`, and shows a page of rows at a time, so that it
 * stays quick however many there are. It sets only text, never markup. As a string it survives bundling.
 */
export const SCRIPT: string = `
"use strict";
const PAGE = 50;
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const collator = new Intl.Collator("en", { numeric: true });
const state = { column: -1, direction: 1, page: 0, rows: [] };

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function runOf([seed, status, verdict, wall, cpu, memory, check, message, counters]) {
  return { seed, status: data.words[status], verdict: data.words[verdict], wall, cpu, memory,
    check: data.words[check], message: data.words[message], counters };
}

const problems = data.problems.map(([name, kind, expected, contradicted, holes, runs]) => {
  const solved = runs.map((seeds) => seeds.filter((run) => data.words[run[2]] === "solved"));
  const par2 = runs.map((seeds, c) => seeds.length === 0 ? Number.MAX_VALUE
    : (solved[c].reduce((sum, run) => sum + run[3], 0) + (seeds.length - solved[c].length) * 2 * data.timeLimit) / seeds.length);
  const solvers = solved.filter((seeds) => seeds.length > 0).length;
  return { name, kind, expected, contradicted, holes, runs, solvers, keys: [name, kind, expected, ...par2] };
});

const anyRun = (problem, test) => problem.runs.some((seeds) => seeds.some((run) => test(runOf(run))));
const FILTERS = {
  all: () => true,
  some: (problem) => problem.solvers > 0 && problem.solvers < problem.runs.length,
  unique: (problem) => problem.solvers === 1,
  none: (problem) => problem.solvers === 0,
  contradicted: (problem) => problem.contradicted,
  failed: (problem) => anyRun(problem, (run) => /^Crash$|Error$/.test(run.status)),
  unchecked: (problem) => anyRun(problem, (run) => run.check === "unchecked"),
};

function cellOf(seeds, fastest) {
  const runs = seeds.map(runOf);
  if (runs.length === 0) return element("td", "unsolved", "not run");
  const doubtful = runs.find((run) => run.verdict === "wrong" || run.verdict === "disputed");
  if (doubtful) return element("td", doubtful.verdict, doubtful.verdict);
  const solved = runs.filter((run) => run.verdict === "solved");
  if (solved.length === 0) return element("td", "unsolved", runs[0].verdict === "late" ? "over the limit" : runs[0].status);
  const time = (solved.reduce((sum, run) => sum + run.wall, 0) / solved.length).toFixed(2);
  const share = solved.length < runs.length ? " (" + solved.length + "/" + runs.length + ")" : "";
  const tick = solved.every((run) => run.check === "verified") ? " ✓" : "";
  return element("td", fastest ? "best" : "", time + share + tick);
}

function detailsOf(problem) {
  const cell = element("td", "");
  cell.colSpan = problem.keys.length;
  problem.runs.forEach((seeds, c) => {
    for (const run of seeds.map(runOf)) {
      const facts = [run.status + " (" + run.verdict + ")", run.wall + " s", run.cpu !== null && run.cpu + " s CPU",
        run.memory !== null && run.memory + " MB", run.check && "certificate " + run.check];
      const counters = run.counters.flatMap((value, i) => (value === null ? [] : [data.counters[i] + " " + value]));
      const values = [...problem.holes, String(run.seed)];
      const command = data.templates[c].map((piece) => (typeof piece === "number" ? values[piece] : piece)).join("");
      cell.append(
        element("p", "", element("b", "", data.labels[c]), ", seed " + run.seed + ": " + facts.filter(Boolean).join(", "),
          element("small", "", run.message), element("small", "", counters.join(", "))),
        element("code", "", command));
    }
  });
  return element("tr", "runs", cell);
}

function rowOf(problem) {
  const button = element("button", "name", problem.name);
  const best = Math.min(...problem.keys.slice(3));
  const row = element("tr", "", element("th", "", button), element("td", "text", element("span", "name", problem.kind)),
    element("td", "text", problem.expected), ...problem.runs.map((seeds, c) => cellOf(seeds, problem.keys[3 + c] === best)));
  button.title = problem.name;
  button.ariaExpanded = "false";
  button.addEventListener("click", () => {
    const open = button.ariaExpanded === "true";
    if (open) row.nextSibling.remove();
    else row.after(detailsOf(problem));
    button.ariaExpanded = String(!open);
  });
  return row;
}

function show(page) {
  state.page = page;
  const rows = state.rows.slice(page * PAGE, (page + 1) * PAGE);
  document.querySelector("#problems tbody").replaceChildren(...rows.map(rowOf));
  byId("shown").textContent = rows.length === 0 ? "No problem matches"
    : (page * PAGE + 1) + "–" + (page * PAGE + rows.length) + " of " + state.rows.length;
  byId("previous").disabled = page === 0;
  byId("next").disabled = (page + 1) * PAGE >= state.rows.length;
}

function update() {
  const words = byId("search").value.toLowerCase().split(" ");
  const passes = FILTERS[byId("filter").value];
  const text = (problem) => problem.keys.slice(0, 3).join(" ").toLowerCase();
  state.rows = problems.filter((problem) => words.every((word) => text(problem).includes(word)) && passes(problem));
  const { column, direction } = state;
  const order = column < 3 ? collator.compare : (a, b) => a - b;
  if (column >= 0) state.rows.sort((a, b) => direction * order(a.keys[column], b.keys[column]));
  show(0);
}

const heads = [...document.querySelectorAll("#problems thead th")];
heads.forEach((head, column) => {
  head.querySelector("button").addEventListener("click", () => {
    state.direction = state.column === column ? -state.direction : 1;
    state.column = column;
    for (const other of heads) other.removeAttribute("aria-sort");
    head.setAttribute("aria-sort", state.direction > 0 ? "ascending" : "descending");
    update();
  });
});
byId("search").addEventListener("input", update);
byId("filter").addEventListener("change", update);
byId("previous").addEventListener("click", () => show(state.page - 1));
byId("next").addEventListener("click", () => show(state.page + 1));
update();
`;
