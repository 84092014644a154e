// The page's style and behaviour. They are constant, so its policy can allow these two and nothing else.

export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fff; --panel: #f5f6f8; --text: #1c2128; --quiet: #59636e; --rule: #d5dae0;
  --red: #b8232c; --amber: #8a5a00; --green: #17702f; --blue: #0a58b5; --violet: #7a3bc0;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #14181d; --panel: #1d232a; --text: #e2e7ec; --quiet: #9aa5b1; --rule: #38414b;
    --red: #ff8a84; --amber: #e3b341; --green: #6fd283; --blue: #7db8ff; --violet: #d0a6ff;
  }
}
body {
  max-width: 88rem; margin: 0 auto; padding: 1rem 1.5rem 4rem; overflow-wrap: anywhere;
  font: 15px/1.5 system-ui, sans-serif; color: var(--text); background: var(--page);
}
[hidden] { display: none !important; }
a { color: var(--blue); }
h2 { margin: 2rem 0 0.5rem; font-size: 1.2rem; }
h3 { margin: 0 0 0.5rem; font-size: 1rem; }
small, dt, summary, output, .comment { color: var(--quiet); font-weight: normal; }
summary { cursor: pointer; }
dl { display: grid; grid-template-columns: minmax(6rem, 15rem) 1fr; gap: 0.15rem 1rem; margin: 0.5rem 0; }
dd { margin: 0; }
.totals { display: flex; flex-wrap: wrap; gap: 0.5rem; }
.totals div { flex: 1 1 auto; padding: 0.5rem 0.75rem; border-radius: 6px; background: var(--panel); }
.totals dd { font-size: 1.5rem; font-weight: 600; }
#open > li { margin-bottom: 0.5rem; }
form {
  position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0.5rem 1rem; align-items: center;
  padding: 0.6rem 0; border-bottom: 1px solid var(--rule); background: var(--page);
}
input, select { max-width: 16rem; padding: 0.2rem 0.4rem; font: inherit; }
article {
  margin: 0.75rem 0; padding: 0.75rem 1rem; border: 1px solid var(--rule); border-radius: 6px; scroll-margin-top: 5rem;
  content-visibility: auto; contain-intrinsic-size: auto 18rem;
}
article:target { border-color: var(--blue); }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(30rem, 100%), 1fr)); gap: 0.5rem; }
pre {
  max-height: 32rem; margin: 0; padding: 0.6rem; overflow: auto; border-radius: 6px; background: var(--panel);
  font: 13px/1.4 ui-monospace, Consolas, monospace; tab-size: 4;
}
.badge { padding: 0 0.5rem; border: 1px solid; border-radius: 1rem; font-size: 0.8rem; white-space: nowrap; }
.left, .no-job { color: var(--red); }
.differs, .changed, .edited, .number { color: var(--amber); }
.exact, .string { color: var(--green); }
.written, .function, .type { color: var(--blue); }
.keyword { color: var(--violet); }
.variable { font-weight: 600; }
@media print {
  form { display: none; }
  article { break-inside: avoid; content-visibility: visible; }
  pre { max-height: none; white-space: pre-wrap; }
}
`;

export const SCRIPT = `
const form = document.querySelector('form');
const articles = [...document.querySelectorAll('section article')];
const texts = articles.map((article) => article.textContent.toLowerCase());

function filter() {
  const { search, ...wanted } = Object.fromEntries(new FormData(form));
  const words = search.toLowerCase().split(/\\s+/);
  articles.forEach((article, index) => {
    const fits = Object.entries(wanted).every(([name, value]) => value === '' || article.dataset[name] === value);
    article.hidden = !(fits && words.every((word) => texts[index].includes(word)));
  });
  for (const section of document.querySelectorAll('section')) {
    section.hidden = !section.querySelector('article:not([hidden])');
  }
  const shown = articles.filter((article) => !article.hidden).length;
  form.querySelector('output').textContent = shown + ' of ' + articles.length + ' sections';
}

form.addEventListener('input', filter);
form.addEventListener('submit', (event) => event.preventDefault());
// A link must not lead to a section that the filters hide.
document.querySelector('#open').addEventListener('click', (event) => {
  if (!event.target.closest('a')) return;
  form.reset();
  filter();
});
form.hidden = false;
filter();
`;
