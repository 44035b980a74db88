// The page's section on where the searches part.
import { type Content, colourOf, html, type Markup } from "../report/markup.js";
import { plural } from "../words.js";
import { headline, type Standing, verbOf, waitingRows } from "./parting.js";
import type { Explanation, Side, WaitingList } from "./recording.js";

/** How many of the newest left splits are named. */
const BRANCH_SHOWN = 8;

export function nameOf({ label }: Side, side: number): Markup {
  return html`<span class="swatch" style="background:${colourOf(side)}"></span><span class="label">${label}</span>`;
}

function move(side: Side, index: number): Markup {
  const { moment, recording } = side;
  const what: Content =
    moment === undefined
      ? "did not repeat its search when it was run again, so its choice cannot be shown. A strategy repeats if it uses only the random source that it is given, and nothing that an earlier run has saved."
      : moment.type === "end"
        ? `has ended with ${recording.status}${recording.message ? `: ${recording.message}` : ""}`
        : html`${verbOf(moment)} <code>${moment.text}</code>`;
  return html`<li><b>${nameOf(side, index)}</b> ${what}</li>`;
}

function whereabouts({ sides }: Explanation): Content {
  const moment = sides.map((side) => side.moment).find((each) => each !== undefined && each.type !== "end");
  if (moment === undefined) return undefined;
  const { branch, work } = moment;
  const newest = branch.slice(-BRANCH_SHOWN).map((split, i) => html`${i > 0 && ", "}<code>${split}</code>`);
  const under: Content =
    branch.length === 0
      ? "with no left split open"
      : html`under ${plural(branch.length, "left split")}: ${branch.length > BRANCH_SHOWN && "…, "}${newest}`;
  return html`<p class="hint">This is at ${plural(work, "unit")} of work, ${under}.</p>`;
}

function cells(list: WaitingList, standing: Standing | undefined, side: number): Markup {
  if (standing === undefined)
    return html`<td colspan="2"><small>${list.cut ? "far back" : "not waiting"}</small></td>`;
  const taken = list.taken && standing.place === 1;
  const style = taken && html` class="taken" style="color:${colourOf(side)}"`;
  return html`<td${style}>${taken && "taken · "}${standing.place.toLocaleString("en")}</td>
    <td${style}>${standing.priority ?? html`<small>by a queue</small>`}</td>`;
}

/** A table of what waited for one kind of choice, with columns for each side that was making it. */
function waitingTable({ sides }: Explanation, item: string): Markup {
  const lists = sides.map(({ moment }) => (moment?.waiting?.item === item ? moment.waiting : undefined));
  const columns = (make: (list: WaitingList, side: number) => Markup): Content =>
    lists.map((list, side) => list && make(list, side));
  const rows = waitingRows(lists);
  const count = new Set(lists.flatMap((list) => list?.items.map(({ text }) => text) ?? [])).size;
  return html`<div class="scroll"><table class="dense waiting">
    <thead><tr><th rowspan="2">${lists.some((list) => list?.cut) && "Over "}${plural(count, item)} waiting${rows.length < count && `; the first ${rows.length}`}</th>
      ${columns((_, side) => html`<th colspan="2">${nameOf(sides[side], side)}</th>`)}</tr>
      <tr>${columns((list) => html`<th class="number">Place</th><th>${list.builtIn ? "Built-in priority" : "Priority"}</th>`)}</tr></thead>
    <tbody>${rows.map(
      ({ text, standings }) =>
        html`<tr><th><code>${text}</code></th>${columns((list, side) => cells(list, standings[side], side))}</tr>`,
    )}</tbody>
  </table></div>`;
}

export function partingSection(explanation: Explanation, parted: boolean): Markup {
  const { sides, settingsDiffer } = explanation;
  const items = new Set(sides.flatMap(({ moment }) => moment?.waiting?.item ?? []));
  return html`<section id="parting"><h2>${headline(explanation)}</h2>
  ${parted && html`<ul class="moves">${sides.map(move)}</ul>${whereabouts(explanation)}`}
  ${parted && settingsDiffer && html`<p class="hint">The settings differ too, so the cause may lie in them.</p>`}
  ${[...items].map((item) => waitingTable(explanation, item))}
  ${items.size > 0 && html`<p class="hint">A lower priority comes first, and a tie goes to the older item. What no longer applies is left out.</p>`}
  </section>`;
}
