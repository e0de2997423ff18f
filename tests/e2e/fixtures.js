// Serves dist/ and wraps the IDE in the things that a user does with it.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import sirv from "sirv";

export { expect };
export const fromRoot = (path) => resolve(fileURLToPath(new URL("../..", import.meta.url)), path);

// Every test runs from a sub-path, so an absolute address in the build fails them all.
const SUB_PATH = "/some/sub-path/";

class Trace {
  constructor(window) {
    const field = (label) => window.locator(`dt:text-is("${label}") + dd`);
    this.window = window;
    this.status = field("Parse Status");
    this.location = field("Parse Location");
    this.lookahead = field("Lookahead");
    this.sentence = window.locator(".sentence");
    this.timeline = window.getByRole("slider", { name: "Timeline" });
    this.stacks = window.getByRole("checkbox", { name: "Stacks" });
    this.tokens = this.rows("Parser Stack").locator("td:nth-child(3)");
  }

  rows = (list) => this.window.getByRole("grid", { name: list }).locator("tbody tr");
  button = (name) => this.window.getByRole("button", { name, exact: true });
  allowed = (token) => this.rows("Allowable Input").getByRole("gridcell", { name: token, exact: true });
  settled = () => expect(this.window.locator("[aria-busy]")).toHaveCount(0);

  async press(...labels) {
    for (const label of labels) {
      await this.button(label).click();
      await this.settled();
    }
  }
}

class Ide {
  constructor(page) {
    this.page = page;
    this.status = page.getByRole("status");
    this.notices = page.getByRole("alert");
  }

  tab = (name) => this.page.getByRole("tab", { name });
  window = (name) => this.page.getByRole("tabpanel", { name });
  editor = (name) => this.page.getByRole("textbox", { name, exact: true });
  button = (name) => this.page.getByRole("button", { name });
  /** A button of the toolbar, whose name a window may use too. */
  tool = (name) => this.page.getByRole("group", { name: "Toolbar" }).getByRole("button", { name });
  region = (name) => this.page.getByRole("region", { name });

  menuItem = (name) => this.page.getByRole("menuitem", { name, exact: true });

  /** The names in one of the lists of the Files window. */
  listed = (name) => this.window("Files").getByRole("list", { name }).locator(".name");

  async showFiles() {
    await this.choose("Action", "Files");
  }

  /** Presses a button of the Files window. */
  async inFiles(name) {
    await this.window("Files").getByRole("button", { name, exact: true }).click();
  }

  async expectAccessible() {
    const { violations } = await new AxeBuilder({ page: this.page }).analyze();
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  }

  /** A figure in the Statistical Summary. */
  count = (name) => this.window("Statistical Summary").locator(`dt:text-is("${name}") + dd`);

  async choose(menu, item) {
    await this.page.getByRole("menuitem", { name: menu, exact: true }).click();
    await this.page.getByRole("menu").getByText(item, { exact: true }).click();
  }

  async replaceText(name, text) {
    await this.editor(name).press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  /** Replaces the example's text, and analyzes it. */
  async write(text, status = "Analyzed") {
    await this.replaceText("calculator.syn", text);
    await this.button("Analyze Grammar").click();
    await expect(this.status).toHaveText(status);
  }

  /** The parts of a trace's window. */
  trace = (name) => new Trace(this.page.getByRole("tabpanel", { name, exact: true }));

  async open(name, contents) {
    const chooser = this.page.waitForEvent("filechooser");
    await this.button("Open File").click();
    await (await chooser).setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(contents) });
  }

  async drop(name, contents, target) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      },
      [name, [...Buffer.from(contents)]],
    );
    await target.dispatchEvent("drop", { dataTransfer });
  }

  /** Presses Share, and returns the link. */
  async share() {
    await this.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await this.button("Share").click();
    await expect(this.notices).toContainText("Copied a link");
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Saves what `action` downloads into the test's own folder, and returns its path. */
  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    const path = base.info().outputPath(download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  /** Presses Build Parser and downloads NAME.h and NAME.c. */
  async buildAndDownload(name) {
    await this.button("Build Parser").click();
    await expect(this.status).toHaveText("Built");
    const paths = [];
    for (const file of [`${name}.h`, `${name}.c`]) {
      await this.tab(file).click();
      paths.push(await this.download(() => this.button(`Download ${file}`).click()));
    }
    return paths;
  }
}

/** The fragment of a share link, which may hold what the IDE would never put in one. */
export function shareFragment(grammar, inputs, windows) {
  const stored = ([name, text]) => ({ name, text, encoding: "utf-8" });
  const link = { project: { grammar: stored(grammar), inputs: inputs.map(stored) }, windows };
  return `#share/1/${deflateSync(JSON.stringify(link)).toString("base64url")}`;
}

/** Compiles a C file with gcc and returns a function from the program's input to its output. */
export function compile(path) {
  const program = resolve(dirname(path), "program");
  execFileSync("gcc", ["-std=c99", "-Wall", "-Wextra", "-Werror", path, "-o", program]);
  return (input) => execFileSync(program, { input, encoding: "utf8", stdio: "pipe" });
}

/** Serves `folder` as it is at the time of each request. */
export async function serve(folder) {
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url.startsWith(SUB_PATH)) return response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length - 1);
    files(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    address: `http://127.0.0.1:${server.address().port}${SUB_PATH}`,
    stop: () => server.close().closeAllConnections(),
  };
}

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const { address, stop } = await serve(fromRoot("dist"));
    await use(address);
    stop();
  },

  /** The IDE before its first visit. A console error or a request to another site fails the test. */
  unopened: async ({ page, site }, use) => {
    const troubles = [];
    page.on("pageerror", (error) => troubles.push(error.message));
    page.on("console", (message) => {
      if (message.type() === "error") troubles.push(message.text());
    });
    page.on("request", (request) => {
      const url = request.url();
      if (url.startsWith("http") && !url.startsWith(site)) troubles.push(`requested ${url}`);
    });
    // Playwright cannot answer these dialogs. disk.spec.js puts its own in their place.
    await page.context().addInitScript(() => {
      delete window.showOpenFilePicker;
      delete window.showSaveFilePicker;
    });
    const ide = new Ide(page);
    ide.expectTrouble = (pattern) => (ide.expected = pattern);
    await use(ide);
    expect(troubles.filter((trouble) => !ide.expected?.test(trouble))).toEqual([]);
  },

  /** Opens an address in another tab of this browser or, with `asStranger`, in a browser that has never been here. */
  visit: async ({ browser, context }, use) => {
    const strangers = [];
    await use(async (address, { asStranger } = {}) => {
      if (asStranger) strangers.push(await browser.newContext());
      const page = await (asStranger ? strangers.at(-1) : context).newPage();
      await page.goto(address);
      return new Ide(page);
    });
    await Promise.all(strangers.map((stranger) => stranger.close()));
  },

  /** The IDE on a first visit, with the example analyzed. */
  newcomer: async ({ unopened, page, site }, use) => {
    await page.goto(site);
    await expect(unopened.status).toHaveText("Analyzed");
    await use(unopened);
  },

  /** The same with the default options, which show the Statistical Summary and the stacks, and no welcome. */
  ide: async ({ unopened, page, site }, use) => {
    await page.addInitScript(() => {
      if (location.protocol === "http:") localStorage["arsmagna.options.1"] ??= "{}";
    });
    await page.goto(site);
    await expect(unopened.status).toHaveText("Analyzed");
    await use(unopened);
  },
});
