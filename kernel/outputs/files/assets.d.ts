// The build copies such a file to dist/. The import is its path from the bundle.
declare module "*.wasm" {
  const path: string;
  export default path;
}

declare module "*.ttf" {
  const path: string;
  export default path;
}
