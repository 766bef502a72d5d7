/**
 * @typedef {{chosen: string, devices: {id: string, name: string}[]}} Menu
 * @typedef {{busy: boolean, text: string}} Action
 * @typedef {{erle_db: number | null, kind: string}} ErleWindow
 * @typedef {{far_db: number | null, mic_db: number | null, out_db: number | null,
 *   delay_ms: number | null, drift_ppm: number, load: number, dropouts: number,
 *   windows: ErleWindow[], tail_ms: number, path_db: number[]}} Figures
 * @typedef {{tone: string, title: string, why: string, bypass: boolean, suppress: boolean,
 *   denoise: boolean, strength: number, mic: Menu, speaker: Menu, out: Menu, check: Action,
 *   save: Action, news: string[], figures?: Figures}} Status
 */

const POLL_MS = 200;
const RETRY_MS = 1000;
const PATIENCE_MS = 4000;

/** The plots' sizes, as their view boxes have them. */
const TRACE = { windows: 80, db: 60 };
const PATH = { columns: 128, db: 80 };

/** Changes are sent one at a time, so that they arrive in order. By control, the last one waits. */
const unsent = new Map();
let sending = false;

/** An answer that was asked for before the latest change would flip its control back. */
let changes = 0;

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 */
function find(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new TypeError(`the page has no ${id}`);
  }
  return element;
}

const bypass = find("bypass", HTMLInputElement);
const denoise = find("denoise", HTMLInputElement);
const strength = find("strength", HTMLInputElement);
const MENUS = /** @type {const} */ (["mic", "speaker", "out"]);
const ERRANDS = /** @type {const} */ (["check", "save"]);

/**
 * Unchanged text is left alone, or it would be read aloud again and lose its selection.
 * @param {string} id
 * @param {string} text
 */
function write(id, text) {
  const element = find(id, Element);
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/**
 * @param {number | null} value
 * @param {string} unit
 */
function figure(value, unit, decimals = 0) {
  return value === null
    ? "–"
    : `${String(Number(value.toFixed(decimals))).replace("-", "−")} ${unit}`;
}

/** @param {{tone: string, title: string, why: string}} headline */
function showHeadline({ tone, title, why }) {
  find("headline", Element).className = tone;
  write("title", title);
  write("why", why);
  document.title = `${title} · unecho`;
}

/**
 * @param {HTMLSelectElement} select
 * @param {Menu} menu
 */
function showMenu(select, { chosen, devices }) {
  const listed = JSON.stringify(devices);
  if (select.dataset.listed !== listed) {
    select.dataset.listed = listed;
    select.replaceChildren(...devices.map(({ id, name }) => new Option(name, id)));
    select.labels[0].hidden = devices.length === 0;
  }
  if (select.value !== chosen) {
    select.value = chosen;
  }
}

/** @param {number} value */
function showStrength(value) {
  write("strength-value", String(value));
  strength.ariaValueText = String(value);
}

/** @param {Status} status */
function showControls(status) {
  bypass.checked = status.bypass;
  denoise.checked = status.denoise;
  strength.valueAsNumber = Math.log10(status.strength);
  showStrength(status.strength);
  denoise.disabled = strength.disabled = !status.suppress;
  find("linear", HTMLElement).hidden = status.suppress;
  for (const id of MENUS) {
    showMenu(find(id, HTMLSelectElement), status[id]);
  }
  for (const id of ERRANDS) {
    // A disabled button would lose the keyboard's focus.
    find(id, Element).ariaDisabled = String(status[id].busy);
    write(`${id}-text`, status[id].text);
  }
}

/**
 * @param {ErleWindow[]} windows
 * @param {string} kind
 */
function bars(windows, kind) {
  return windows
    .map(({ erle_db, kind: its }, i) => {
      const height = Math.max(0.8, Math.min(TRACE.db, erle_db ?? 0));
      const x = TRACE.windows - windows.length + i;
      return its === kind ? `M${x} ${TRACE.db}v${-height}h.8v${height}z` : "";
    })
    .join("");
}

/** @param {number[]} levels */
function outline(levels) {
  const width = PATH.columns / levels.length;
  const steps = levels.map((db) => `V${Math.max(0, Math.min(PATH.db, -db))}h${width}`);
  return `M0 ${PATH.db}${steps.join("")}V${PATH.db}z`;
}

/** @param {Figures} figures */
function showFigures(figures) {
  const levels = { far: figures.far_db, mic: figures.mic_db, out: figures.out_db };
  for (const [signal, db] of Object.entries(levels)) {
    const meter = find(`${signal}-level`, HTMLMeterElement);
    meter.value = db ?? meter.min;
    write(`${signal}-db`, db !== null && db < -100 ? "silent" : figure(db, "dBFS"));
  }
  const last = figures.windows.at(-1);
  write("erle", figure(last?.kind === "echo" ? last.erle_db : null, "dB"));
  find("trace", Element).setAttribute("d", bars(figures.windows, "echo"));
  find("talk", Element).setAttribute("d", bars(figures.windows, "double talk"));
  find("path", Element).setAttribute("d", outline(figures.path_db));
  write("tail", `${figure(figures.tail_ms, "ms")} later`);
  write("delay", figure(figures.delay_ms, "ms"));
  write("drift", figure(figures.drift_ppm, "ppm"));
  write("load", figure(100 * figures.load, "%", 1));
  write("dropouts", String(figures.dropouts));
}

/** @param {boolean} running */
function showRunning(running) {
  document.body.classList.toggle("ended", !running);
  find("controls", HTMLFieldSetElement).disabled = !running;
  if (!running) {
    showHeadline({
      tone: "bad",
      title: "unecho is not answering",
      why: "It has ended, or was started anew. If it runs again, “unecho panel” opens its new page.",
    });
  }
}

/** @param {Status} status */
function show(status) {
  showRunning(true);
  showHeadline(status);
  showControls(status);
  write("news", status.news.join("\n"));
  if (status.figures) {
    showFigures(status.figures);
  }
}

async function poll() {
  let pause = POLL_MS;
  try {
    const before = changes;
    const answer = await fetch("status", { signal: AbortSignal.timeout(PATIENCE_MS) });
    if (answer.status !== 429) {
      const status = await answer.json();
      if (before === changes && !sending) {
        show(status);
      }
    }
  } catch {
    showRunning(false);
    pause = RETRY_MS;
  }
  setTimeout(poll, document.hidden ? RETRY_MS : pause);
}

/**
 * @param {string} control
 * @param {string} body
 */
async function post(control, body) {
  try {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const answer = await fetch(control, { method: "POST", body, signal });
    write("refusal", answer.ok ? "" : `That was not done: ${await answer.text()}`);
  } catch {
    showRunning(false);
  }
}

/**
 * @param {string} control
 * @param {string | number | boolean} value
 */
async function steer(control, value) {
  unsent.set(control, String(value));
  if (sending) {
    return;
  }
  sending = true;
  for (const [next, body] of unsent) {
    unsent.delete(next);
    await post(next, body);
  }
  sending = false;
  changes++;
}

for (const control of [bypass, denoise]) {
  control.addEventListener("change", () => steer(control.id, control.checked));
}
strength.addEventListener("input", () => {
  const value = Number((10 ** strength.valueAsNumber).toPrecision(2));
  showStrength(value);
  steer("strength", value);
});
for (const id of MENUS) {
  const select = find(id, HTMLSelectElement);
  select.addEventListener("change", () => steer(id, select.value));
}
for (const id of [...ERRANDS, "stop"]) {
  find(id, Element).addEventListener("click", () => steer(id, ""));
}
poll();
