import { basename, dirname } from 'node:path';
import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel, type Point } from '@dagrejs/dagre';
import type { Resource } from '../../proposals/model.js';
import { type Markup, markup } from '../../session/html.js';
import { count } from '../../session/text.js';
import type { AssessedScript } from '../assessment.js';
import { isContainer } from '../flows.js';
import { entry, groupBy } from '../maps.js';

/** Beyond this many arrows a picture cannot be read, and takes seconds to lay out. */
const MOST_ARROWS = 250;
const [CHARACTER_WIDTH, BOX_HEIGHT, LONGEST_LABEL] = [7.3, 26, 34];

interface Box {
  readonly label: string;
  /** Shown on hovering. It also tells the box from all others. */
  readonly title: string;
  readonly look: string;
  readonly link?: string;
}

type Arrow = readonly [from: Box, to: Box];

interface Feed {
  readonly from: AssessedScript;
  readonly to: AssessedScript;
  readonly through: readonly Resource[];
}

type Anchor = (script: string) => string;

/** One picture for each set of scripts that feed one another, the largest first. */
export function drawEstate(scripts: readonly AssessedScript[], anchor: Anchor): Markup[] {
  return connectedSets(feedsAmong(scripts)).map((feeds) => {
    const size = count(new Set(feeds.flatMap(({ from, to }) => [from, to])).size, 'script');
    for (const [caption, arrowsOf] of VIEWS) {
      const all = feeds.flatMap((feed) => arrowsOf(feed, anchor)).filter(([from, to]) => from.title !== to.title);
      const arrows = [...new Map(all.map((arrow) => [`${arrow[0].title}\0${arrow[1].title}`, arrow])).values()];
      if (arrows.length === 0 || arrows.length > MOST_ARROWS) continue;
      return markup`<figure><figcaption>${size}${caption}</figcaption>${draw(arrows)}</figure>`;
    }
    return markup`<p>A set of ${size} is too large to draw. The table below gives what each one needs.</p>`;
  });
}

const scriptBox = ({ script, status }: AssessedScript, anchor: Anchor): Box => ({
  label: basename(script).replace(/\.usql$/i, ''),
  title: script,
  look: status,
  link: anchor(script),
});

const folderBox = ({ script }: AssessedScript): Box => ({ label: dirname(script), title: dirname(script), look: '' });

/** One box for all that passes between two scripts, or a chain of tables would bury the scripts. */
function resourceBox(through: readonly Resource[]): Box {
  const [{ kind, name } = { kind: 'file', name: '' }, ...others] = through;
  const short = kind === 'file' ? name.split(/[\\/]/).slice(-2).join('/') : name.replace('.dbo.', '..');
  return {
    label: others.length > 0 ? `${short} +${others.length}` : short,
    title: through.map((each) => `${each.kind} ${each.name}`).join('\n'),
    look: kind === 'file' ? 'file' : 'object',
  };
}

/** From the most detailed. The first that is small enough is drawn. */
const VIEWS: readonly [caption: string, arrowsOf: (feed: Feed, anchor: Anchor) => Arrow[]][] = [
  [
    '',
    ({ from, to, through }, anchor) => [
      [scriptBox(from, anchor), resourceBox(through)],
      [resourceBox(through), scriptBox(to, anchor)],
    ],
  ],
  [', without their files and tables', ({ from, to }, anchor) => [[scriptBox(from, anchor), scriptBox(to, anchor)]]],
  [', by folder', ({ from, to }) => [[folderBox(from), folderBox(to)]]],
];

/** Databases and schemas are left out: one script makes them, and every other would hang from it. */
function feedsAmong(scripts: readonly AssessedScript[]): Feed[] {
  const byPath = new Map(scripts.map((each) => [each.script, each]));
  return scripts.flatMap((to) =>
    to.needs.flatMap((need) => {
      const from = byPath.get(need.script);
      const through = need.through.filter((each) => !isContainer(each));
      return from && through.length > 0 ? { from, to, through } : [];
    }),
  );
}

function connectedSets(feeds: readonly Feed[]): Feed[][] {
  const sets = new Map<AssessedScript, AssessedScript[]>();
  const setOf = (script: AssessedScript): AssessedScript[] => entry(sets, script, () => [script]);
  for (const { from, to } of feeds) {
    const [a, b] = [setOf(from), setOf(to)];
    const [small, large] = a.length < b.length ? [a, b] : [b, a];
    if (small === large) continue;
    for (const script of small) {
      large.push(script);
      sets.set(script, large);
    }
  }
  return [...groupBy(feeds, ({ from }) => setOf(from))].sort(([a], [b]) => b.length - a.length).map(([, set]) => set);
}

function draw(arrows: readonly Arrow[]): Markup {
  const boxes = [...new Map(arrows.flat().map((box) => [box.title, box])).values()];
  // Numbers, since the graph keeps its nodes in a plain object.
  const ids = new Map(boxes.map(({ title }, at) => [title, String(at)]));
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ rankdir: 'LR', nodesep: 10, edgesep: 6, ranksep: 40, marginx: 2, marginy: 2 });
  boxes.forEach(({ label }, at) => {
    const width = Math.ceil(shorten(label).length * CHARACTER_WIDTH) + 18;
    graph.setNode(String(at), { width, height: BOX_HEIGHT });
  });
  for (const [from, to] of arrows) graph.setEdge(ids.get(from.title) ?? '', ids.get(to.title) ?? '', {});
  layout(graph);

  const [width, height] = [Math.ceil(graph.graph().width ?? 0), Math.ceil(graph.graph().height ?? 0)];
  const lines = graph.edges().map((edge: { v: string; w: string }) => {
    const points = graph.edge(edge).points ?? [];
    return markup`<path d="${curve(graph.node(edge.v), points.slice(1, -1), graph.node(edge.w))}"/>`;
  });
  const shapes = boxes.map((box, at) => drawBox(box, graph.node(String(at))));
  // It shrinks to fit the page as long as it can be read, and then scrolls.
  const size = markup`width="${width}" height="${height}" style="min-width: ${Math.round(width * 0.7)}px"`;
  return markup`<svg ${size} viewBox="0 0 ${width} ${height}">${lines}${shapes}</svg>`;
}

function drawBox({ label, title, look, link }: Box, { x = 0, y = 0, width, height }: NodeLabel): Markup {
  const shape = markup`<g class="${look}" transform="translate(${Math.round(x)} ${Math.round(y)})"><title>${title}</title>
<rect x="${-width / 2}" y="${-height / 2}" width="${width}" height="${height}"/><text>${shorten(label)}</text></g>`;
  return link ? markup`<a href="#${link}">${shape}</a>` : shape;
}

/** From the side of one box to the side of the other, level wherever it passes a column of boxes. */
function curve(from: NodeLabel, between: readonly Point[], to: NodeLabel): string {
  const direction = Math.sign((to.x ?? 0) - (from.x ?? 0));
  const side = ({ x = 0, y = 0, width }: NodeLabel, sign: number): Point => ({ x: x + (sign * width) / 2, y });
  // Every other point lies in the gap between two columns.
  const points = [side(from, direction), ...between.filter((_, at) => at % 2 === 1), side(to, -direction)];
  const spell = (x: number, y: number): string => `${Math.round(x)} ${Math.round(y)}`;
  return points
    .map(({ x, y }, at) => {
      const [last, gap] = [points[at - 1], between[2 * at - 2]?.x ?? x];
      if (!last) return `M${spell(x, y)}`;
      const [leave, arrive] = [gap - direction * 19, gap + direction * 15];
      return `H${Math.round(leave)}C${spell(gap, last.y)} ${spell(gap, y)} ${spell(arrive, y)}H${Math.round(x)}`;
    })
    .join('');
}

function shorten(label: string): string {
  const characters = [...label];
  const half = LONGEST_LABEL / 2;
  if (characters.length <= LONGEST_LABEL) return label;
  return [...characters.slice(0, half - 1), '…', ...characters.slice(-half)].join('');
}
