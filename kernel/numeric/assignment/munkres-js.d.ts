declare module "munkres-js" {
  /** The [row, column] pairs of least total cost. */
  export default function munkres(costs: number[][]): [number, number][];
}
