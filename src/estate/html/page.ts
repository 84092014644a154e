import { basename, dirname } from 'node:path';
import { type Markup, markup } from '../../session/html.js';
import { locate } from '../../session/remarks.js';
import { count } from '../../session/text.js';
import { type AssessedScript, type Assessment, percentage, type Share } from '../assessment.js';
import type { Cause } from '../causes.js';
import { INVENTORY, type Usage } from '../inventory.js';
import { drawEstate } from './picture.js';
import { STYLE } from './style.js';

/** In one folded list. The JSON has them all. */
const MOST_ITEMS = 100;
const STATUS_WORDS = { converted: '✓ converts', partial: '! needs a person', refused: '✗ cannot be read' } as const;

type Item = Markup | string;
type Link = (script: string) => Markup;

/** One page that needs nothing else: no script, no font and no request. */
export function printHtml(assessment: Assessment, subject: string): string {
  const { shares, scripts } = assessment;
  const anchors = new Map(scripts.map(({ script }, at) => [script, `script-${at + 1}`]));
  const anchor = (script: string): string => anchors.get(script) ?? '';
  const link: Link = (script) => markup`<a href="#${anchor(script)}">${script}</a>`;
  const parts: [id: string, title: string, body: Markup][] = [
    ['blockers', 'What needs a person', printBlockers(assessment)],
    ['warnings', 'What deserves a look', printWarnings(assessment)],
    ['in-use', 'What is in use', printInventory(assessment, link)],
    ['flows', 'Which scripts feed which', printPictures(drawEstate(scripts, anchor))],
    ['order', 'An order to migrate in', printOrder(scripts, anchor, link)],
  ];
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>U-SQL assessment: ${subject}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>U-SQL assessment</h1>
<p>${count(scripts.length, 'script')} in <code>${subject}</code></p>
<nav>${parts.map(([id, title]) => markup`<a href="#${id}">${title}</a> `)}</nav>
<div class="cards">${Object.entries(shares).map(([name, share]) => printShare(name, share))}</div>
${parts.map(([id, title, body]) => markup`<h2 id="${id}">${title}</h2>\n${body}\n`)}</body>
</html>
`.text;
}

function printShare(name: string, share: Share): Markup {
  const [converted, total] = [share.converted, share.total].map((amount) => amount.toLocaleString('en'));
  const width = Math.floor((100 * share.converted) / Math.max(share.total, 1));
  return markup`<div><b>${percentage(share)}</b>${converted} of ${total} ${name} convert
<div class="bar"><div style="width: ${width}%"></div></div></div>`;
}

function printBlockers({ blockers }: Assessment): Markup {
  if (blockers.length === 0) return markup`<p>Nothing.</p>`;
  const rows = blockers.map((each) => [each.scripts.length, each.frees, printCause(each), code(each.code)]);
  return markup`<p>By cause, the most blocking first. “Frees” counts the scripts that nothing else blocks.</p>
${table(['#Scripts', '#Frees', 'Cause', '=Code'], rows)}`;
}

function printWarnings({ warnings }: Assessment): Markup {
  if (warnings.length === 0) return markup`<p>Nothing.</p>`;
  const rows = warnings.map((each) => [each.scripts.length, each.kind, printCause(each), code(each.code)]);
  return markup`<p>These sections convert, but can behave differently from U-SQL, or are slower.</p>
${table(['#Scripts', '=Kind', 'First example', '=Code'], rows)}`;
}

function printCause({ message, places }: Cause): Markup {
  return folded(message, places.map(code));
}

function printInventory(assessment: Assessment, link: Link): Markup {
  const row = ({ name, kind, scripts }: Usage): Cell[] => [
    scripts.length,
    folded(markup`${name} <span class="quiet">${kind}</span>`, scripts.map(link)),
  ];
  const lists = INVENTORY.map(([name, title]) => {
    const body = assessment[name].length > 0 ? table(['#Scripts', 'Name'], assessment[name].map(row)) : undefined;
    return markup`<div><h3>${title}</h3>${body ?? markup`<p>None.</p>`}</div>`;
  });
  return markup`<div class="columns">${lists}</div>`;
}

function printPictures(pictures: readonly Markup[]): Markup {
  if (pictures.length === 0) return markup`<p>No script reads a file or table that another one writes.</p>`;
  const key = Object.entries(STATUS_WORDS).map(
    ([status, words]) => markup` <span class="key ${status}">${words}</span>`,
  );
  return markup`<p>Boxes are scripts:${key}<br>Dashed ovals are files; the others are tables, views and functions.
Scripts that stand alone are left out.</p>
<svg width="0" height="0" style="position: absolute"><marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4"
markerWidth="7" markerHeight="7" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L8 4L0 8z"/></marker></svg>
${pictures}`;
}

function printOrder(scripts: readonly AssessedScript[], anchor: (script: string) => string, link: Link): Markup {
  const rows = scripts.map(({ script, step, status, obstacles, lines, manualLines, needs }): Cell[] => {
    const reasons = obstacles.map((each) => markup`${code(locate(script, each))} ${each.message}`);
    const needed = needs.map(
      (need) => markup`${link(need.script)}: ${need.through.map(({ name }) => name).join(', ')}`,
    );
    return [
      step,
      folded(markup`${basename(script)} <small class="quiet">${dirname(script).replace(/^\.$/, '')}</small>`, reasons),
      markup`<span class="${status}">${STATUS_WORDS[status]}</span>`,
      lines,
      manualLines || '',
      needs.length > 0 ? folded(markup`<span class="word">${count(needs.length, 'script')}</span>`, needed) : '',
    ];
  });
  const ids = scripts.map(({ script }) => anchor(script));
  return markup`<p>A script needs only those of earlier steps, unless they feed each other.
Within a step, the least work comes first.</p>
${table(['#Step', 'Script', '=Status', '#Lines', '#Left', 'Needs'], rows, ids)}`;
}

type Cell = Item | number;

/** A heading that starts with `#` is that of numbers, and one with `=` that of words that must not wrap. */
function table(headings: readonly string[], rows: readonly (readonly Cell[])[], ids: readonly string[] = []): Markup {
  const looks = headings.map(
    (heading) => ({ '#': markup` class="number"`, '=': markup` class="word"` })[heading[0] ?? ''],
  );
  const head = headings.map((heading, at) => markup`<th${looks[at]}>${heading.replace(/^[#=]/, '')}</th>`);
  const body = rows.map((cells, row) => {
    const id = ids[row] !== undefined && markup` id="${ids[row]}"`;
    return markup`<tr${id}>${cells.map((cell, at) => markup`<td${looks[at]}>${cell}</td>`)}</tr>\n`;
  });
  return markup`<table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table>`;
}

function folded(summary: Item, items: readonly Item[]): Markup {
  if (items.length === 0) return markup`${summary}`;
  const more = items.length > MOST_ITEMS ? [`and ${items.length - MOST_ITEMS} more`] : [];
  const list = [...items.slice(0, MOST_ITEMS), ...more].map((item) => markup`<li>${item}</li>`);
  return markup`<details><summary>${summary}</summary><ul>${list}</ul></details>`;
}

function code(text: string): Markup {
  return markup`<code>${text}</code>`;
}
