// Saves a form as it is typed. Saves go one at a time, since each needs the revision that the last one gave.
import { holdNavigation, load, post, swap } from './page.js';

const form = document.querySelector('[data-autosave]');
const status = form.querySelector('[data-autosave-status]');
let changed = false;
let stale = false;
let saving = null;
let timer;

function say(text, failed = false) {
  status.textContent = text;
  status.classList.toggle('error', failed);
}

function saveIn(milliseconds) {
  clearTimeout(timer);
  timer = setTimeout(save, milliseconds);
}

/** Takes away the faults that a save has mended, and renews the panels that follow from the answers. */
async function catchUp(faults) {
  for (const control of form.querySelectorAll('[aria-invalid]')) {
    if (!faults.includes(control.name)) {
      control.removeAttribute('aria-invalid');
      document.getElementById(`${control.id}-error`)?.remove();
    }
  }
  for (const link of form.querySelectorAll('[data-problems] li a')) {
    if (!faults.includes(link.hash.slice(1))) {
      const item = link.closest('li');
      (item.parentElement.children.length > 1 ? item : item.closest('[data-problems]')).remove();
    }
  }
  for (const row of form.querySelectorAll('[data-faults-of]')) {
    row.classList.toggle('faulty', faults.some((field) => field.startsWith(row.dataset.faultsOf)));
  }
  const panels = [...document.querySelectorAll('[data-fresh]')];
  const page = panels.length > 0 && (await load(location.pathname).catch(() => null));
  for (const panel of page && !changed ? panels : []) {
    if (!panel.contains(document.activeElement) && page.getElementById(panel.id)?.outerHTML !== panel.outerHTML) {
      swap(page, panel.id);
    }
  }
}

async function send() {
  changed = false;
  const { status: code, body } = await post('?handler=Autosave', new FormData(form)).catch(() => ({ status: 503 }));
  if (code === 200) {
    form.elements.revision?.setAttribute('value', body.revision);
    await (body.faults && catchUp(body.faults));
    say(changed ? status.dataset.saving : status.dataset.saved);
  } else if (code >= 500 || code === 429) {
    changed = true;
    say(status.dataset.offline, true);
    saveIn(5000);
  } else {
    stale = code === 412;
    say(Object.values(body.errors ?? {})[0]?.[0] ?? body.detail, true);
  }
}

async function save() {
  while (saving) {
    await saving;
  }
  if (changed && !stale) {
    saving = send().finally(() => (saving = null));
    await saving;
  }
}

form.addEventListener('input', () => {
  changed = true;
  if (!stale) {
    say(status.dataset.saving);
    saveIn(600);
  }
});

form.addEventListener('submit', async (event) => {
  clearTimeout(timer);
  changed = false;
  if (saving) {
    event.preventDefault();
    await saving;
    form.requestSubmit(event.submitter?.isConnected ? event.submitter : null);
  }
});

const unsaved = () => !stale && (changed || saving !== null);
holdNavigation(unsaved, () => save().then(() => !unsaved()), (way) => way.form === form);

document.addEventListener('visibilitychange', save);
