import { createHash } from 'node:crypto';
import type { GrammarName } from '../../syntax/grammars.js';
import type { Highlighter } from '../../syntax/highlight.js';
import { Markup, markup } from '../html.js';
import { count } from '../text.js';
import { SCRIPT, STYLE } from './html-assets.js';
import { type AnySection, type LapsedDecision, type OpenItem, type Report, sectionsByScript } from './model.js';
import {
  type Fact,
  INTRODUCTION,
  lapsedFacts,
  lineName,
  OPEN_NAMES,
  placeName,
  sectionFacts,
  settingsFacts,
  STATUS_NAMES,
  SUMMARY_NAMES,
  summaryFacts,
} from './wording.js';

const UNFOLDED_PLACES = 3;
const CHOOSERS = { person: SUMMARY_NAMES.byPerson, default: SUMMARY_NAMES.byDefault, nobody: SUMMARY_NAMES.undecided };

/** One page that needs no network, and reads in full without its script. */
export function printHtml(report: Report, highlighter: Highlighter): string {
  const byScript = sectionsByScript(report);
  const scripts = report.scripts.map(({ script, job }) => {
    const articles = (byScript.get(script) ?? []).map((section) => article(section, highlighter));
    return markup`<section><h2>${script} ${job !== null && markup`<small>→ ${job}</small>`}</h2>\n${articles}</section>\n`;
  });
  const totals = summaryFacts(report.summary).map(
    ([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`,
  );
  const lapsed = report.lapsed.map((decision) => lapsedArticle(decision, highlighter));
  const policy = `default-src 'none'; style-src ${allow(STYLE)}; script-src ${allow(SCRIPT)}; form-action 'none'`;
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Migration log</title>
<style>${new Markup(STYLE)}</style>
<h1>Migration log</h1>
<p>${INTRODUCTION}</p>
<dl class="totals">${totals}</dl>
<h2>Open items</h2>
<ul id="open">${report.open.length > 0 ? report.open.map(openItem) : markup`<li>None.</li>`}</ul>
<h2>Settings</h2>
${facts(settingsFacts(report))}
<main>
${filters(report)}
${scripts}</main>
${lapsed.length > 0 && markup`<h2>Decisions that no longer apply</h2>\n${lapsed}`}
<script>${new Markup(SCRIPT)}</script>
</html>
`.text;
}

function allow(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

function filters({ scripts }: Report): Markup {
  const select = (label: string, name: string, options: readonly Fact[]): Markup => {
    const items = options.map(([value, text]) => markup`<option value="${value}">${text}</option>`);
    return markup`<label>${label} <select name="${name}"><option value="">Any</option>${items}</select></label>`;
  };
  const names = scripts.map(({ script }): Fact => [script, script]);
  return markup`<form hidden>
<label>Search <input name="search" type="search"></label>
${select('Status', 'status', Object.entries(STATUS_NAMES))}
${select('Decision', 'by', Object.entries(CHOOSERS))}
${select('Script', 'script', names)}
<output></output>
</form>`;
}

function openItem({ kind, message, places }: OpenItem): Markup {
  const links = places.map((place) => markup`<li><a href="#section-${place.number}">${placeName(place)}</a></li>`);
  const list = markup`<ul>${links}</ul>`;
  const folded = markup`<details><summary>${count(places.length, 'section')}</summary>${list}</details>`;
  const where = places.length > UNFOLDED_PLACES ? folded : places.length > 0 && list;
  return markup`<li>${badge(kind, OPEN_NAMES[kind])} ${message}${where}</li>\n`;
}

function article(section: AnySection, highlighter: Highlighter): Markup {
  const { number, script, status, by = 'nobody', title, source, language, code } = section;
  const python = code !== '' && status !== 'left' && listing(code, 'python', highlighter);
  return markup`<article id="section-${number}" data-script="${script}" data-status="${status}" data-by="${by}">
<h3>${title} <small>${lineName(section)}</small> ${badge(status, STATUS_NAMES[status])}</h3>
<div class="pair">${listing(source, language, highlighter)}${python}</div>
${facts(sectionFacts(section))}
</article>\n`;
}

function lapsedArticle(decision: LapsedDecision, highlighter: Highlighter): Markup {
  const { title, script, code } = decision;
  const python = code !== undefined && listing(code, 'python', highlighter);
  return markup`<article><h3>${title} <small>${script}</small></h3>${python}${facts(lapsedFacts(decision))}</article>\n`;
}

function badge(kind: string, name: string): Markup {
  return markup`<span class="badge ${kind}">${name}</span>`;
}

function facts(all: readonly Fact[]): Markup {
  return markup`<dl>${all.map(([name, text]) => markup`<dt>${name}</dt><dd>${text}</dd>\n`)}</dl>`;
}

function listing(text: string, language: GrammarName, highlighter: Highlighter): Markup {
  const tokens = highlighter.highlight(text, language).filter(({ scope }) => scope !== 'operator');
  const parts = tokens.map(({ start, end, scope }, index) => {
    const gap = text.slice(tokens[index - 1]?.end ?? 0, start);
    return markup`${gap}<span class="${scope}">${text.slice(start, end)}</span>`;
  });
  return markup`<pre><code>${parts}${text.slice(tokens.at(-1)?.end ?? 0)}</code></pre>`;
}
