// What build/page.js supplies.

declare module "worker-source" {
  const source: string;
  export default source;
}

declare module "*.fdes" {
  const text: string;
  export default text;
}

declare module "*.css";
