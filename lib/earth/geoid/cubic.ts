// A cubic in x and y, fitted by weighted least squares to the 12 nodes round a cell:
//
//     . 1 1 .
//     1 2 2 1      x runs east and y south, from 0 to 1 across the cell in the middle.
//     1 2 2 1
//     . 1 1 .
//
// The fit is linear in the nodes' values, so it is solved once for each node.

import { innerProduct, leastSquares } from "../../numeric/linear_system.ts";

/** The value at a node, given its offset from the corner of a cell. */
export type Nodes = (x: number, y: number) => number;

type Powers = readonly (readonly [ofX: number, ofY: number])[];

const AROUND = [-1, 0, 1, 2];
const isInner = (offset: number): number => Number(offset === 0 || offset === 1);
const STENCIL = AROUND.flatMap((y) => AROUND.map((x) => ({ x, y, weight: isInner(x) + isInner(y) })))
  .filter(({ weight }) => weight > 0);

const CUBIC: Powers = [[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, 2], [3, 0], [2, 1], [1, 2], [0, 3]];

/** The fitted cubic at a point of the cell. */
export const fitCubic = fitter(CUBIC);

/** The same for a cell whose edge `y = 0` is a pole, where the value must not depend on x. */
export const fitPolarCubic = fitter(CUBIC.filter(([ofX, ofY]) => ofX === 0 || ofY > 0));

function fitter(powers: Powers): (nodes: Nodes, x: number, y: number) => number {
  const monomials = (x: number, y: number): number[] => powers.map(([ofX, ofY]) => x ** ofX * y ** ofY);
  const design = STENCIL.map(({ x, y }) => monomials(x, y)), weights = STENCIL.map(({ weight }) => weight);
  const responses = STENCIL.map((node) => leastSquares(design, STENCIL.map((other) => +(other === node)), weights)!);
  return (nodes, x, y) => {
    const terms = monomials(x, y);
    return STENCIL.reduce((sum, node, i) => sum + nodes(node.x, node.y) * innerProduct(responses[i], terms), 0);
  };
}
