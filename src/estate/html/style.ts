import { Markup } from '../../session/html.js';

export const STYLE = new Markup(`
:root {
  color-scheme: light dark;
  --ink: #1c2128; --quiet: #59636e; --rule: #d1d9e0; --paper: #fff; --shade: #f6f8fa; --link: #0969da;
  --converted: #1a7f37; --partial: #9a6700; --refused: #cf222e;
}
@media (prefers-color-scheme: dark) {
  :root {
    --ink: #e6edf3; --quiet: #9198a1; --rule: #3d444d; --paper: #0d1117; --shade: #151b23; --link: #4493f8;
    --converted: #3fb950; --partial: #d29922; --refused: #f85149;
  }
}
body { font: 15px/1.45 system-ui, sans-serif; color: var(--ink); background: var(--paper); max-width: 76rem; margin: 2rem auto; padding: 0 1.25rem; }
h1 { font-size: 1.6rem; margin: 0; }
h2 { font-size: 1.2rem; margin: 2.5rem 0 .25rem; }
h3 { font-size: 1rem; margin: 1rem 0 0; }
p, figcaption, .quiet { color: var(--quiet); }
p { margin: .25rem 0 .75rem; }
a { color: var(--link); text-decoration: none; }
code { font: .85em ui-monospace, Consolas, monospace; }
nav a { margin-right: 1.25rem; }
.cards { display: grid; gap: 1rem 2rem; grid-template-columns: repeat(auto-fit, minmax(14rem, 1fr)); margin-top: 1.5rem; }
.columns { columns: 26rem; column-gap: 2rem; }
.columns > div { break-inside: avoid; display: flow-root; }
.key { margin-left: .75rem; }
.cards > div { background: var(--shade); border: 1px solid var(--rule); border-radius: 8px; padding: .75rem 1rem 1rem; }
.cards b { display: block; font-size: 2rem; }
.bar { height: 8px; margin-top: .5rem; border-radius: 4px; background: var(--rule); overflow: hidden; }
.bar div { height: 100%; background: var(--converted); }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; vertical-align: top; padding: .35rem .6rem; border-bottom: 1px solid var(--rule); }
td { overflow-wrap: anywhere; }
th { color: var(--quiet); font-weight: 500; white-space: nowrap; }
.number { text-align: right; width: 1%; font-variant-numeric: tabular-nums; }
.number, .word { white-space: nowrap; }
tr:target { background: var(--shade); outline: 2px solid var(--link); }
summary { cursor: pointer; }
ul { margin: .25rem 0; padding-left: 1.25rem; }
.converted { color: var(--converted); }
.partial { color: var(--partial); }
.refused { color: var(--refused); }
.file, .object { color: var(--quiet); }
figure { margin: 0 0 1rem; padding: .5rem 1rem; border: 1px solid var(--rule); border-radius: 8px; overflow-x: auto; }
figure svg { display: block; margin: .5rem 0; max-width: 100%; height: auto; }
figure path { fill: none; stroke: var(--quiet); stroke-opacity: .6; marker-end: url(#arrow); }
figure path:hover { stroke: var(--link); stroke-opacity: 1; }
marker path { fill: var(--quiet); }
rect { fill: currentColor; fill-opacity: .12; stroke: currentColor; rx: 4px; }
.file rect, .object rect { fill: var(--paper); fill-opacity: 1; rx: 13px; }
.file rect { stroke-dasharray: 3 2; }
text { font: 12px ui-monospace, Consolas, monospace; fill: var(--ink); text-anchor: middle; dominant-baseline: central; }
.file text, .object text { fill: var(--quiet); }
@media print { figure svg { min-width: 0 !important; } nav { display: none; } }
`);
