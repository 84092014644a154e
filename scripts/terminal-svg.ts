// Draws what a terminal shows as SVG, cell by cell, so that the picture does not depend on the viewer's fonts.
import stringWidth from 'string-width';
import { type Markup, markup } from '../src/session/html.js';

export interface Palette {
  readonly background: string;
  readonly text: string;
  /** By the SGR code that selects each. */
  readonly colours: Readonly<Record<number, string>>;
}

const CELL = { width: 8.4, height: 18, baseline: 13.5 };
const MARGIN = 14;

/** The arms of each line character: left, right, up and down. Fonts leave gaps between these glyphs. */
// prettier-ignore
const ARMS: Readonly<Record<string, string>> = { '─': 'lr', '━': 'lr', '│': 'ud', '├': 'rud', '┬': 'lrd', '┴': 'lru', '┼': 'lrud' };

const RESETS: Readonly<Record<number, (code: number) => boolean>> = {
  0: () => true,
  22: (code) => code <= 2,
  24: (code) => code === 4,
  27: (code) => code === 7,
  39: (code) => code >= 30,
};

/** `screen` is text with SGR sequences, as `tmux capture-pane -e` gives it. */
export function terminalSvg(screen: string, columns: number, palette: Palette): string {
  const rows = screen.replace(/\n$/, '').split('\n');
  const shapes: Markup[] = [];
  let codes: number[] = [];
  for (const [row, line] of rows.entries()) {
    let column = 0;
    for (const [, parameters, run = ''] of line
      .replaceAll('\u001b', '\0')
      .matchAll(/\0\[([\d;]*)m|(─+|━+|[!-~]+|[^\0])/gu)) {
      for (const code of parameters?.split(';').map(Number) ?? []) {
        const resets = RESETS[code];
        codes = resets ? codes.filter((each) => !resets(each)) : [...codes, code];
      }
      const cells = stringWidth(run);
      if (cells > 0) shapes.push(...shapesOf(run, { column, row, cells }, codes, palette));
      column += cells;
    }
  }
  const [width, height] = [round(columns * CELL.width + 2 * MARGIN), rows.length * CELL.height + 2 * MARGIN];
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<rect width="100%" height="100%" rx="8" fill="${palette.background}"/>
<g transform="translate(${MARGIN} ${MARGIN})" font-family="Menlo, Consolas, DejaVu Sans Mono, monospace" font-size="14">
${shapes}</g>
</svg>
`.text;
}

function shapesOf(
  run: string,
  place: { column: number; row: number; cells: number },
  codes: readonly number[],
  palette: Palette,
): Markup[] {
  const [x, y, width] = [round(place.column * CELL.width), place.row * CELL.height, round(place.cells * CELL.width)];
  const colour = palette.colours[codes.findLast((code) => code in palette.colours) ?? 0] ?? palette.text;
  const dim = codes.includes(2) && markup` opacity=".55"`;
  const arms = ARMS[run.charAt(0)];
  if (arms) {
    const ends: Record<string, string> = {
      l: `H${x}`,
      r: `H${round(x + width)}`,
      u: `V${y}`,
      d: `V${y + CELL.height}`,
    };
    const path = [...arms].map((arm) => `M${round(x + width / 2)} ${y + CELL.height / 2}${ends[arm]}`).join('');
    return [markup`<path d="${path}" stroke="${colour}" stroke-width="${run.startsWith('━') ? 3 : 1}"${dim}/>\n`];
  }
  const box = (top: number, height: number): Markup =>
    markup`<rect x="${x}" y="${y + top}" width="${width}" height="${height}" fill="${colour}"/>\n`;
  const isInverse = codes.includes(7);
  const look = markup`fill="${isInverse ? palette.background : colour}"${codes.includes(1) && markup` font-weight="bold"`}${dim}`;
  return [
    ...(isInverse ? [box(0, CELL.height)] : codes.includes(4) ? [box(CELL.baseline + 2, 1)] : []),
    ...(run === ' '
      ? []
      : [markup`<text x="${x}" y="${y + CELL.baseline}" textLength="${width}" ${look}>${run}</text>\n`]),
  ];
}

function round(value: number): number {
  return Math.round(value * 10) / 10;
}
