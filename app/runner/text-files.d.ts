// scripts/lib/bundle.js imports these files as their text.
declare module "*.c" {
  const text: string;
  export default text;
}
