/**
 * The script of the table of problems, and of the choice of measure.
 * It reads `TableData`, and shows a page of rows at a time, so that it
 * stays quick however many there are. It sets only text, never markup. As a string it survives bundling.
 */
export const SCRIPT: string = `
"use strict";
const PAGE = 50;
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const collator = new Intl.Collator("en", { numeric: true });
const state = { column: -1, direction: 1, page: 0, rows: [], measure: byId("measure").value };
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function runOf([seed, status, verdict, wall, cpu, memory, check, message, counters, cut, winner, calls]) {
  const { words } = data;
  return { seed, status: words[status], verdict: words[verdict], wall, cpu, memory, check: words[check],
    message: words[message], counters, cut: words[cut], winner: words[winner], calls: words[calls] };
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const isSolved = (run) => run.verdict === "solved";

/** The mean of the chosen measure over solved runs; NaN if they lack it. */
function amountOf(solved) {
  const at = data.counters.indexOf(state.measure);
  return mean(solved.map((run) => (state.measure === "time" ? run.wall : run.counters[at] ?? NaN)));
}

/** Orders a contestant's runs on a problem: by the share unsolved, and then by the measure. */
function rankOf(seeds) {
  const solved = seeds.map(runOf).filter(isSolved);
  const amount = amountOf(solved);
  return [seeds.length === 0 ? 2 : 1 - solved.length / seeds.length, Number.isNaN(amount) ? Number.MAX_VALUE : amount];
}
const byRank = (a, b) => a[0] - b[0] || a[1] - b[1];

const problems = data.problems.map(([name, kind, expected, contradicted, holes, runs, aside]) => {
  const solvers = runs.filter((seeds) => seeds.map(runOf).some(isSolved)).length;
  return { name, kind, expected, contradicted, holes, runs, aside, solvers, texts: [name, kind, expected] };
});

const anyRun = (problem, test) => problem.runs.some((seeds) => seeds.some((run) => test(runOf(run))));
const FILTERS = {
  all: () => true,
  some: (problem) => problem.solvers > 0 && problem.solvers < problem.runs.length,
  unique: (problem) => problem.solvers === 1,
  none: (problem) => problem.solvers === 0,
  telling: (problem) => !problem.aside,
  unasked: (problem) => problem.aside === "unasked",
  alike: (problem) => problem.aside === "alike",
  cut: (problem) => anyRun(problem, (run) => run.cut),
  contradicted: (problem) => problem.contradicted,
  failed: (problem) => anyRun(problem, (run) => /^Crash$|Error$/.test(run.status)),
  unchecked: (problem) => anyRun(problem, (run) => run.check === "unchecked"),
};

function cellOf(seeds, fastest) {
  const runs = seeds.map(runOf);
  if (runs.length === 0) return element("td", "unsolved", "not run");
  const doubtful = runs.find((run) => run.verdict === "wrong" || run.verdict === "disputed");
  if (doubtful) return element("td", doubtful.verdict, doubtful.verdict);
  const solved = runs.filter(isSolved);
  const cut = runs.find((run) => run.cut);
  if (solved.length === 0 && cut) return element("td", "cut", "cut by " + cut.cut);
  if (solved.length === 0) return element("td", "unsolved", runs[0].verdict === "late" ? "over the limit" : runs[0].status);
  const time = mean(solved.map((run) => run.wall)).toFixed(2);
  const amount = amountOf(solved);
  const share = solved.length < runs.length ? " (" + solved.length + "/" + runs.length + ")" : "";
  const tick = solved.every((run) => run.check === "verified") ? " ✓" : "";
  const cell = (...children) => element("td", cut ? "cut" : fastest ? "best" : "", ...children);
  if (state.measure === "time" || Number.isNaN(amount)) return cell(time + share + tick);
  return cell(compact.format(amount) + share + tick, element("small", "", time + " s"));
}

function commandOf(template, problem, seed) {
  const values = [...problem.holes, String(seed)];
  return template.map((piece) => (typeof piece === "number" ? values[piece] : piece)).join("");
}

function detailsOf(problem) {
  const cell = element("td", "");
  cell.colSpan = problem.texts.length + problem.runs.length;
  problem.runs.forEach((seeds, c) => {
    for (const run of seeds.map(runOf)) {
      const facts = [run.status + " (" + run.verdict + ")", run.wall + " s", run.cpu !== null && run.cpu + " s CPU",
        run.memory !== null && run.memory + " MB", run.check && "certificate " + run.check,
        run.cut && "cut by the " + run.cut + " guard", run.winner && "found by " + run.winner];
      const counters = run.counters.flatMap((value, i) => (value === null ? [] : [data.counters[i] + " " + value]));
      cell.append(
        element("p", "", element("b", "", data.labels[c]), ", seed " + run.seed + ": " + facts.filter(Boolean).join(", "),
          element("small", "", run.message), element("small", "", counters.join(", ")),
          element("small", "", run.calls && "Calls: " + run.calls)),
        element("code", "", commandOf(data.templates[c], problem, run.seed)));
      if (data.explain[c]) {
        cell.append(element("small", "", "To see where it parts from " + data.labels[data.reference] + ":"),
          element("code", "explain", commandOf(data.explain[c], problem, run.seed)));
      }
    }
  });
  return element("tr", "runs", cell);
}

function rowOf(problem) {
  const button = element("button", "name", problem.name);
  const ranks = problem.runs.map(rankOf);
  const [best] = [...ranks].sort(byRank);
  const row = element("tr", "", element("th", "", button), element("td", "text", element("span", "name", problem.kind)),
    element("td", "text", problem.expected), ...problem.runs.map((seeds, c) => cellOf(seeds, byRank(ranks[c], best) === 0)));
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
  const text = (problem) => problem.texts.join(" ").toLowerCase();
  state.rows = problems.filter((problem) => words.every((word) => text(problem).includes(word)) && passes(problem));
  const { column, direction } = state;
  if (column >= 0) {
    const order = column < 3 ? collator.compare : byRank;
    for (const problem of state.rows) problem.key = problem.texts[column] ?? rankOf(problem.runs[column - 3]);
    state.rows.sort((a, b) => direction * order(a.key, b.key));
  }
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
byId("measure").addEventListener("change", () => {
  state.measure = byId("measure").value;
  for (const panel of document.querySelectorAll("[data-measures]")) panel.hidden = !panel.dataset.measures.split(" ").includes(state.measure);
  update();
});
byId("search").addEventListener("input", update);
byId("filter").addEventListener("change", update);
byId("previous").addEventListener("click", () => show(state.page - 1));
byId("next").addEventListener("click", () => show(state.page + 1));
update();
`;
