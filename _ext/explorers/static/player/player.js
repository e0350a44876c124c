// A figure is laid out as the page is parsed, and drawn only when it nears the screen.
// binomlib/explore/_page.py has the formats of its outline and of its packed states.
(() => {
  const { scenePlot } = window;
  const plotlyURL = new URL("../plotly.min.js", document.currentScript.src);
  const make = (tag, properties = {}) => Object.assign(document.createElement(tag), properties);

  let plotly;
  function loadPlotly() {
    plotly ??= new Promise((onload, onerror) => {
      document.head.append(make("script", { src: plotlyURL, onload, onerror }));
    });
    return plotly;
  }

  async function unpack(text) {
    const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Response(stream).json();
  }

  function decode([divisor, ...steps]) {
    if (!divisor) return steps;
    for (let i = 1; i < steps.length; i++) steps[i] += steps[i - 1];
    return steps.map((total) => total / divisor);
  }

  // One labelled input. `fit` gives it the options now open to it, keeping the nearest value.
  function control({ label, slider, options, index }, id) {
    const input = slider ? make("input", { id, type: "range", min: 0 }) : make("select", { id });
    const shown = make("span", { className: "scene-value", ariaHidden: "true" });
    if (!slider) input.append(...options.map((text) => new Option(text)));

    // Back restores this text. The slider's own place would be cut to the range that it starts with.
    const chosen = make("input", { hidden: true, value: options[index] });
    input.autocomplete = "off";
    input.oninput = () => {
      chosen.value = options[slider ? input.valueAsNumber : input.selectedIndex];
    };

    function fit(open) {
      const { value } = chosen;
      options = open;
      const gaps = options.map((text) => (slider ? Math.abs(text - value) : +(text !== value)));
      const nearest = gaps.indexOf(Math.min(...gaps));
      chosen.value = options[nearest];
      if (slider) {
        Object.assign(input, { max: options.length - 1, value: nearest });
        input.setAttribute("aria-valuetext", options[nearest]);
        shown.textContent = options[nearest];
      } else {
        input.selectedIndex = nearest;
      }
      return nearest;
    }

    fit(options);
    const row = make("div", { className: "scene-control" });
    row.append(make("label", { htmlFor: id, textContent: label }), input, shown, chosen);
    return { row, fit };
  }

  class ScenePlayer extends HTMLElement {
    connectedCallback() {
      const { controls, legend, panels, text, alt, ink } = JSON.parse(this.dataset.outline);
      this.ink = ink;
      this.controls = controls.map((c, i) => control(c, `${this.parentNode.id}-control-${i}`));
      this.legend = make("div", { className: "scene-legend" });
      this.readout = make("p", { className: "scene-readout", ariaLive: "polite" });
      this.readout.textContent = text;
      this.grid = make("div", { className: "scene-panels" });
      this.grid.append(...(text ? [this.readout] : []));
      this.panels = [];
      this.layOut(legend, panels);
      Object.assign(this.panels[0], { role: "img", ariaLabel: alt, ariaHidden: null });
      this.append(...this.controls.map(({ row }) => row), this.legend, this.grid);

      const watcher = new IntersectionObserver(
        (entries) => {
          if (!entries.some((entry) => entry.isIntersecting)) return;
          watcher.disconnect();
          this.play().catch((error) => {
            this.remove(); // which brings back the image
            throw error;
          });
        },
        { rootMargin: "500px" },
      );
      watcher.observe(this);
    }

    layOut(labelled, count) {
      this.legend.replaceChildren(...labelled.map((m) => scenePlot.legendEntry(m, this.ink)));
      while (this.panels.length > count) this.panels.pop().remove();
      while (this.panels.length < count) {
        this.panels.push(make("div", { ariaHidden: "true" }));
        this.grid.insertBefore(this.panels.at(-1), this.readout.parentNode && this.readout);
      }
    }

    async play() {
      await loadPlotly();
      if (document.readyState === "loading") {
        await new Promise((parsed) => document.addEventListener("DOMContentLoaded", parsed));
      }
      const data = await unpack(this.nextElementSibling.textContent);
      const redraw = () => this.draw(data);
      this.addEventListener("input", redraw);
      await redraw();
      this.parentNode.classList.add("live");

      let width = this.clientWidth;
      new ResizeObserver(() => {
        if (width !== this.clientWidth) requestAnimationFrame(redraw);
        width = this.clientWidth;
      }).observe(this);
      const theme = { attributeFilter: ["data-theme"] };
      new MutationObserver(redraw).observe(document.documentElement, theme);
    }

    draw({ tree, arrays, styles }) {
      const scene = this.controls.reduce((node, { fit }) => node.next[fit(node.options)], tree);
      const ink = document.documentElement.dataset.theme === "dark" ? "#e2e6ea" : this.ink;
      const themed = (style) => (style.colour === this.ink ? { ...style, colour: ink } : style);
      const panels = scene.panels.map((panel) => ({
        ...panel,
        marks: panel.marks.map(([kind, key, label, x, y, solid]) => {
          const [xs, ys] = [decode(arrays[x]), decode(arrays[y])];
          return { kind, label, solid, style: themed(styles[key]), x: xs, y: ys };
        }),
        notes: panel.notes.map(([words, key, x, y, across, up]) => {
          return { words, colour: themed(styles[key]).colour, x, y, across, up };
        }),
      }));
      const labelled = panels
        .flatMap((panel) => panel.marks)
        .filter((mark, i, all) => mark.label && all.findIndex((m) => m.label === mark.label) === i);
      this.layOut(labelled, panels.length);
      this.readout.textContent = scene.text;
      return Promise.all(panels.map((panel, i) => scenePlot.draw(this.panels[i], panel, ink)));
    }
  }

  customElements.define("scene-player", ScenePlayer);
})();
