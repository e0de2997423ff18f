// What the tests of Run share.
import { expect, test as base } from "./fixtures.js";

export { expect };

/** The first compilation in a page also compiles the compiler. */
export const PATIENTLY = { timeout: 100_000 };

export class Output {
  constructor(ide) {
    this.ide = ide;
    this.window = ide.window("Output");
    this.standing = this.window.locator(".output-bar > span");
    this.printed = this.window.getByRole("log");
    this.messages = this.window.getByRole("listitem");
  }

  button = (name) => this.window.getByRole("button", { name, exact: true });

  /** Presses Run for the first time in this browser. */
  async getCompiler() {
    await this.ide.tool("Run").click();
    await this.button("Get the Compiler").click();
    await this.ended();
  }

  /** It must differ from the last run in its grammar or its input. */
  async run() {
    await expect(this.standing).toHaveText(/edits since|^Press Run/);
    await this.ide.tool("Run").click();
    await this.ended();
  }

  ended = () => expect(this.standing).toHaveText(/^(Exit status|The |You )(?!.*edits since)/, PATIENTLY);
}

export const test = base.extend({
  /** Output, after the calculator has run in it. */
  output: async ({ ide }, use) => {
    const output = new Output(ide);
    await output.getCompiler();
    await use(output);
  },
});
