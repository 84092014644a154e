// Shares the rows of the review among its panes, and draws the lines between them.
import type { Paging } from '../model.js';
import { rule, viewport } from './frame.js';
import { fit, joined, type Line, piece, spaces } from './line.js';
import type { Pane } from './panes.js';

export type PaneMaker = (width: number) => Pane;

/** Panes that stand side by side under one rule. */
type Band = readonly { readonly pane: Pane; readonly width: number }[];

export interface Body {
  readonly rows: { readonly isRule: boolean; readonly line: Line }[];
  readonly paging: Paging;
  /** Where the line between the panes of the last band stands. */
  readonly divider?: number;
}

/** Exactly `height` rows. Empty panes are left out, and the last bands if there is no room for them. */
export function drawBands(
  makers: readonly (readonly PaneMaker[])[],
  width: number,
  height: number,
  page: number,
): Body {
  const filled = makers.map((each) => bandOf(each, width)).filter(({ length }) => length > 0);
  const bands = filled.slice(0, Math.max(1, Math.floor(height / 2)));
  const heights = shareRows(bands, height - bands.length);
  const rows: Body['rows'] = [];
  const pagings: Paging[] = [];
  let divider: number | undefined;
  for (const [index, band] of bands.entries()) {
    const panes = band.map(({ pane, width }) => ({
      width,
      title: pane.title,
      ...view(pane, heights[index] ?? 0, page),
    }));
    const rules = panes.map(({ width, title, hint }) => rule(width, title, hint));
    rows.push({ isRule: true, line: joined(rules, piece(divider === undefined ? '┬' : '┼', 'quiet')) });
    for (let row = 0; row < (heights[index] ?? 0); row++) {
      const cells = panes.map(({ rows, width }) => fit([spaces(1), ...(rows[row] ?? [])], width));
      rows.push({ isRule: false, line: joined(cells, piece('│', 'quiet')) });
    }
    pagings.push(...panes.map(({ paging }) => paging));
    divider = band.length > 1 ? band[0]?.width : undefined;
  }
  const paging = {
    first: Math.min(...pagings.map(({ first }) => first)),
    last: Math.max(...pagings.map(({ last }) => last)),
  };
  return { rows, paging, divider };
}

function bandOf(makers: readonly PaneMaker[], width: number): Band {
  const left = Math.floor((width - 1) / 2);
  const widths = makers.length === 1 ? [width] : [left, width - 1 - left];
  const panes = makers.map((make, index) => ({
    make,
    pane: make((widths[index] ?? width) - 2),
    width: widths[index] ?? width,
  }));
  const filled = panes.filter(({ pane }) => pane.rows.length > 0).map(({ make }) => make);
  return filled.length === makers.length ? panes : bandOf(filled, width);
}

function view({ heading, rows, anchor }: Pane, height: number, page: number): ReturnType<typeof viewport> {
  if (!heading || height < 2) return viewport(rows, height, page, anchor);
  const below = viewport(rows, height - 1, page, anchor);
  return { ...below, rows: [heading, ...below.rows] };
}

/** Rows go round the bands that still have something to show. What is over goes to the proposal's. */
function shareRows(bands: readonly Band[], available: number): number[] {
  const needs = bands.map((band) => Math.max(...band.map(({ pane }) => pane.rows.length + (pane.heading ? 1 : 0))));
  const heights = needs.map(() => 0);
  const roomy = bands[0]?.length === 1 && bands.length > 1 ? 1 : 0;
  for (let left = available; left > 0; left--) {
    const wanting = heights.flatMap((height, index) => (height < (needs[index] ?? 0) ? index : []));
    const shortest = wanting.sort((a, b) => (heights[a] ?? 0) - (heights[b] ?? 0))[0] ?? roomy;
    heights[shortest] = (heights[shortest] ?? 0) + 1;
  }
  return heights;
}
