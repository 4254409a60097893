// Brings into view the fields that the calculation asks for, and redraws a step when a saved product is picked.
"use strict";

{
  const form = document.getElementById("step");

  function reveal(element) {
    for (let holder = element; holder !== form; holder = holder.parentElement) {
      if (holder.matches("details")) holder.open = true;
      if (holder.matches("[data-asked]")) holder.hidden = false;
    }
  }

  function withdraw(group) {
    const answered = [...group.querySelectorAll("input, select")].some((control) => control.value);
    const asked = group.querySelector(":is([data-error], [data-question]):not(:empty)");
    if (!answered && !asked && !group.matches(":focus-within")) group.hidden = true;
  }

  // Only a new remark unfolds its group, so one that the user folded stays folded.
  new MutationObserver((changes) => {
    for (const { target, removedNodes } of changes) {
      if (target.matches("[data-error], [data-question]") && target.textContent && !removedNodes.length) reveal(target);
    }
    form.querySelectorAll("[data-asked]").forEach(withdraw);
  }).observe(form, { childList: true, subtree: true });

  form.addEventListener("change", ({ target }) => {
    if (!target.matches("select") || !/^(product|own):/.test(target.value)) return;
    const stay = Object.assign(document.createElement("button"), { name: "go", value: `collectors#${target.id}`, hidden: true });
    form.requestSubmit(form.appendChild(stay));
  });

  // A typed SCOP overrides the catalogue's, and belonged to the machine that was there before.
  for (const path of ["backup", "backup.second"]) {
    const model = form.elements[`${path}.catalog`];
    let earlier = model?.value;
    const forget = ({ type, detail }) => {
      if ((type === "input" && detail !== "picked") || !model.value || model.value === earlier) return;
      earlier = model.value;
      for (const name of ["scop_dhw", "preparation_c"]) form.elements[`${path}.${name}`].value = "";
      form.dispatchEvent(new Event("input"));
    };
    model?.addEventListener("input", forget);
    model?.addEventListener("change", forget);
  }

  const linked = location.hash && document.getElementById(decodeURIComponent(location.hash.slice(1)));
  if (linked && form.contains(linked)) {
    reveal(linked);
    linked.scrollIntoView({ block: "center" });
    linked.focus();
  }
}
