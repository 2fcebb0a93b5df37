// The meter asks the server, so it cannot disagree with it.
import { post } from './page.js';

const meter = document.querySelector('[data-strength]');
const input = document.getElementById(meter.dataset.strength);
let timer;

async function rate() {
  const password = input.value;
  const { status, body } = await post('/password-rating', {
    password,
    email: meter.dataset.email || (input.form.elements.email?.value ?? ''),
    __RequestVerificationToken: input.form.elements.__RequestVerificationToken.value,
  });
  if (password === input.value) {
    meter.hidden = status !== 200 || password === '';
    meter.className = `strength ${body.acceptable ? 'good' : 'bad'}`;
    meter.style.setProperty('--score', body.score);
    meter.querySelector('p').textContent = body.message;
  }
}

input.addEventListener('input', () => {
  clearTimeout(timer);
  timer = setTimeout(rate, 250);
});
