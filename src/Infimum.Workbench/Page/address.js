// Keeps the question in the fragment of the address, which a bookmark stores and the browser never sends.
// Bookmarks outlive releases, so a name here never changes its meaning.

// Browsers drop a very long address without a word.
const longestData = 50000;
const texts = ["command", "model", "language", "data"];

export function write(question) {
  const kept = { ...question, data: question.data?.length <= longestData ? question.data : undefined };
  const pairs = [
    ...texts.filter(name => kept[name] !== undefined).map(name => [name, kept[name]]),
    ...Object.entries(question.options),
    ...question.orders.map(order => ["order", order]),
  ];
  history.replaceState(null, "", "#" + new URLSearchParams(pairs));
}

/** A text that the address does not hold is null. Every other name is an option. */
export function read() {
  const pairs = new URLSearchParams(location.hash.slice(1));
  return {
    ...Object.fromEntries(texts.map(name => [name, pairs.get(name)])),
    options: Object.fromEntries([...pairs].filter(([name]) => name !== "order" && !texts.includes(name))),
    orders: pairs.getAll("order"),
  };
}
