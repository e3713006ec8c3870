// Browser storage for the page's modules, shared by as many tabs as a test opens.

let room = Infinity;
let tabsOpened = 0;

export function emptyStorage() {
  room = Infinity;
  globalThis.localStorage = Object.create({
    getItem(key) {
      return this[key] ?? null;
    },
    setItem(key, text) {
      if (JSON.stringify(Object.values({ ...this, [key]: text })).length > room) throw new Error();
      this[key] = text;
    },
    removeItem(key) {
      delete this[key];
    },
  });
}

export function limitStorage(characters) {
  room = characters;
}

/** A tab has its own copy of the module. */
export const openTab = () => import(`../../../web/src/state/kept-work.js?tab=${++tabsOpened}`);
