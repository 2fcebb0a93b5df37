// Keyboard shortcuts, row selection and the document viewer. An element names its own shortcut in data-key.
import { load, swap } from './page.js';

const toggle = document.querySelector('[data-shortcuts-switch]');
toggle.checked = localStorage.shortcuts !== 'off';
toggle.addEventListener('change', () => (localStorage.shortcuts = toggle.checked ? 'on' : 'off'));

const rows = [...document.querySelectorAll('[data-row]')];
const currentRow = () => rows.findIndex((row) => row.contains(document.activeElement));
const rowKeys = {
  j: () => rows[Math.min(currentRow() + 1, rows.length - 1)]?.querySelector('a').focus(),
  k: () => rows[Math.max(currentRow() - 1, 0)]?.querySelector('a').focus(),
  x: () => rows[currentRow()]?.querySelector('input').click(),
};

document.addEventListener('keydown', (event) => {
  const typing = event.target.matches('input:not([type=checkbox]), textarea, select');
  if (typing && event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
    event.target.form.requestSubmit();
    return;
  }

  // Some keyboards need AltGr, which reports as Ctrl and Alt, for the brackets.
  const modified = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
  if (typing || modified || event.repeat || !toggle.checked || document.querySelector('dialog[open]')) {
    return;
  }

  const control = document.querySelector(`[data-key="${CSS.escape(event.key)}"]`);
  if (control) {
    event.preventDefault();
    control[control.matches('input, textarea') ? 'focus' : 'click']();
  } else {
    rowKeys[event.key]?.();
  }
});

const all = document.querySelector('[data-select-all]');
if (all) {
  const boxes = rows.map((row) => row.querySelector('input'));
  const count = document.querySelector('[data-selected]');
  all.hidden = false;
  all.form.addEventListener('change', ({ target }) => {
    boxes.forEach((box) => (box.checked = target === all ? all.checked : box.checked));
    const selected = boxes.filter((box) => box.checked).length;
    all.checked = selected === boxes.length;
    all.indeterminate = selected > 0 && !all.checked;
    count.textContent = count.dataset.selected.replace('{0}', selected);
  });
}

// Changing the document leaves the rest of the page alone, with any half-written note.
document.addEventListener('click', async (event) => {
  const link = event.target.closest('a[data-swap]');
  if (link && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    const page = await load(link.href);

    // New evidence means that the data beside the document is out of date too.
    if (page.getElementById('viewer')?.dataset.revision !== document.getElementById('viewer').dataset.revision) {
      location.assign(link.href);
      return;
    }

    history.replaceState(null, '', link.href);
    swap(page, 'viewer').querySelector('[aria-current=true]').focus({ preventScroll: true });
  }
});

// The way back leads to the view and search that the reviewer came from.
if (document.querySelector('[data-selection]')) {
  sessionStorage.queue = location.search;
}
document.querySelector('[data-queue]')?.setAttribute('href', `/review${sessionStorage.queue ?? ''}`);

// An unsent note or reason outlasts other actions on the case, and a session that ends. It goes with the tab.
const keyOf = (area) => `${location.pathname}#${area.id}`;
if (document.querySelector('main > .note.good') && sessionStorage.sent) {
  sessionStorage.removeItem(sessionStorage.sent);
}
sessionStorage.removeItem('sent');
for (const area of document.querySelectorAll('textarea:not(#viewer *)')) {
  area.value ||= sessionStorage.getItem(keyOf(area)) ?? '';
  area.addEventListener('input', () => sessionStorage.setItem(keyOf(area), area.value));
  area.form.addEventListener('submit', () => (sessionStorage.sent = keyOf(area)));
}
