// Reloads one region of the page when the server says that it has changed.
import { load, swap } from './page.js';

const region = () => document.querySelector('[data-live]');
let source;
let refreshing = Promise.resolve();

async function refresh(mark) {
  if (mark === region().dataset.mark) {
    return;
  }

  // The page itself may be the answer to a form, and is then read again without that.
  const address = region().dataset.live.replace(/[?&]handler=Live$/, '');
  const page = await load(address);
  
  // A form needs its scripts, and what is typed in one is on the server already.
  if (!page.querySelector('[data-live]') || [page, document].some((copy) => copy.querySelector('[data-live] form, [data-reload]'))) {
    location.replace(address);
    return;
  }

  const fresh = swap(page, region().id);
  const announcer = document.querySelector('[data-live-announcer]');
  if (announcer) {
    announcer.textContent = fresh.querySelector('h1').textContent;
    document.querySelector('main > .note')?.remove();
  }
}

// A hidden tab lets go of its connection, of which a browser allows only a few to one host.
function listen() {
  source?.close();
  if (!document.hidden) {
    source = new EventSource(region().dataset.live);
    source.onmessage = ({ data }) => (refreshing = refreshing.then(() => refresh(data)).catch(() => setTimeout(listen, 5000)));
    source.onerror = () => source.readyState === EventSource.CLOSED && setTimeout(listen, 5000);
  }
}

document.addEventListener('visibilitychange', listen);
listen();
