// Redraws a station's charts while its grid is being typed. Without this they are redrawn on saving.
const charts = document.getElementById("charts");
const form = charts.closest("form");
let timer;
let latest = 0;

async function redraw() {
  const request = ++latest;
  const response = await fetch(charts.dataset.url, { method: "POST", body: new FormData(form) }).catch(() => null);
  const drawing = response?.ok && !response.redirected ? await response.text() : null;
  if (drawing && request === latest) charts.innerHTML = drawing;
}

form.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(redraw, 250);
});
