// Lists the entries of INDEX that hold every word of the query. The rules' text reaches the page
// only as text nodes.
"use strict";

const SHOWN = 100;
const CONTEXT = 90;
const input = document.querySelector("input[name=q]");

/** @param {string} tag @param {...(Node|string)} children */
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** A pattern for each word, or phrase in quotation marks. @param {string} query */
function patterns(query) {
  const terms = (query.match(/"[^"]+"|[^\s"]+/g) ?? []).map((term) => term.replaceAll('"', "").trim());
  const pattern = (term) =>
    term.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/['’]/g, "['’]").replace(/\s+/g, "\\s+");
  return terms.filter(Boolean).map((term) => new RegExp(pattern(term), "i"));
}

/** The text around the first match, with each match marked. @param {string} text @param {RegExp[]} wanted */
function excerpt(text, wanted) {
  const any = new RegExp(`(${wanted.map((pattern) => pattern.source).join("|")})`, "i");
  const first = Math.max(0, text.search(any));
  const start = first > CONTEXT ? text.lastIndexOf(" ", first - CONTEXT) + 1 : 0;
  const space = text.indexOf(" ", first + 2 * CONTEXT);
  const parts = text.slice(start, space < 0 ? undefined : space).split(any);
  const marked = parts.map((part, i) => (i % 2 ? element("mark", part) : part));
  return element("p", start ? "… " : "", ...marked, space < 0 ? "" : " …");
}

/** The latest text comes first, and within it a match in a title. @param {string} query */
function search(query) {
  const wanted = patterns(query);
  const found = [];
  for (const { source, latest, entries } of wanted.length ? INDEX : []) {
    for (const [address, title, text] of entries) {
      if (wanted.every((pattern) => pattern.test(title) || pattern.test(text))) {
        const rank = (latest ? 2 : 0) + (wanted.every((pattern) => pattern.test(title)) ? 1 : 0);
        found.push({ source, address, title, text, rank });
      }
    }
  }
  const items = found.sort((a, b) => b.rank - a.rank).slice(0, SHOWN).map((entry) => {
    const link = element("a", entry.title);
    link.href = entry.address;
    return element("li", link, element("small", entry.source), excerpt(entry.text, wanted));
  });
  document.getElementById("results").replaceChildren(...items);
  const count = found.length === 1 ? "1 result" : `${found.length || "No"} results`;
  document.getElementById("count").textContent = wanted.length
    ? count + (found.length > SHOWN ? `; these are the first ${SHOWN}.` : ".")
    : "Type words, a clause’s number or a quantity’s name in the box above.";
}

input.value = new URLSearchParams(location.search).get("q") ?? "";
input.addEventListener("input", () => search(input.value));
input.focus();
search(input.value);
