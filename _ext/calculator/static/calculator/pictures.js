// The calculator's two pictures. They are plain SVG, since plotly.js alone takes far longer to
// load than an answer may take. Positions are percentages, so text keeps its size at any width.
window.calculatorPictures = (() => {
  const builder =
    (namespace) =>
    (tag, attributes, ...children) => {
      const element = document.createElementNS(`http://www.w3.org/${namespace}`, tag);
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
      element.append(...children);
      return element;
    };
  const [make, svg] = [builder("1999/xhtml"), builder("2000/svg")];

  // A horizontal axis of percentages, with its grid, at height y. `at` places a value on it.
  function axis(low, high, y, title) {
    const at = (value) => `${(100 * (value - low)) / (high - low)}%`;
    const unit = 10 ** Math.floor(Math.log10((high - low) / 2));
    const step = unit * ([5, 2].find((size) => size * unit <= (high - low) / 2) ?? 1);
    const [first, last] = [Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)];
    const marks = [svg("text", { x: "50%", y: y + 34, "text-anchor": "middle" }, title)];
    for (let i = first; i <= last; i++) {
      const [x, label] = [at(i * step), `${Number((100 * i * step).toPrecision(14))}%`];
      marks.push(svg("line", { x1: x, x2: x, y1: 0, y2: y, class: "grid" }));
      if (label.length < 6 || i === first || i === last) {
        marks.push(svg("text", { x, y: y + 16, "text-anchor": "middle" }, label));
      }
    }
    return { at, marks };
  }

  function intervals(rows, estimate, ends) {
    const limits = rows.flatMap(({ pair }) => ends.map((i) => pair[i]));
    const [least, most] = [Math.min(estimate, ...limits), Math.max(estimate, ...limits)];
    const room = Math.max(most - least, 1e-13) / (ends[1] ? 12 : 4);
    const [low, high] = [Math.max(least - room, 0), Math.min(most + room, 1)];
    const bottom = 34 * rows.length + 4;
    const { at, marks } = axis(low, high, bottom, "True proportion; the dot is the estimate");
    rows.forEach(({ name, colour, pair }, i) => {
      const [x1, x2] = [at(Math.max(pair[0], low)), at(Math.min(pair[1], high))];
      const y = 34 * i + 26;
      marks.push(svg("text", { x: 0, y: y - 9 }, name));
      marks.push(svg("line", { x1, x2, y1: y, y2: y, stroke: colour, "stroke-width": 5 }));
      marks.push(svg("circle", { cx: at(estimate), cy: y, r: 3.5 }));
    });
    const label = "The limits of the table above, as horizontal bars.";
    return svg("svg", { height: bottom + 40, role: "img", "aria-label": label }, ...marks);
  }

  function curve(points, colour, notes) {
    const [low, high, top, bottom] = [points[0][0], points.at(-1)[0], 40, 210];
    const { at, marks } = axis(low, high, bottom, "True proportion");
    const up = (chance) => bottom - chance * (bottom - top);
    for (const chance of [0, 0.5, 1]) {
      const y = up(chance);
      marks.push(svg("line", { x1: 0, x2: "100%", y1: y, y2: y, class: "grid" }));
      marks.push(svg("text", { x: -5, y: y + 4, "text-anchor": "end" }, `${100 * chance}%`));
    }
    marks.push(svg("text", { x: 0, y: 14 }, "Chance of passing"));
    points.slice(1).forEach(([x, y], i) => {
      const ends = { x1: at(points[i][0]), y1: up(points[i][1]), x2: at(x), y2: up(y) };
      marks.push(svg("line", { ...ends, stroke: colour, "stroke-width": 2.5 }));
    });
    const rising = points[0][1] < points.at(-1)[1]; // the notes go above the curve
    for (const [x, y, text] of notes) {
      const room = (rising ? x - low : high - x) / (high - low);
      const anchor = room < 0.2 ? "middle" : rising ? "end" : "start";
      const place = { dx: rising ? -4 : 4, dy: room < 0.2 ? -16 : -9, "text-anchor": anchor };
      marks.push(svg("circle", { cx: at(x), cy: up(y), r: 4.5 }));
      marks.push(svg("text", { x: at(x), y: up(y), ...place, class: "note" }, text));
    }
    const label = `The chance of passing, against the true proportion. ${notes.map((n) => n[2]).join(". ")}.`;
    return svg("svg", { height: bottom + 40, role: "img", "aria-label": label }, ...marks);
  }

  return { make, intervals, curve };
})();
