// The history in the browser's own database: entries, and apart from them the bulky views. It throws if the browser refuses.

const done = request => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});
let database;

function open() {
  const request = indexedDB.open("infimum", 1);
  request.onupgradeneeded = () => ["entries", "answers"].forEach(name => request.result.createObjectStore(name));
  return done(request);
}

async function change(work) {
  const transaction = (await (database ??= open())).transaction(["entries", "answers"], "readwrite");
  work(transaction.objectStore("entries"), transaction.objectStore("answers"));
  await new Promise((resolve, reject) => Object.assign(transaction, { oncomplete: resolve, onabort: () => reject(transaction.error) }));
}

const table = async name => (await (database ??= open())).transaction(name).objectStore(name);

export const entries = async () => done((await table("entries")).getAll());

export const answer = async key => done((await table("answers")).get(key));

export const put = (entry, bulk) => change((entries, answers) => {
  entries.put(entry, entry.key);
  if (bulk) {
    answers.put(bulk, entry.key);
  }
});

export const remove = key => change((...tables) => tables.forEach(each => each.delete(key)));
