// Browsers cannot move an element into the page's margins as WeasyPrint does, but some take text there.
"use strict";
if ("CSSMarginRule" in window) {
  const boxes = { "top-left": ".running-left", "top-right": ".running-right", "bottom-left": ".running-foot" };
  const rules = Object.entries(boxes).map(([box, selector]) => {
    const text = document.querySelector(selector).textContent.trim().replace(/\s+/g, " ");
    return `@${box} { content: "${CSS.escape(text)}"; }`;
  });
  const sheet = document.querySelector("link[data-printable]").sheet;
  sheet.insertRule(`@page { ${rules.join(" ")} }`, sheet.cssRules.length);
  document.documentElement.classList.add("has-margins");
}
const button = document.querySelector(".print-advice button");
button.hidden = false;
button.addEventListener("click", () => window.print());
