// Hides a field while the answers that it depends on say that it does not apply. The server decides the same again.
function update() {
  for (const field of document.querySelectorAll('[data-only-when]:not([data-only-when=""])')) {
    const { elements } = field.closest('form');
    const holds = (condition) => Object.entries(condition).every(([name, values]) => values.includes(elements[name]?.value));
    field.hidden = !JSON.parse(field.dataset.onlyWhen).some(holds);
  }
}

document.addEventListener('change', update);
update();
