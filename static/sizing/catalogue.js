// Follows the search of the catalogue batch by batch. Without this script, a link leads to a page that refreshes itself.
"use strict";

async function searchCatalogue(region, address) {
  region.replaceChildren(Object.assign(document.createElement("progress"), { value: 0 }));
  try {
    while (address) {
      const response = await fetch(address, { headers: { "X-Live": "1" } });
      if (!response.ok) throw new Error(response.statusText);
      region.innerHTML = await response.text();
      address = region.querySelector("[data-following]")?.dataset.following;
    }
  } catch {
    const retry = Object.assign(document.createElement("button"), { type: "button", className: "link", textContent: region.dataset.retry });
    retry.addEventListener("click", () => searchCatalogue(region, address));
    region.replaceChildren(`${region.dataset.failed} `, retry);
  }
}

for (const region of document.querySelectorAll("[data-catalogue]")) searchCatalogue(region, region.dataset.catalogue);
