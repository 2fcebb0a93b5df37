const formats = { date: { dateStyle: 'medium' }, time: { dateStyle: 'medium', timeStyle: 'short' } };

/** Shows the times under an element in the reader's own zone. */
export function enhance(root) {
  for (const time of root.querySelectorAll('time[data-local]')) {
    time.title = time.textContent;
    time.textContent = new Date(time.dateTime).toLocaleString(navigator.language, formats[time.dataset.local]);
  }
}

export const parse = (html) => new DOMParser().parseFromString(html, 'text/html');

export const load = async (url) => parse(await (await fetch(url)).text());

/** Replaces an element with its namesake in a newer copy of the page. Gives null if that has none. */
export function swap(page, id) {
  const fresh = page.getElementById(id);
  if (fresh) {
    document.getElementById(id).replaceWith(fresh);
    enhance(fresh);
  }
  return fresh;
}

/** Posts form data, and reads the answer or the refusal as JSON. */
export async function post(url, data) {
  const response = await fetch(url, {
    method: 'POST',
    body: new URLSearchParams(data),
    headers: { Accept: 'application/json' },
    keepalive: true,
  });
  return { status: response.status, body: await response.json() };
}

/** While work is unfinished, a link or button waits for it, and closing the tab asks first. */
export function holdNavigation(isUnfinished, finish, except = () => false) {
  addEventListener('beforeunload', (event) => isUnfinished() && event.preventDefault());
  document.addEventListener('click', async (event) => {
    const way = event.target.closest('a[href]:not([href^="#"], [target]), button:not([type=button])');
    if (way && !except(way) && isUnfinished()) {
      event.preventDefault();
      if (await finish()) {
        way.click();
      }
    }
  });
}

/** Makes the whole page the place to drop a form's file. */
export function onDrop(form, take) {
  for (const type of ['dragover', 'dragleave', 'drop']) {
    document.addEventListener(type, (event) => {
      event.preventDefault();
      form.classList.toggle('dragging', type === 'dragover');
      if (type === 'drop' && event.dataTransfer.files.length > 0) {
        take(event.dataTransfer.files);
      }
    });
  }
}

/** Why an upload was refused, from the page that answered it. */
export const reasonIn = (page, form) => page.querySelector('.outcome p, .note')?.textContent ?? form.dataset.failed;
