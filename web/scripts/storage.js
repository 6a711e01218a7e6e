// What the reader has written, kept in the browser and shared by its tabs.

// Readers' answers are stored under the address that the exercises first had.
const PAGE = location.pathname.replace(/05(_exercises[^/]*)$/, "08$1");

// A browser may refuse storage. The page then works, and forgets.
function read(key) {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

function write(key, text) {
  try {
    return text === null ? localStorage.removeItem(key) : localStorage.setItem(key, text);
  } catch {
    return null;
  }
}

// One text, or null. `elsewhere` is called when another tab has changed it.
export function kept(name, elsewhere = () => {}) {
  const key = `pcdfs ${PAGE} ${name}`;
  let inStorage = read(key);
  let text = inStorage;

  function catchUp() {
    if (read(key) === inStorage) return;
    text = inStorage = read(key);
    elsewhere(text);
  }

  // A tab that was frozen, or that the reader had left by a link, has missed the news.
  for (const event of ["storage", "pageshow", "focus"]) addEventListener(event, catchUp);
  return {
    get: () => text,
    set(value) {
      if (value === text) return;
      write(key, (text = value));
      inStorage = read(key);
    },
  };
}
