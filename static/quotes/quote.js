// A download sends the form but leaves the page open, so its figures are brought up to date as after any typing.
"use strict";
document.querySelector("form.quote").addEventListener("submit", (event) => {
  if (event.submitter?.matches("[data-download]")) setTimeout(() => event.target.dispatchEvent(new Event("input")));
});
