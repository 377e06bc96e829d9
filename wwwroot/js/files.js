// Hands whatever is chosen or dropped on an input[data-bundle] to Blazor as one file, which ChosenFiles takes apart.
(() => {
  const type = "application/x-file-bundle";

  // The bundle only refers to its parts, so nothing is read until Blazor sends it.
  function send(input, named) {
    if (named.length === 0 || input.disabled) return;
    named.sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
    const list = JSON.stringify(named.map(([name, { size }]) => ({ name, size }))) + "\n";
    const title = named[0][0] + (named.length > 1 ? ` and ${named.length - 1} more` : "");
    const transfer = new DataTransfer();
    transfer.items.add(new File([list, ...named.map(([, file]) => file)], title, { type }));
    input.files = transfer.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  }

  const withNames = files => [...files].map(file => [file.webkitRelativePath || file.name, file]);

  async function filesUnder(entry) {
    if (entry.isFile) return [[entry.fullPath.slice(1), await new Promise((ok, fail) => entry.file(ok, fail))]];
    if (entry.name.startsWith(".")) return [];

    // A reader gives a hundred entries at a time.
    const reader = entry.createReader();
    const entries = [];
    for (let batch; (batch = await new Promise((ok, fail) => reader.readEntries(ok, fail))).length > 0;) entries.push(...batch);
    return (await Promise.all(entries.map(filesUnder))).flat();
  }

  addEventListener("change", event => {
    const input = event.target;
    if (!input.matches?.("input[data-bundle]") || input.files[0]?.type === type) return;
    event.stopImmediatePropagation();
    send(input, withNames(input.files));
  }, { capture: true });

  // Left to itself, the input cannot open a folder, and ignores a file that it has had before.
  addEventListener("drop", async event => {
    const input = event.target;
    if (!input.matches?.("input[data-bundle]")) return;
    event.preventDefault();
    const entries = [...event.dataTransfer.items].map(item => item.webkitGetAsEntry()).filter(Boolean);
    const loose = withNames(event.dataTransfer.files);
    send(input, entries.some(entry => entry.isDirectory) ? (await Promise.all(entries.map(filesUnder))).flat() : loose);
  });

  addEventListener("click", event => {
    const input = event.target.closest?.("[data-choose-folder]")?.parentElement.querySelector("input[data-bundle]");
    if (!input) return;
    const dialog = Object.assign(document.createElement("input"), { type: "file", webkitdirectory: true });
    dialog.addEventListener("change", () => send(input, withNames(dialog.files)));
    dialog.click();
  });
})();
