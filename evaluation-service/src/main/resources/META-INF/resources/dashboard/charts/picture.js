// Saves a chart as a self-contained picture, on white, with its title, unit, legend, warnings and source.
import { h, part } from "../lib/dom.js";
import { fileName, save } from "../lib/download.js";
import { sourceOf } from "../lib/words.js";
import { paletteOf } from "./palette.js";

const WIDTH = 960;
const MARGIN = 24;
const LINE = 18;
const KEYS_IN_A_ROW = 4;

/**
 * @param {import("../lib/download.js").Caption} caption
 * @param {import("./parts.js").Chart} chart
 * @param {string[]} footnotes
 * @param {"png" | "svg"} type
 */
export function savePicture(caption, chart, footnotes, type) {
  const { option, height } = compose(caption, chart, footnotes);
  if (type === "svg") {
    const drawing = echarts.init(null, null, { renderer: "svg", ssr: true, width: WIDTH, height });
    drawing.setOption(option);
    save(fileName(caption, type), new Blob([drawing.renderToSVGString()], { type: "image/svg+xml" }));
    drawing.dispose();
  } else {
    const drawing = echarts.init(h("div"), null, { width: WIDTH, height });
    drawing.setOption(option);
    drawing
      .renderToCanvas({ pixelRatio: 2, backgroundColor: option.backgroundColor })
      .toBlob((blob) => blob && save(fileName(caption, type), blob));
    drawing.dispose();
  }
}

/**
 * @param {import("../lib/download.js").Caption} caption
 * @param {import("./parts.js").Chart} chart
 * @param {string[]} footnotes
 */
function compose({ release, subject, title, unit }, chart, footnotes) {
  const palette = paletteOf(part("paper"));
  const option = chart.option(palette, WIDTH);
  const notes = [...footnotes, sourceOf(release)].flatMap((note) => note.match(/\S.{0,150}(?=\s|$)|\S+/g) ?? []);
  const top = MARGIN + 3 * LINE;
  const legendTop = top + (chart.height ?? 400) + 10;
  const notesTop = legendTop + LINE * Math.ceil(chart.legend.length / KEYS_IN_A_ROW) + 8;
  const height = notesTop + LINE * notes.length + MARGIN;

  /** @type {(text: string, x: number, y: number, style?: object) => object} */
  const text = (text, x, y, style) => ({
    type: "text",
    x,
    y,
    style: { text, fill: palette.color("muted"), fontSize: 11, fontFamily: palette.font, ...style },
  });
  const keys = chart.legend.flatMap((key, i) => {
    const x = MARGIN + ((i % KEYS_IN_A_ROW) * (WIDTH - 2 * MARGIN)) / KEYS_IN_A_ROW;
    const y = legendTop + LINE * Math.floor(i / KEYS_IN_A_ROW);
    const lineWidth = ["band", "bars", "points"].includes(key.shape) ? 8 : 2;
    const style = {
      stroke: palette.color(key.color),
      opacity: key.opacity ?? 1,
      lineWidth,
      lineDash: lineWidth === 2 ? key.shape : "solid",
    };
    return [
      { type: "line", shape: { x1: x, x2: x + (key.shape === "points" ? 8 : 20), y1: y + 6, y2: y + 6 }, style },
      text(key.note ? `${key.label}: ${key.note}` : key.label, x + 26, y, { fill: palette.color("ink") }),
    ];
  });
  const below = height - legendTop + 10;
  return {
    height,
    option: {
      ...option,
      backgroundColor: palette.color("card"),
      grid: { ...option.grid, left: MARGIN, right: MARGIN, top, bottom: option.grid.bottom + below },
      visualMap: option.visualMap && { ...option.visualMap, bottom: below },
      graphic: [
        text(`${subject}: ${title}${release.simulated ? " (simulated data)" : ""}`, MARGIN, MARGIN, {
          fontSize: 17,
          fontWeight: 600,
          fill: palette.color("ink"),
        }),
        text(unit, MARGIN, MARGIN + LINE + 6, { fontSize: 12 }),
        ...keys,
        ...notes.map((note, i) => text(note, MARGIN, notesTop + LINE * i)),
      ],
    },
  };
}
