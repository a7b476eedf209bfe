/** The style sheet of the development page, inlined so that the page needs no second request. */
export const PAGE_STYLE = `
:root { color-scheme: light dark; --bg: #f6f7f9; --card: #fff; --ink: #1c2330; --soft: #667085; --line: #e2e6ec; --red: #c62f3b; --wash: #fdecee; --bar: #7d8ba3; }
@media (prefers-color-scheme: dark) {
  :root { --bg: #12161d; --card: #1b212b; --ink: #e6e9ef; --soft: #93a0b4; --line: #2c3442; --red: #ff8089; --wash: #3a2229; }
}
* { box-sizing: border-box; }
body { margin: 0; background: var(--bg); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
header { border-top: 5px solid var(--red); border-bottom: 1px solid var(--line); background: var(--card); }
header div, main, footer { max-width: 68rem; margin: 0 auto; padding: 1.5rem; }
header p { margin: 0; color: var(--soft); }
header b, .failed, .failed .soft { color: var(--red); }
h1 { margin: .35rem 0 0; font-size: 1.6rem; line-height: 1.25; white-space: pre-wrap; }
h2 { margin: 1.75rem 0 .6rem; color: var(--soft); font-size: .78rem; letter-spacing: .07em; text-transform: uppercase; }
main { padding-top: 0; padding-bottom: 0; }
footer, .soft { color: var(--soft); }
footer { font-size: .85rem; }
.card { margin-bottom: .75rem; overflow: hidden; border: 1px solid var(--line); border-radius: .6rem; background: var(--card); }
.card > p, summary { margin: 0; padding: .55rem 1rem; }
summary { color: var(--soft); cursor: pointer; }
code, pre, .mono { font: .84rem/1.6 ui-monospace, monospace; }
pre { margin: 0; padding: .5rem 0; overflow-x: auto; border: solid var(--line); border-width: 1px 0; }
pre span { display: block; min-width: max-content; padding: 0 1rem; }
pre i { display: inline-block; width: 3rem; color: var(--soft); font-style: normal; user-select: none; }
pre .here { background: var(--wash); box-shadow: inset 3px 0 var(--red); }
table { width: 100%; border-collapse: collapse; }
td { padding: .4rem 1rem; vertical-align: baseline; }
tr + tr td { border-top: 1px solid var(--line); }
td:first-child { width: 1%; min-width: 9rem; white-space: nowrap; }
td code { white-space: nowrap; }
.card:has(table) { overflow-x: auto; }
.track { width: 13rem; white-space: nowrap; }
.track u { display: inline-block; width: 6rem; margin-right: .5rem; }
.track b { display: block; min-width: 3px; height: .5rem; border-radius: 2px; background: var(--bar); }
a { color: inherit; }
header p.failed { color: var(--red); }
.routes { margin-top: 1.5rem; }
.routes table { table-layout: fixed; min-width: 44rem; }
.routes td, .routes details { border-top: 1px solid var(--line); }
.routes td:first-child { width: 4rem; min-width: 0; }
.routes td:nth-child(3) { width: 20%; }
.routes td + td { padding-left: 0; }
.failed .track b { background: var(--red); }
`;
