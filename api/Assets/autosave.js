// Saves a form as it is typed. Saves go one at a time, since each needs the revision that the last one gave.
import { holdNavigation, post } from './page.js';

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

async function send() {
  changed = false;
  const { status: code, body } = await post('?handler=Autosave', new FormData(form)).catch(() => ({ status: 503 }));
  if (code === 200) {
    form.elements.revision?.setAttribute('value', body.revision);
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
    form.submit();
  }
});

const unsaved = () => !stale && (changed || saving !== null);
holdNavigation(unsaved, () => save().then(() => !unsaved()), (way) => way.form === form);

document.addEventListener('visibilitychange', save);
