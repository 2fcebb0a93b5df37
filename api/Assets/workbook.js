// Sends a workbook as soon as it is chosen or dropped. What was typed on the page is saved first.
import { onDrop } from './page.js';

const form = document.querySelector('[data-workbook]');
const send = form.appendChild(Object.assign(document.createElement('button'), { hidden: true }));

form.addEventListener('change', () => send.click());
onDrop(form, (files) => {
  form.elements.file.files = files;
  send.click();
});
