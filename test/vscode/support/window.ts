// A window of the real editor, with the packaged extension, on a folder of its own.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../../support/source.ts";
import { launchChromium } from "./chromium.ts";
import { TYPESCRIPT } from "./codeServer.ts";

const THEMES = {
  light: { name: "Light Modern", className: "vs" },
  dark: { name: "Dark Modern", className: "vs-dark" },
  contrast: { name: "Dark High Contrast", className: "hc-black" },
};

const SETTINGS = {
  "workbench.colorTheme": THEMES.light.name,
  "workbench.editorAssociations": { "*.ipynb": "jupyter-notebook" },
  "workbench.startupEditor": "none",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.editor.enablePreview": false,
  "workbench.reduceMotion": "on",
  // A webview takes the focus when it has loaded, whenever that is.
  "workbench.quickOpen.closeOnFocusLost": false,
  "window.commandCenter": false,
  // biome-ignore lint/suspicious/noTemplateCurlyInString: the editor fills it in
  "window.title": "${activeEditorShort}",
  "breadcrumbs.enabled": false,
  "chat.disableAIFeatures": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "typescript.tsdk": TYPESCRIPT,
  "typescript.disableAutomaticTypeAcquisition": true,
  "typescript.tsserver.useSyntaxServer": "never",
  "security.workspace.trust.enabled": false,
};

export const WINDOW = { width: 1280, height: 900 };

function writeUserSettings(profile, settings) {
  const folder = join(profile, "user", "User");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "settings.json"), JSON.stringify(settings));
}

export class Editor {
  constructor(server) {
    this.server = server;
  }

  /** `files` maps names to contents; `settings` add to the user's; `payload` is what the workbench starts with. */
  async start({ files = {}, settings = {}, payload = [], beforeLoad } = {}) {
    this.scratch = realpathSync(mkdtempSync(join(tmpdir(), "softassign é ")));
    this.folder = join(this.scratch, "project");
    mkdirSync(this.folder);
    for (const [name, contents] of Object.entries(files)) this.write(name, contents);
    writeUserSettings(this.server.profile, { ...SETTINGS, ...settings });
    this.browser = await launchChromium();
    this.page = await this.browser.newPage({ viewport: WINDOW });
    this.page.setDefaultTimeout(60_000);
    this.page.on("dialog", (dialog) => dialog.accept());
    await beforeLoad?.(this.page);
    const query = new URLSearchParams({ folder: this.folder, payload: JSON.stringify(payload) });
    await this.page.goto(`http://${this.server.host}/?${query}`);
    await this.loaded();
  }

  async reload() {
    await Promise.all([this.page.waitForEvent("load"), this.command("Developer: Reload Window")]);
    await this.loaded();
  }

  async loaded() {
    await this.page.locator(".explorer-folders-view").waitFor();
    // Menus and the palette are filled once, on opening: the extensions' commands and the trust must be known by then.
    await this.page.waitForFunction(() => performance.getEntriesByName("code/didLoadExtensions").length > 0);
    await this.page.evaluate(() => window.driver.whenWorkbenchRestored());
  }

  async stop() {
    // Leaving the page ends its extension host; a browser that just vanishes would be waited for.
    await this.page?.goto("about:blank").catch(() => {});
    await this.browser?.close();
    if (this.scratch) rmSync(this.scratch, { recursive: true, force: true, maxRetries: 5 });
  }

  /** This editor watches no files, so the Explorer lists only those that were there at the start. */
  write(name, contents) {
    writeFileSync(join(this.folder, name), contents);
  }

  read(name) {
    return readFileSync(join(this.folder, name), "utf8");
  }

  /** Through the workbench's own test driver, since keys would go to a webview that took the focus meanwhile. */
  fillQuickInput(text) {
    return this.page.evaluate((value) => window.driver.setValue(".quick-input-box input", value), text);
  }

  /** Fills the quick input that is open, and takes the row with this label. */
  async pick(typed, label = typed) {
    await this.fillQuickInput(typed);
    await this.page.locator(".quick-input-list .label-name").getByText(label, { exact: true }).first().click();
  }

  /** Runs a command by its whole title in the palette, such as "View: Close Editor". */
  async command(title) {
    await this.openPalette();
    await this.pick(`>${title}`, title);
  }

  async openPalette() {
    // Sent to the workbench itself, since a webview that is still loading swallows keys.
    await this.page.locator(".monaco-workbench").dispatchEvent("keydown", { code: "F1", keyCode: 112 });
    await this.page.getByPlaceholder("Type the name of a command").waitFor();
  }

  /** Gives a file of the folder to the open or save dialog that has this title. */
  async answerDialog(title, name) {
    const dialog = this.page.locator(".quick-input-widget", { hasText: title });
    // It overwrites its input when it has listed the folder.
    await dialog.locator(".monaco-list-row").first().waitFor();
    await this.fillQuickInput(join(this.folder, name));
    await dialog.locator(".quick-input-action .monaco-button").first().click();
    await dialog.waitFor({ state: "hidden" });
  }

  explorerRow(name) {
    return this.page.locator(".explorer-folders-view").getByRole("treeitem", { name, exact: true });
  }

  /** Selects these files in the Explorer, right-clicks, and gives the menu's item. */
  async explorerMenuItem(label, ...names) {
    for (const name of names) await this.explorerRow(name).click({ modifiers: ["ControlOrMeta"] });
    await this.explorerRow(names.at(-1)).click({ button: "right" });
    return this.page.getByRole("menuitem", { name: label });
  }

  /** Opens a file of the folder, after writing it if `contents` are given. */
  async open(name, contents) {
    if (contents !== undefined) this.write(name, contents);
    await this.openPalette();
    await this.pick(join(this.folder, name), name);
    await this.page.locator(".tab.active", { hasText: name }).waitFor();
  }

  /** Opens a notebook, and waits until it has our kernel. */
  async openNotebook(name, contents) {
    await this.open(name, contents);
    await this.waitForKernel();
  }

  waitForKernel() {
    return this.toolbarButton("Restart").waitFor();
  }

  toolbarButton(label) {
    return this.page.locator(`.notebook-toolbar-left a[aria-label^="${label}"]:visible`).first();
  }

  runAll() {
    return this.toolbarButton("Run All").click();
  }

  /** The visible webview, where a notebook's outputs or the match panel are. Playwright's locators work on it. */
  get webview() {
    return this.page.frameLocator("iframe.webview:visible").frameLocator("#active-frame");
  }

  /** Saves the active notebook, and gives what is then in its file. Its cells must have ended, or it stays dirty. */
  async save(name) {
    await this.command("File: Save");
    await this.page.locator(".editor-group-container.active .tab.active:not(.dirty)").waitFor();
    return JSON.parse(this.read(name));
  }

  /** Drops unsaved changes. */
  async closeAll() {
    await this.page.keyboard.press("Escape");
    const tabs = this.page.locator(".tabs-container .tab");
    const discard = this.page.getByRole("button", { name: "Don't Save" });
    for (let open = await tabs.count(); open > 0; open--) {
      await this.command("View: Revert and Close Editor");
      // A running cell can make its notebook dirty again between the revert and the close.
      const lastTab = tabs.nth(open - 1);
      const closed = this.page.locator("body", { hasNot: lastTab });
      await closed.or(discard).first().waitFor();
      if (await discard.isVisible()) await discard.click();
      await closed.waitFor();
    }
  }

  /** "light", "dark" or "contrast". */
  async setTheme(theme) {
    await this.command("Preferences: Color Theme");
    await this.page.getByPlaceholder(/Select Color Theme/).waitFor();
    await this.pick(THEMES[theme].name);
    await this.page.locator(`.monaco-workbench.${THEMES[theme].className}`).waitFor();
  }

  resize(size) {
    return this.page.setViewportSize({ ...WINDOW, ...size });
  }

  /** Writes .cache/screenshots/NAME.png. `options` are Playwright's, such as `clip`. */
  screenshot(name, options = {}) {
    return this.page.screenshot({ path: join(ROOT, ".cache", "screenshots", `${name}.png`), ...options });
  }
}
