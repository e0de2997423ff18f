import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures.js";

const TEXTBOOK = "E $ -> E, '+', T | T\nT -> T, '*', F | F\nF -> '(', E, ')' | 'i'\n";
const LARGE = `grammar -> item..., ';'\n${Array.from({ length: 200 }, (_, n) => `item -> "k${n}.", '(', ')'\n`).join("")}`;

const canvas = (ide) => ide.page.locator(".canvas:visible");
const boxes = (ide) => canvas(ide).locator(".node");
const box = (ide, name) => canvas(ide).getByRole("link", { name });
const chosen = (ide) => canvas(ide).locator("[aria-current]");
const downloaded = async (ide, name) => readFileSync(await ide.download(() => ide.button(name).click()), "utf8");

async function camera(ide) {
  const [x, y, scale] = (await canvas(ide).locator(".scene").getAttribute("transform")).match(/-?[\d.]+/g).map(Number);
  return { x, y, scale };
}

async function browse(ide, text, window) {
  await ide.write(text);
  await ide.choose("Browse", window);
}

test("the automaton is drawn, links to its tables, and keeps up with edits", async ({ ide, page }) => {
  await browse(ide, TEXTBOOK, "Automaton");
  await expect(boxes(ide)).toHaveCount(12);
  await expect(canvas(ide).locator(".wire")).toHaveCount(22);
  await ide.expectAccessible();

  await ide.button("Fit").click();
  await box(ide, /^S007/).click({ button: "right" });
  await ide.menuItem("State Expansion").click();
  await page.getByRole("grid", { name: "State Expansion: S007" }).getByRole("row").nth(1).click({ button: "right" });
  await ide.menuItem("Automaton").first().click();
  await expect(chosen(ide)).toHaveAccessibleName(/^S007 T -> T, '\*' • F/);

  await ide.write("e $ -> e, '+', e | 'x'\n");
  await expect(boxes(ide)).toHaveCount(5);
  await expect(box(ide, /conflict on '\+'/)).toHaveCount(1);
  await ide.write("e -> (\n", "Error");
  await expect(ide.window("Automaton")).toContainText("Stale");
  await expect(boxes(ide)).toHaveCount(5);
});

test("a drawing pans and zooms by keyboard, mouse and touch", async ({ ide, page }) => {
  await browse(ide, TEXTBOOK, "Automaton");
  await expect(boxes(ide)).toHaveCount(12);
  await expect(canvas(ide)).toBeFocused();
  const { x, scale } = await camera(ide);
  const figure = (name) => expect.poll(async () => (await camera(ide))[name]);
  await page.keyboard.press("ArrowRight");
  await figure("x").toBeCloseTo(x - 60, 0);

  const frame = await canvas(ide).boundingBox();
  const [left, top] = [frame.x + 200, frame.y + 150];
  await page.mouse.move(left, top);
  await page.mouse.down();
  await page.mouse.move(left + 100, top, { steps: 4 });
  await page.mouse.up();
  await figure("x").toBeCloseTo(x + 40, 0);
  await page.keyboard.press("+");
  await figure("scale").toBeCloseTo(scale * 1.25);

  const device = await page.context().newCDPSession(page);
  const touch = (type, ...places) =>
    device.send("Input.dispatchTouchEvent", { type, touchPoints: places.map((by, id) => ({ x: left + by, y: top, id })) });
  await touch("touchStart", 0, 100);
  await touch("touchMove", -50, 150);
  await touch("touchEnd");
  await figure("scale").toBeCloseTo(scale * 2.5);
});

test("a large automaton is walked through, by keyboard too", async ({ ide, page }) => {
  await browse(ide, LARGE, "Automaton");
  await expect(ide.window("Automaton")).toContainText(/13 of 6\d\d states, around S000/);
  await page.keyboard.press("Tab");
  await expect(chosen(ide)).toBeFocused();
  await page.keyboard.press("ArrowRight");
  const next = (await page.locator(":focus").getAttribute("aria-label")).slice(0, 4);
  expect(next).not.toBe("S000");
  await page.keyboard.press("Enter");
  await expect(ide.window("Automaton")).toContainText(`around ${next}`);
  await expect(chosen(ide)).toBeFocused();
  await expect(box(ide, /^S000/)).toHaveCount(1);

  await page.getByRole("spinbutton", { name: "State" }).fill("500");
  await page.keyboard.press("Enter");
  await expect(chosen(ide)).toHaveAccessibleName(/^S500/);
  expect((await downloaded(ide, "Download DOT")).match(/^ {2}S\d+ \[/gm).length).toBeGreaterThan(600);
});

async function search(page, text, key = "Enter") {
  await page.getByRole("searchbox", { name: "Search" }).fill(text);
  await page.keyboard.press(key);
}

/** Expects Search's mark to be in view, and over `target`. */
async function expectFound(ide, target) {
  const mark = canvas(ide).locator(".found");
  const middle = async (locator) => {
    const { x, y, width, height } = await locator.boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const distance = async () => {
    const [[x, y], [otherX, otherY]] = [await middle(mark), await middle(target)];
    return Math.hypot(x - otherX, y - otherY);
  };
  await expect.poll(distance).toBeLessThan(5);
  await expect(mark).toBeInViewport({ ratio: 0.9 });
}

test("Search goes round the automaton's states, and brings each into view", async ({ ide, page }) => {
  await browse(ide, TEXTBOOK, "Automaton");
  await expect(boxes(ide)).toHaveCount(12);
  await search(page, "t -> t, '*'");
  await expectFound(ide, box(ide, /^S007/));
  await page.keyboard.press("Enter");
  await expectFound(ide, box(ide, /T -> T, '\*', F •/));
  await page.keyboard.press("Enter");
  await expectFound(ide, box(ide, /^S007/));
  await search(page, "S00", "Shift+Enter");
  await expectFound(ide, box(ide, /^S006/));
  await search(page, "nowhere");
  await expect(page.getByRole("search")).toContainText("Not found");
});

test("Search reaches the states of a large automaton that are not drawn", async ({ ide, page }) => {
  await browse(ide, LARGE, "Automaton");
  await expect(chosen(ide)).toHaveAccessibleName(/^S000/);
  await search(page, "k150.");
  await expect(chosen(ide)).toHaveAccessibleName(/"k150." • '\('/);
  await page.keyboard.press("Enter");
  await expect(chosen(ide)).toHaveAccessibleName(/"k150.", '\(' • '\)'/);
});

test("Search finds a railroad diagram's headings and boxes, and Copy takes their text", async ({ ide, page, context }) => {
  await browse(ide, TEXTBOOK, "Railroad Diagram");
  await expect(boxes(ide)).toHaveCount(8);
  await search(page, "f");
  await expectFound(ide, box(ide, "F"));
  await page.keyboard.press("Enter");
  await expectFound(ide, canvas(ide).locator(".scene > text", { hasText: "F" }));

  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await ide.choose("Windows", "Copy");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain("T\nF\n'*'\n");
});

test("Fit enlarges a small drawing until it fills the window", async ({ ide }) => {
  await browse(ide, TEXTBOOK, "Railroad Diagram");
  await expect(boxes(ide)).toHaveCount(8);
  expect((await camera(ide)).scale).toBe(1);
  await ide.button("Fit").click();
  await expect.poll(async () => (await camera(ide)).scale).toBeGreaterThan(1.2);
  for (const each of await boxes(ide).all()) await expect(each).toBeInViewport({ ratio: 0.99 });
});

test("railroad diagrams link on, and back", async ({ ide, page }) => {
  await browse(ide, TEXTBOOK, "Railroad Diagram");
  await expect(boxes(ide)).toHaveText(["T", "'+'", "F", "'*'", "'('", "E", "')'", "'i'"]);
  await ide.expectAccessible();
  await box(ide, "T").click();
  await expect(boxes(ide)).toHaveText(["F", "'*'"]);
  await expect(page.getByRole("combobox", { name: "Token" })).toHaveValue("T");
  await ide.write(TEXTBOOK.replace("'*'", "'/'"));
  await expect(boxes(ide)).toHaveText(["F", "'/'"]);
  await ide.button("Back").click();
  await expect(boxes(ide)).toHaveCount(8);
});

test("an example opens in the File Trace, which the automaton follows", async ({ ide, page }) => {
  await browse(ide, TEXTBOOK, "Example Sentences");
  const sentences = page.getByRole("list", { name: "Sentences" }).locator("code");
  await expect(sentences.first()).toHaveText("i");
  await ide.expectAccessible();
  const before = await sentences.allTextContents();
  await ide.button("Other Sentences").click();
  await expect(sentences).not.toHaveText(before);

  await ide.window("Example Sentences").getByRole("button", { name: "Trace" }).first().click();
  await page.getByRole("slider", { name: "Timeline" }).fill("1");
  await ide.choose("Browse", "Automaton");
  await expect(chosen(ide)).toHaveAccessibleName(/F -> 'i' •/);
  await expect(canvas(ide).locator(".wire.traced")).toHaveCount(1);
  await ide.tab("File Trace").click();
  await page.getByRole("slider", { name: "Timeline" }).fill("2");
  await ide.tab("Automaton").click();
  await expect(chosen(ide)).toHaveAccessibleName(/T -> F •/);
});
