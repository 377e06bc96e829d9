// What every page needs without a trip to the server: the theme, downloads, reconnection, menus, tooltips and keys in tables and tabs.
(() => {
  const root = document.documentElement;
  const systemTheme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  root.dataset.theme = localStorage.getItem("theme") ?? systemTheme;

  window.shell = {
    isDark: () => root.dataset.theme === "dark",
    setDark(dark) {
      root.dataset.theme = dark ? "dark" : "light";
      localStorage.setItem("theme", root.dataset.theme);
      dispatchEvent(new Event("themechange"));
    },
    async download(name, type, content) {
      const href = URL.createObjectURL(new Blob([await content.arrayBuffer()], { type }));
      Object.assign(document.createElement("a"), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    },
  };

  // Blazor retries for some minutes and reports to the element of this id. Where it cannot rejoin, the URL holds the view.
  const away = Object.assign(document.createElement("dialog"), {
    id: "components-reconnect-modal",
    className: "notice warning",
    ariaLabel: "Connection lost",
    textContent: "The connection to the server is lost. This page comes back by itself, and runs carry on.",
  });
  Object.assign(away.style, { margin: "64px auto auto", color: "var(--text)", borderWidth: "0 0 0 3px", outline: "none" });

  async function reloadOnceServerAnswers() {
    while (!await fetch("health", { cache: "no-store" }).then(answer => answer.ok, () => false)) {
      await new Promise(later => setTimeout(later, 5000));
    }
    location.reload();
  }

  away.addEventListener("cancel", event => event.preventDefault());
  away.addEventListener("components-reconnect-state-changed", ({ detail: { state } }) => {
    if (state === "hide") away.close();
    else if (!away.open) away.showModal();
    if (["rejected", "failed", "resume-failed", "paused"].includes(state)) reloadOnceServerAnswers();
  });
  addEventListener("DOMContentLoaded", () => document.body.append(away));

  // A page served over plain HTTP, as on many intranets, has no navigator.clipboard.
  function copyByCommand(text) {
    const fill = event => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
    };
    addEventListener("copy", fill);
    const copied = document.execCommand("copy");
    removeEventListener("copy", fill);
    return copied;
  }

  async function copyLink(status) {
    const copied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false) || copyByCommand(location.href);
    status.textContent = copied ? "Link copied" : "Copy it from the address bar";
    setTimeout(() => status.textContent = "", 3000);
  }

  function closeMenus({ target }) {
    for (const menu of document.querySelectorAll(".menu[open]")) menu.open = menu.contains(target);
  }

  addEventListener("focusin", event => event.target.matches?.("main") || closeMenus(event));
  addEventListener("click", event => {
    closeMenus(event);
    const button = event.target.closest?.("[data-copy-link]");
    if (button) copyLink(button.previousElementSibling);
  });

  // One tooltip at the top of the page, so that no scrolling table can clip it.
  const tip = Object.assign(document.createElement("div"), { id: "tip", role: "tooltip" });
  let owner;

  function hideTip() {
    owner?.removeAttribute("aria-describedby");
    owner = null;
    tip.remove();
  }

  function showTip({ target }) {
    const next = target.closest?.("[data-tip]");
    if (target === tip || next === owner) return;
    hideTip();
    if (!next) return;
    owner = next;
    owner.setAttribute("aria-describedby", tip.id);
    tip.textContent = owner.dataset.tip;
    (document.querySelector("main") ?? document.body).append(tip);
    const box = owner.getBoundingClientRect();
    const fitsBelow = box.bottom + tip.offsetHeight + 8 < innerHeight;
    tip.style.left = `${Math.max(8, Math.min(box.left, innerWidth - tip.offsetWidth - 8))}px`;
    tip.style.top = `${fitsBelow ? box.bottom + 4 : box.top - tip.offsetHeight - 4}px`;
  }

  addEventListener("mouseover", showTip);
  addEventListener("focusin", showTip);
  addEventListener("focusout", hideTip);
  addEventListener("click", hideTip);
  addEventListener("wheel", hideTip, { passive: true });

  addEventListener("keydown", event => {
    const { key, target } = event;
    if (key === "Escape") {
      hideTip();
      const menu = target.closest?.(".menu[open]");
      menu?.removeAttribute("open");
      menu?.querySelector("summary").focus();
    }
    const isRow = target.matches?.("tr[tabindex]");
    const isTab = target.matches?.(".tabs [role=tab]");
    const step = isRow ? { ArrowUp: -1, ArrowDown: 1 }[key] : isTab ? { ArrowLeft: -1, ArrowRight: 1 }[key] : 0;
    if (step) {
      event.preventDefault();
      (step < 0 ? target.previousElementSibling : target.nextElementSibling)?.focus();
    } else if (isRow && (key === "Enter" || key === " ")) {
      event.preventDefault();
      target.click();
    }
  });
})();
