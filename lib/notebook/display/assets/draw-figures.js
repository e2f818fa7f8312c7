// Runs in the browser: in the book, and in a Jupyter output. Swaps the picture of each figure for a live Plotly plot.
// The picture stays if plotly.js cannot be had, and is what gets printed.
/* global window, document, Blob, Response, DecompressionStream */
(() => {
  // Plotly's toolbar gets a strip above the figure, where it covers no title.
  const TOOLBAR_STYLE = ".ge06-plot { padding-top: 28px } .ge06-plot .modebar-container { top: -28px !important }";

  function loadScript(url) {
    return new Promise((onload, onerror) => {
      document.head.append(Object.assign(document.createElement("script"), { src: url, onload, onerror }));
    });
  }

  async function unpack(base64) {
    const packed = Uint8Array.from(window.atob(base64), (character) => character.charCodeAt(0));
    const text = await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
    return URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
  }

  /** The page names plotly.js by its address, or carries it packed. Either way it is loaded once. */
  function plotly() {
    const source = document.querySelector("[data-ge06-plotly]");
    if (!window.ge06Plotly && source) {
      // Without this, plotly.js changes the settings of Jupyter's MathJax.
      window.PlotlyConfig = { MathJaxConfig: "local" };
      const url = source.dataset.ge06Plotly || unpack(source.textContent);
      window.ge06Plotly = Promise.resolve(url)
        .then(loadScript)
        .then(() => window.Plotly);
    }
    return window.ge06Plotly;
  }

  async function draw(figure) {
    figure.dataset.state = "loading";
    const description = JSON.parse(figure.querySelector("script[type='application/json']").textContent);
    const picture = figure.querySelector("img");
    const plot = Object.assign(document.createElement("div"), { className: "ge06-plot" });
    const { newPlot } = await plotly();
    picture.after(Object.assign(document.createElement("style"), { textContent: TOOLBAR_STYLE }), plot);
    await newPlot(plot, description);
    picture.style.display = "none";
    figure.dataset.state = "live";
  }

  if (plotly()) document.querySelectorAll(".ge06-figure:not([data-state])").forEach(draw);
})();
