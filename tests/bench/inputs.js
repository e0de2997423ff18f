// Seeded inputs for each language. Nothing repeats, so a branch predictor cannot learn them.

function random() {
  let state = 1993;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  const pick = (...choices) => {
    const choice = choices[below(choices.length)];
    return typeof choice === "function" ? choice() : choice;
  };
  const several = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make);
  const word = () => several(3, 9, () => String.fromCharCode(97 + below(26))).join("");
  return { below, pick, several, word };
}

function fill(bytes, make, separator) {
  const parts = [];
  for (let size = 0; size < bytes; size += parts.at(-1).length) parts.push(make());
  return parts.join(separator);
}

function json(bytes) {
  const { below, pick, several, word } = random();
  const text = () => several(1, 4, word).join(" ") + (below(20) ? "" : '\n"');
  const scalar = () => pick(text, text, text, () => below(100000), () => below(1e6) / 100 - 2000, () => pick(true, false, null));
  const object = (depth) => Object.fromEntries(several(2, 7, () => [word(), value(depth - 1)]));
  const value = (depth) =>
    depth > 0 && below(4) === 0 ? pick(() => object(depth), () => several(0, 5, () => value(depth - 1))) : scalar();
  return `[${fill(bytes, () => JSON.stringify(object(5), null, 2), ",\n")}]\n`;
}

function expression(bytes) {
  const { below, pick, several, word } = random();
  const factor = (depth) =>
    depth > 0 && below(5) === 0 ? pick(() => `(${comparison(depth - 1)})`, () => `-${factor(depth - 1)}`) : pick(word, () => below(10000));
  const sum = (depth) => several(1, 4, () => factor(depth)).reduce((left, right) => `${left} ${pick("+", "-", "*", "&")} ${right}`);
  const comparison = (depth) => sum(depth) + (below(5) ? "" : ` ${pick("<", "<=", "==")} ${sum(depth)}`);
  return fill(bytes, () => `${word()} = ${comparison(3)};\n`, "");
}

function keywords(bytes) {
  const { below, pick, several, word } = random();
  // No keyword has a `_`, so none is made by chance.
  const name = () => `${word()}_${below(10)}`;
  const list = (make) => several(1, 3, make).join(", ");
  const maybe = (make) => (below(2) ? make() : "");
  const operand = () => pick(name, name, () => below(1000), "true", "false");
  const test = () =>
    maybe(() => "not ") +
    `${operand()} ${pick(() => `= ${operand()}`, "is null", "is not null", () => `like ${operand()}`, () => `in (${list(operand)})`)}`;
  const condition = () => several(1, 3, test).join(pick(" and ", " or "));
  const filter = () => maybe(() => `\n  where ${condition()}`);
  const column = () =>
    `${name()} ${pick("integer", "boolean", "varchar(80)", "timestamp")}${pick("", " not null", " primary key", " default false")}`;
  const select = () =>
    `select ${pick("", "all ", "distinct ")}${list(name)} from ${name()}` +
    maybe(() => `\n  ${pick("inner", "left outer", "right outer")} join ${name()} on ${condition()}`) +
    filter() +
    maybe(() => `\n  group by ${list(name)} having ${condition()}`) +
    maybe(() => `\n  order by ${name()} ${pick("asc", "desc")} limit ${below(100)}`);
  const statement = () =>
    pick(
      select,
      select,
      () => `insert into ${name()} values (${list(operand)})`,
      () => `update ${name()} set ${name()} = ${operand()}${filter()}`,
      () => `delete from ${name()}${filter()}`,
      () => `create table ${name()} (${list(column)})`,
      () => `create unique index ${name()} on ${name()} (${list(name)})`,
      () => `drop table if exists ${name()}`,
      () => pick("begin transaction", "commit", "rollback"),
    );
  return fill(bytes, () => `${statement()};\n`, "");
}

export const inputs = { json, expression, keywords };
