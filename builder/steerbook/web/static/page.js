// Every form works without this script. It adds dropping files, and progress without reloading.
"use strict";

const limits = document.body.dataset;
const pickers = (within) => [...within.querySelectorAll("input[type=file]")];
const chosen = (within) => pickers(within).flatMap((input) => [...input.files]);

// The files at or under a dropped entry, each named with its folders.
async function filesOf(entry) {
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) => entry.file(resolve, reject));
    return [new File([file], entry.fullPath.slice(1))];
  }
  const reader = entry.createReader();
  const files = [];
  for (;;) {
    const some = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (!some.length) return files;
    for (const inner of some) files.push(...(await filesOf(inner)));
  }
}

function list(zone) {
  const names = chosen(zone).map((file) => file.webkitRelativePath || file.name);
  const more = names.length > 5 ? ` and ${names.length - 5} more` : "";
  const line = zone.querySelector(".chosen");
  line.textContent = names.length ? `${names.slice(0, 5).join(", ")}${more} ` : "";
  if (!names.length) return;
  const clear = Object.assign(document.createElement("button"), { type: "button", className: "quiet", textContent: "Clear" });
  clear.addEventListener("click", () => {
    for (const input of pickers(zone)) input.value = "";
    list(zone);
    pickers(zone)[0].focus();
  });
  line.append(clear);
}

async function take(zone, transfer) {
  const [input] = pickers(zone);
  const refuse = (words) => void (zone.querySelector(".chosen").textContent = words);
  // A drop's items can be asked for only before the first wait.
  const reading = [...transfer.items].filter((item) => item.kind === "file").map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesOf(entry) : [item.getAsFile()];
  });
  const files = await Promise.all(reading).then((lists) => lists.flat(), () => null);
  if (!files) return refuse("That folder could not be read. Use the button to choose it.");
  if (!files.length) return refuse("There is no file in what you dropped.");
  if (files.length > 1 && !input.multiple) return refuse("Drop only one file here.");
  const all = new DataTransfer();
  for (const file of [...(input.multiple ? input.files : []), ...files]) all.items.add(file);
  input.files = all.files;
  list(zone);
}

function obstacle(form) {
  const files = chosen(form);
  const empty = [...form.querySelectorAll("[data-required]")].find((zone) => !chosen(zone).length);
  if (empty) {
    pickers(empty)[0].focus();
    return `Choose or drop a file under “${empty.dataset.required}” first.`;
  }
  const bytes = files.reduce((sum, file) => sum + file.size, 0);
  if (files.length > limits.maxFiles || bytes > limits.maxUpload) {
    return `That is too much at once. The limits are ${limits.limits}.`;
  }
  return "";
}

async function watch(panel) {
  const [bar, words] = panel.children;
  let leaving = false; // a reload would overtake the link or the button that was just used
  addEventListener("beforeunload", () => void (leaving = true));
  try {
    for (;;) {
      const answer = await fetch(panel.dataset.progress); // which waits a moment before it answers
      const { finished, done, total } = answer.ok ? await answer.json() : { finished: true };
      if (leaving) return;
      if (finished) return location.reload();
      const line = `${done.toLocaleString("en")} of ${total.toLocaleString("en")} done.`;
      if (done && words.textContent !== line) {
        Object.assign(bar, { max: total, value: done });
        words.textContent = line;
      }
    }
  } catch {
    if (!leaving) words.textContent = "steerbook has stopped. Start it again, and send the files anew.";
  }
}

for (const zone of document.querySelectorAll(".drop")) {
  zone.addEventListener("change", () => list(zone));
  zone.addEventListener("dragover", () => zone.classList.add("over"));
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    zone.classList.remove("over");
    take(zone, event.dataTransfer);
  });
}
// A file that misses its place must not replace the page.
for (const kind of ["dragover", "drop"]) {
  addEventListener(kind, (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
}

for (const line of document.querySelectorAll(".sending")) {
  const form = line.closest("form");
  form.addEventListener("submit", (event) => {
    const problem = obstacle(form);
    if (problem) event.preventDefault();
    line.textContent = problem || "Working…";
  });
  addEventListener("pageshow", () => {
    line.textContent = "";
    form.querySelectorAll(".drop").forEach(list);
  });
}

document.querySelectorAll("[data-progress]").forEach(watch);
