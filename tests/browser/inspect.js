// Inspects each of `pages` in a frame, and writes the faults into this page.
const PHONE = 360;
const DESK = 1200;
const PAPER = 700; // A4 within its margins
const SMALLEST_TEXT = 8;

const faults = [];
let chartCount = 0;

const decoded = base64 => new TextDecoder().decode(Uint8Array.from(atob(base64), letter => letter.charCodeAt(0)));

function opened(html, width) {
  const frame = document.body.appendChild(document.createElement("iframe"));
  frame.style = `width: ${width}px; height: 800px; border: 0`;
  frame.contentDocument.write(html);
  frame.contentDocument.close();
  return frame;
}

// A text's box is taller than its ink, so its top and bottom fifths do not count.
function inkOf(text) {
  const box = text.getBoundingClientRect();
  const isUpright = !text.hasAttribute("transform");
  const dx = isUpright ? 0 : box.width / 5;
  const dy = isUpright ? box.height / 5 : 0;
  return { left: box.left + dx, right: box.right - dx, top: box.top + dy, bottom: box.bottom - dy };
}

function frameOf(text, svg) {
  const whole = svg.getBoundingClientRect();
  const clip = text.closest("[clip-path]")?.getAttribute("clip-path").match(/#\w+/)[0];
  if (!clip) return whole;

  const rect = svg.querySelector(`${clip} rect`);
  const left = whole.left + rect.x.baseVal.value;
  const top = whole.top + rect.y.baseVal.value;
  return { left, top, right: left + rect.width.baseVal.value, bottom: top + rect.height.baseVal.value };
}

const isWithin = (a, b) => a.left >= b.left - 0.5 && a.right <= b.right + 0.5 && a.top >= b.top - 0.5 && a.bottom <= b.bottom + 0.5;
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

function inspectChart(image, room, report) {
  const holder = document.body.appendChild(document.createElement("div"));
  holder.innerHTML = decoded(image.src.split(",")[1]);
  const svg = holder.firstElementChild;
  const name = `'${image.alt.slice(0, 40)}'`;
  const texts = [...svg.querySelectorAll("text")].filter(text => text.textContent);
  const inks = texts.map(inkOf);
  const scale = Math.min(1, room / svg.width.baseVal.value);
  texts.forEach((text, index) => {
    const what = `in ${name}, '${text.textContent}'`;
    if (!isWithin(inks[index], frameOf(text, svg))) report(`${what} is clipped`);
    if (text.textContent.endsWith("\u2026")) report(`${what} is cut short`);
    if (scale * parseFloat(getComputedStyle(text).fontSize) < SMALLEST_TEXT) report(`${what} is too small`);

    const other = inks.findIndex((ink, at) => at > index && overlap(ink, inks[index]));
    if (other >= 0) report(`${what} overlaps '${texts[other].textContent}'`);
  });
  holder.remove();
  chartCount++;
}

function inspectLayout(page, report) {
  const root = page.documentElement;
  if (root.scrollWidth > root.clientWidth) report(`the page overflows by ${root.scrollWidth - root.clientWidth} px`);
}

function inspectScreen(html, width, report) {
  const frame = opened(html, width);
  const page = frame.contentDocument;
  page.querySelectorAll("details").forEach(fold => (fold.open = true));
  inspectLayout(page, report);

  const links = [...page.querySelectorAll("nav a")];
  if (links.length === 0 || links.some(link => !page.querySelector(link.hash))) report("it has no contents that work");
  if (page.querySelector("script, link, [src]:not([src^='data:'])")) report("it runs or fetches something");

  const style = frame.contentWindow.getComputedStyle(page.documentElement);
  const red = colour => Number(colour.match(/\d+/)[0]);
  if (red(style.color) > red(style.backgroundColor) !== isDark) report(`it is not ${isDark ? "dark" : "light"}`);

  // The charts are laid out alike in both schemes.
  const shown = [...page.images].filter(image => frame.contentWindow.getComputedStyle(image).display !== "none");
  if (isDark) shown.forEach(image => inspectChart(image, page.body.clientWidth - 32, report));
  frame.remove();
}

// The rules for print, applied at the width of a sheet.
function inspectPrint(html, report) {
  const frame = opened(html.replace("@media print", "@media all"), PAPER);
  const page = frame.contentDocument;
  inspectLayout(page, report);
  if ([...page.querySelectorAll("table")].some(table => !table.checkVisibility())) report("a table stays folded away");
  frame.remove();
}

for (const [name, base64] of Object.entries(pages)) {
  const html = decoded(base64);
  inspectScreen(html, PHONE, fault => faults.push(`${name}, on a phone: ${fault}`));
  inspectScreen(html, DESK, fault => faults.push(`${name}, on a desk: ${fault}`));
  inspectPrint(html, fault => faults.push(`${name}, in print: ${fault}`));
}

const output = document.createElement("pre");
output.id = "faults";
output.textContent = faults.join("\n") || `Inspected ${Object.keys(pages).length} pages and ${chartCount} charts.`;
document.body.replaceChildren("\n", output, "\n");
