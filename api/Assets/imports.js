// Sends a file of people as it is, so that the server can stream it, and follows an import while it runs.
import { load, onDrop, parse, reasonIn, swap } from './page.js';

const form = document.querySelector('[data-import]');

function upload(file) {
  const progress = form.querySelector('progress');
  const tell = (message) => {
    progress.hidden = message !== '';
    form.querySelector('.error').textContent = message;
  };
  if (!file || !progress.hidden) {
    return;
  }

  if (file.size > Number(form.dataset.max)) {
    tell(form.dataset.tooLarge);
    return;
  }

  const request = new XMLHttpRequest();
  request.upload.onprogress = ({ loaded, total }) => (progress.value = loaded / total);
  request.onerror = () => tell(form.dataset.failed);
  request.onload = () => request.status === 200
    ? location.assign(request.responseURL)
    : tell(reasonIn(parse(request.responseText), form));
  tell('');
  request.open('POST', `${form.action}?name=${encodeURIComponent(file.name)}`);
  request.setRequestHeader('Content-Type', 'application/octet-stream');
  request.setRequestHeader('Accept', 'text/html');
  request.setRequestHeader('RequestVerificationToken', form.elements.__RequestVerificationToken.value);
  request.send(file);
  form.elements.file.value = '';
}

async function follow() {
  const page = await load(location.pathname).catch(() => null);
  if (page && !swap(page, 'running')) {
    location.replace(location.pathname);
  } else {
    setTimeout(follow, 1000);
  }
}

if (form) {
  form.addEventListener('change', ({ target }) => upload(target.files[0]));
  onDrop(form, ([file]) => upload(file));
} else {
  setTimeout(follow, 500);
}
