// Draws one panel of a scene with plotly.js, and the legend. There are no statistics here.
window.scenePlot = (() => {
  // plotly.js reads a little HTML in its labels, so they are escaped.
  const asText = (label = "") =>
    label.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

  function pen({ kind, style, solid }, width = kind === "saw" ? 1.1 : style.width * 1.2) {
    const dashes = solid ? [] : style.dashes.map((length) => `${length * width}px`);
    return { color: style.colour, width, dash: dashes.join(",") || "solid" };
  }

  const isRule = ({ kind }) => kind === "across" || kind === "upright";

  const withBreaks = (values) => values.flatMap((value, i) => (i % 2 ? [value, null] : [value]));

  const channels = (colour) => [1, 3, 5].map((i) => Number.parseInt(colour.slice(i, i + 2), 16));

  function trace(mark, panel) {
    const { kind, style, label, x, y } = mark;
    const where = panel.rows || kind === "segments" ? "%{x:.5~g}" : "%{x:.5~g}, %{y:.5~g}";
    const hovertemplate = `${label ? "%{fullData.name}<br>" : ""}${where}<extra></extra>`;
    const common = { x, y, name: asText(label), hovertemplate };
    const silent = { x, y, hoverinfo: "skip" };
    const color = style.colour;
    const ticked = (symbol, size, width) => ({
      mode: "lines+markers",
      marker: { symbol, size, line: { color, width: size && 1.7 } },
      line: pen(mark, width),
    });
    switch (kind) {
      case "points":
        return { ...common, mode: "markers", marker: { color, symbol: style.marker, size: 7 } };
      case "bars":
      case "beams": {
        const shape = kind === "bars" ? { width: 0.8 } : { width: 0.6, orientation: "h" };
        return { ...common, ...shape, type: "bar", marker: { color, line: { width: 0 } } };
      }
      case "band": {
        const fillcolor = `rgba(${channels(color)},${style.opacity})`;
        return { ...silent, mode: "lines", fill: "toself", fillcolor, line: { width: 0 } };
      }
      case "bracket":
      case "upright-bracket":
        return { ...silent, ...ticked(kind === "bracket" ? "line-ns" : "line-ew", 8, 1.5) };
      case "segments": {
        const few = x.length <= 24; // ticks show a segment that has no length
        const look = ticked("line-ns", few ? 9 : 0, style.width * (few ? 1.8 : 1));
        return { ...common, ...look, x: withBreaks(x), y: withBreaks(y) };
      }
      default:
        return { ...common, mode: "lines", line: { ...pen(mark), simplify: false } };
    }
  }

  function shape(mark) {
    const place =
      mark.kind === "across"
        ? { xref: "paper", x0: 0, x1: 1, y0: mark.y[0], y1: mark.y[0] }
        : { yref: "paper", y0: 0, y1: 1, x0: mark.x[0], x1: mark.x[0] };
    return { type: "line", line: pen(mark), ...place };
  }

  // Ticks at 1, 2, 5, 10, ... or, over a wide range, at a few powers of ten.
  function logTicks([low, high], pixels) {
    const decades = high - low;
    const fine = decades < 2.2 && pixels / decades > 115;
    const stride = Math.ceil(decades / Math.min(6, pixels / 38));
    const tickvals = [];
    for (let power = Math.floor(low); power <= Math.ceil(high); power += stride) {
      const steps = fine ? [1, 2, 5] : decades < 2.2 ? [1, 3] : [1];
      tickvals.push(...steps.map((step) => Number(`${step}e${power}`)));
    }
    const shown = (value) => (value < 1e-4 ? value.toExponential() : String(value));
    return { tickvals, ticktext: tickvals.map(shown) };
  }

  function axis(panel, name, pixels) {
    const log = panel[`${name}log`];
    const range = panel[`${name}lim`].map((end) => (log ? Math.log10(end) : end));
    return {
      ...(log && logTicks(range, pixels)),
      title: { text: asText(panel[name]), standoff: 8 },
      type: log ? "log" : "linear",
      range,
      fixedrange: true, // no zooming, so that a finger still scrolls the page
      exponentformat: "power",
      minexponent: 5,
      nticks: 7,
      tickangle: 0,
      gridcolor: "#8882",
      linecolor: "#888",
      showline: true,
      zeroline: false,
      automargin: true,
    };
  }

  let ruler; // measures text; made at the first drawing
  const widest = (lines) => Math.max(...lines.map((line) => ruler.measureText(line).width));

  // Words beside a point, in its colour mixed with the ink's, and kept inside the panel.
  function annotation({ words, colour, x, y, across, up }, layout, size, ink) {
    const lines = words.split("\n");
    const centre = ({ type, range }, value, way, extent, room) => {
      const at = type === "log" ? Math.log10(value) : value;
      const point = (room * (at - range[0])) / (range[1] - range[0]);
      const wanted = point + way * (extent / 2 + (across && up ? 4 : 7));
      return Math.min(Math.max(wanted, extent / 2 + 2), room - extent / 2) / room;
    };
    const mixed = channels(colour).map((part, i) => 0.6 * part + 0.4 * channels(ink)[i]);
    return {
      text: lines.map(asText).join("<br>"),
      x: centre(layout.xaxis, x, across, widest(lines), size[0]),
      y: centre(layout.yaxis, y, up, 15 * lines.length, size[1]),
      xref: "paper",
      yref: "paper",
      xanchor: "center",
      yanchor: "middle",
      align: ["right", "center", "left"][across + 1],
      font: { color: `rgb(${mixed.map(Math.round)})` },
      showarrow: false,
    };
  }

  function draw(element, panel, ink) {
    const [width, height] = [element.clientWidth || 600, element.clientHeight || 300];
    const family = getComputedStyle(element).fontFamily;
    ruler ??= new OffscreenCanvas(1, 1).getContext("2d");
    ruler.font = `12px ${family}`;
    const left = panel.rows ? widest(panel.rows) + 8 : 62;
    const margin = { l: left, r: 16, t: panel.title ? 30 : 12, b: 46 };
    const size = [width - margin.l - margin.r, height - margin.t - margin.b];
    const rows = panel.rows && {
      tickvals: [...panel.rows.keys()],
      ticktext: panel.rows.map(asText),
    };
    const layer = panel.marks.some(({ kind }) => ["bars", "beams"].includes(kind))
      ? "above"
      : "between";
    const layout = {
      title: { text: asText(panel.title), font: { size: 13 } },
      xaxis: axis(panel, "x", size[0]),
      yaxis: { ...axis(panel, "y", size[1]), ...rows },
      shapes: panel.marks.filter(isRule).map((mark) => ({ ...shape(mark), layer })),
      width,
      height,
      margin,
      font: { color: ink, size: 12, family },
      paper_bgcolor: "transparent",
      plot_bgcolor: "transparent",
      barmode: "overlay",
      hovermode: "closest",
      dragmode: false,
      showlegend: false,
    };
    layout.annotations = panel.notes.map((note) => annotation(note, layout, size, ink));
    const traces = panel.marks.filter((mark) => !isRule(mark)).map((mark) => trace(mark, panel));
    return Plotly.react(element, traces, layout, { displayModeBar: false });
  }

  const GLYPHS = {
    circle: "●",
    square: "■",
    diamond: "◆",
    "triangle-up": "▲",
    "triangle-down": "▼",
    x: "✖",
    star: "★",
  };

  function legendEntry(mark, ink) {
    const { kind, style, label } = mark;
    const svg = (name, attributes) => {
      const element = document.createElementNS("http://www.w3.org/2000/svg", name);
      for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
      return element;
    };
    const colour = style.colour === ink ? "currentColor" : style.colour;
    const swatch = svg("svg", { width: 26, height: 12, "aria-hidden": true, fill: colour });
    if (kind === "points") {
      swatch.append(svg("text", { x: 20, y: 10, "font-size": 12, "text-anchor": "middle" }));
      swatch.firstChild.textContent = GLYPHS[style.marker];
    } else if (["bars", "beams", "band"].includes(kind)) {
      const opacity = kind === "band" ? style.opacity : 1;
      swatch.append(svg("rect", { x: 8, width: 18, height: 12, opacity }));
    } else {
      const { width, dash } = pen(mark);
      const stroke = { stroke: colour, "stroke-width": width };
      swatch.append(
        svg("path", { d: "M0 6H26", ...stroke, "stroke-dasharray": dash.replace("solid", "none") }),
      );
    }
    const entry = document.createElement("span");
    entry.append(swatch, label);
    return entry;
  }

  return { draw, legendEntry };
})();
