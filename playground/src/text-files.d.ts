// The bundler turns these imports into strings.
declare module "*.hs" {
  const text: string;
  export default text;
}
declare module "*.lhs" {
  const text: string;
  export default text;
}
declare module "*?code" {
  const code: string;
  export default code;
}
