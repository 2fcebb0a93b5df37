// Sends a workbook as soon as it is chosen or dropped. What was typed on the page is saved first.
const form = document.querySelector('[data-workbook]');
const send = form.appendChild(Object.assign(document.createElement('button'), { hidden: true }));

form.addEventListener('change', () => send.click());
for (const type of ['dragover', 'dragleave', 'drop']) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    form.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop' && event.dataTransfer.files.length > 0) {
      form.elements.file.files = event.dataTransfer.files;
      send.click();
    }
  });
}
