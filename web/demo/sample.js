/** A made-up server log of about 8 MB, the same every time. */
export function sampleLog() {
  let state = 1;
  /** @param {number} bound */
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  /** @param {string[]} list */
  const pick = (list) => list[below(list.length)];
  const path = () => `/${pick(["orders", "users", "search", "carts", "images"])}/${below(9000)}`;
  const lines = [];
  for (let time = Date.UTC(2026, 0, 5); lines.length < 150000; time += below(400)) {
    const roll = below(1000);
    const message =
      roll < 2
        ? `ERROR ${pick(["database", "payments", "mail"])} timed out after ${1 + below(30)} s`
        : roll < 30
          ? `WARN  slow query on ${path()}, ${200 + below(900)} ms, for ${pick(["Zoë", "ZOE", "Алёна", "АЛЕНА", "José"])}`
          : `INFO  ${pick(["GET", "GET", "POST", "PUT"])} ${path()} ${pick(["200", "200", "201", "304", "404"])} ${below(90)} ms`;
    lines.push(`${new Date(time).toISOString()} ${message}\n`);
  }
  return new TextEncoder().encode(lines.join(""));
}
