const table = document.getElementById("problems");
const body = table.tBodies[0];
const headers = [...table.tHead.rows[0].cells];
const collator = new Intl.Collator(undefined, { numeric: true });

headers.forEach((header, column) => header.addEventListener("click", () => {
  const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  headers.forEach(other => other.removeAttribute("aria-sort"));
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const keyed = [...body.rows].map(row => [row.cells[column], row]);
  const cost = cell => Number(cell.dataset.cost ?? Number.MAX_SAFE_INTEGER);
  keyed.sort(([a], [b]) => sign * (cost(a) - cost(b) || collator.compare(a.textContent, b.textContent)));
  const sorted = document.createDocumentFragment();
  body.replaceChildren();
  keyed.forEach(([, row]) => sorted.append(row));
  body.append(sorted);
}));

document.getElementById("filter").addEventListener("input", event => {
  for (const row of body.rows) row.hidden = !row.cells[0].textContent.includes(event.target.value);
});
